using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>A company before and after a review. A weight is null where it is not a constituent.</summary>
public sealed record WeightChange(
    string Id,
    string Name,
    string Industry,
    string Country,
    double? Before,
    double? After,
    Decision? Decision
);

/// <summary>The weight of a group, such as an industry or a country, before and after a review.</summary>
public sealed record GroupShift(string Group, double Before, double After);

/// <summary>A review's record beside the composition that it replaces, both on the same day's closes.</summary>
/// <param name="IsFinal">False while its weights are a preview, ahead of the pricing date.</param>
public sealed record ReviewOutcome(
    ReviewReport Report,
    DateOnly AsOf,
    bool IsFinal,
    IReadOnlyList<WeightChange> Weights,
    IReadOnlyDictionary<string, string> Names
)
{
    public IEnumerable<WeightChange> Additions => Weights.Where(row => row.Before is null);

    public IEnumerable<WeightChange> Deletions => Weights.Where(row => row.After is null);

    /// <summary>The one-way turnover: half the sum of the changes in weight.</summary>
    public double Turnover =>
        Weights.Sum(row => Math.Abs(row.After.GetValueOrDefault() - row.Before.GetValueOrDefault())) / 2;

    /// <summary>Sums the weights by group, and puts the largest change first.</summary>
    public IReadOnlyList<GroupShift> Shifts(Func<WeightChange, string> group) =>
        Weights.GroupBy(group).Select(Shift).OrderByDescending(shift => Math.Abs(shift.After - shift.Before)).ToList();

    /// <summary>How the weights were optimised; null if they were not.</summary>
    public ExplainedOptimisation? ExplainOptimisation() =>
        Report.Optimisation is { } report
            ? ExplainedOptimisation.Of(report, id => Names.GetValueOrDefault(id, id))
            : null;

    /// <summary>The outcome of a stored review, or null until it has been computed.</summary>
    internal static ReviewOutcome? Of(PortalDb db, Review review, MarketData market)
    {
        if (review.SelectRunId is not { } selectRunId)
        {
            return null;
        }

        var journal = Calculations.JournalOf(db, selectRunId);
        if (journal.Review is not { } selection)
        {
            return null;
        }

        var later = LaterReports(db, review);
        var report = later.Aggregate(selection, (whole, part) => whole.Then(part));
        if (later.Count == 0 && journal.Preview is { } preview)
        {
            report = selection.Then(preview);
        }

        var asOf = DayOfWeights(db, review);
        if (review.Dates.Kind == ReviewDates.LaunchKind)
        {
            return Of(report, asOf, isFinal: true, before: [], market);
        }

        var before = Calculations.DayOn(db, review.IndexId, asOf, afterReview: false)?.Constituents ?? [];
        return Of(report, asOf, isFinal: later.Count > 0, before, market);
    }

    /// <summary>Runs the main review as if the state's close were its cut-off and pricing date.</summary>
    internal static ReviewOutcome DryRun(IndexCalculator calculator, IndexState state)
    {
        var day = state.Date;
        var kind = calculator.Rules.MainReviewKind;

        // The scheduled date gives it a key that no real review has, so no review's exceptions apply to it.
        var dates = new ReviewDates(kind, day, Announcement: null, day, day, day) { Scheduled = DateOnly.MinValue };
        var selected = calculator.Do(state, WorkKind.Select, dates);
        var selection = selected.Review ?? throw new InvalidOperationException("A selection has a report.");
        var report = selection.Then(calculator.Preview(selected.State, dates));
        return Of(report, day, isFinal: false, calculator.Constituents(state), calculator.Market);
    }

    /// <summary>Sets a report beside the constituents that it replaces.</summary>
    internal static ReviewOutcome Of(
        ReviewReport report,
        DateOnly asOf,
        bool isFinal,
        IReadOnlyList<Constituent> before,
        MarketData market
    )
    {
        var old = before.ToDictionary(held => held.Id);
        var next = report.Composition.ToDictionary(held => held.Id);
        var decisions = report.Decisions.ToDictionary(decision => decision.Id);

        // A selection without weights must not look as if every constituent were leaving.
        var ids = next.Count == 0 ? [] : next.Keys.Union(old.Keys);
        var weights = ids.Select(Row).OrderByDescending(row => row.After).ThenByDescending(row => row.Before);
        var names = decisions.Keys.ToDictionary(id => id, id => market.Find(id)?.NameOn(asOf) ?? id);
        return new ReviewOutcome(report, asOf, isFinal, [.. weights], names);

        WeightChange Row(string id)
        {
            var security = market.Find(id);
            return new WeightChange(
                id,
                security?.NameOn(asOf) ?? id,
                security?.AttributeOn(SecurityRow.Industry, asOf) ?? "Not classified",
                security?.AttributeOn(SecurityRow.Country, asOf) ?? "Not given",
                old.GetValueOrDefault(id)?.Weight,
                next.GetValueOrDefault(id)?.Weight,
                decisions.GetValueOrDefault(id)
            );
        }
    }

    private static GroupShift Shift(IGrouping<string, WeightChange> rows)
    {
        var before = rows.Sum(row => row.Before.GetValueOrDefault());
        var after = rows.Sum(row => row.After.GetValueOrDefault());
        return new GroupShift(rows.Key, before, after);
    }

    /// <summary>What the pricing and the implementation have added to the review's record so far.</summary>
    private static List<ReviewReport> LaterReports(PortalDb db, Review review)
    {
        int?[] runIds = [review.PriceRunId, review.ImplementRunId];
        var reports = runIds.OfType<int>().Select(runId => Calculations.JournalOf(db, runId).Review);
        return reports.OfType<ReviewReport>().ToList();
    }

    /// <summary>The day on whose closes the review's latest weights were calculated.</summary>
    private static DateOnly DayOfWeights(PortalDb db, Review review)
    {
        if (review.ImplementRunId is not null)
        {
            return review.Dates.Effective;
        }

        if (review.PriceRunId is not null)
        {
            return review.Dates.Pricing;
        }

        var computedOn = db.Runs.Where(run => run.Id == review.SelectRunId).Select(run => run.Through).Single();
        return computedOn > review.Dates.Pricing ? review.Dates.Pricing : computedOn;
    }
}
