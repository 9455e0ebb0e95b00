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

    /// <summary>One-way: half the sum of the changes in weight.</summary>
    public double Turnover =>
        Weights.Sum(row => Math.Abs(row.After.GetValueOrDefault() - row.Before.GetValueOrDefault())) / 2;

    /// <summary>The largest change first.</summary>
    public IReadOnlyList<GroupShift> Shifts(Func<WeightChange, string> group) =>
        [
            .. Weights
                .GroupBy(group)
                .Select(rows => new GroupShift(
                    rows.Key,
                    rows.Sum(row => row.Before.GetValueOrDefault()),
                    rows.Sum(row => row.After.GetValueOrDefault())
                ))
                .OrderByDescending(shift => Math.Abs(shift.After - shift.Before)),
        ];

    /// <summary>Null until the review has been computed.</summary>
    internal static ReviewOutcome? Of(PortalDb db, Review review, MarketData market)
    {
        if (
            review.SelectRunId is not { } selectRun
            || Calculations.JournalOf(db, selectRun) is not { Review: { } selection } first
        )
        {
            return null;
        }

        var later = new[] { review.PriceRunId, review.ImplementRunId }
            .OfType<int>()
            .Select(run => Calculations.JournalOf(db, run).Review)
            .OfType<ReviewReport>()
            .ToList();
        var report = (
            later.Count > 0 ? later
            : first.Preview is { } preview ? [preview]
            : []
        ).Aggregate(selection, (whole, part) => whole.Then(part));
        var computedOn = db.Runs.Where(run => run.Id == selectRun).Select(run => run.Through).Single();
        var asOf =
            review.ImplementRunId is not null ? review.Dates.Effective
            : review.PriceRunId is not null || computedOn > review.Dates.Pricing ? review.Dates.Pricing
            : computedOn;
        var isLaunch = review.Dates.Kind == ReviewDates.LaunchKind;
        return Of(
            report,
            asOf,
            later.Count > 0 || isLaunch,
            isLaunch ? [] : Calculations.DayOn(db, review.IndexId, asOf, afterReview: false)?.Constituents ?? [],
            market
        );
    }

    /// <summary>The main review as if the state's close were its cut-off and pricing date.</summary>
    internal static ReviewOutcome DryRun(IndexCalculator calculator, IndexState state)
    {
        var dates = new ReviewDates(
            calculator.Rules.MainReviewKind,
            state.Date,
            null,
            state.Date,
            state.Date,
            state.Date
        )
        {
            Scheduled = DateOnly.MinValue,
        };
        var selected = calculator.Do(state, WorkKind.Select, dates);
        var report = selected.Review?.Then(calculator.Preview(selected.State, dates))
            ?? throw new InvalidOperationException("A selection has a report.");
        return Of(report, state.Date, false, calculator.Constituents(state), calculator.Market);
    }

    internal static ReviewOutcome Of(
        ReviewReport report,
        DateOnly asOf,
        bool isFinal,
        IReadOnlyList<Constituent> before,
        MarketData market
    )
    {
        var (old, next, decisions) = (
            before.ToDictionary(held => held.Id),
            report.Composition.ToDictionary(held => held.Id),
            report.Decisions.ToDictionary(decision => decision.Id)
        );
        var weights =
            from id in next.Count == 0 ? [] : next.Keys.Union(old.Keys)
            let security = market.Find(id)
            let row = new WeightChange(
                id,
                security?.NameOn(asOf) ?? id,
                security?.AttributeOn(SecurityRow.Industry, asOf) ?? "Not classified",
                security?.AttributeOn(SecurityRow.Country, asOf) ?? "Not given",
                old.GetValueOrDefault(id)?.Weight,
                next.GetValueOrDefault(id)?.Weight,
                decisions.GetValueOrDefault(id)
            )
            orderby row.After descending, row.Before descending
            select row;
        return new ReviewOutcome(
            report,
            asOf,
            isFinal,
            [.. weights],
            decisions.Keys.ToDictionary(id => id, id => market.Find(id)?.NameOn(asOf) ?? id)
        );
    }
}
