using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Labels;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Labels;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>Tests one index, at its last close, against its carbon target and the label that it claims.</summary>
internal sealed class ClimateWarnings(PortalDb db, RuleBooks ruleBooks, IndexRecord index, MarketData market)
{
    private const int FigureDecimals = 2;
    private const double AllInPercent = 100;

    private readonly RuleBook rules = ruleBooks.Of(index);

    public List<OpsTask> Tasks()
    {
        var reviews = new DecidedReviews(db, ruleBooks, index, review => review.Stage == ReviewStage.Implemented);
        if (reviews.Latest is not { } latest || Calculations.DayOn(db, index.Id, DateOnly.MaxValue) is not { } day)
        {
            return [];
        }

        // A review that only updates figures has no target of its own, so the last one's stands.
        var withTarget = new DecidedReviews(db, ruleBooks, index, HasTargetInEffect).Latest;
        var tasks = new List<OpsTask?>();
        if (withTarget is not null)
        {
            tasks.Add(AgainstTarget(withTarget, day));
        }

        if (rules.Label.Claim is { } label)
        {
            var monitor = new LabelMonitor(rules, market);
            var report = reviews.Report(monitor, day.Date);
            tasks.Add(TestsNotPassed(report, label, latest));
            tasks.Add(ExcludedCompanies(monitor, label, latest, day));

            var waci = monitor.IntensityAt(reviews.Load(latest), day.Constituents);
            var drift = Drift.Of(waci, Drift.LimitOf(report, label));
            tasks.Add(AboveLimit(latest, day, "label's limit", drift));
        }

        return [.. tasks.OfType<OpsTask>()];
    }

    private static string Figure(double value) =>
        Decimals.Round(value, FigureDecimals).ToString("N2", CultureInfo.InvariantCulture);

    private static string Requirement(LabelTest test) =>
        $"Article {test.Article}, {test.Requirement.Name().Replace('_', ' ')}";

    private static string Companies(LabelTest test) =>
        test.Companies is { Count: > 0 } ids ? $" ({Words.Some(ids)})" : "";

    private static string WithResult(LabelTest test)
    {
        var result = test.Result == LabelResult.Fail ? "fail" : "no data";
        return $"{Requirement(test)}: {result}{Companies(test)}";
    }

    /// <summary>A sentence on how much of the weight has an intensity; empty if that rounds to all of it.</summary>
    private static string Coverage(Drift drift)
    {
        var percent = Figure(drift.Coverage * AllInPercent);
        return percent == Figure(AllInPercent) ? "" : $" Only {percent}% of its weight has an intensity.";
    }

    private bool HasTargetInEffect(Review review) =>
        review.Stage == ReviewStage.Implemented && rules.HasClimateTargetsAt(review.Dates.Kind);

    private OpsTask Warning(string key, string title, string detail, bool isUrgent) =>
        new(key, Roles.Operator, title, detail, $"/indices/{rules.Series[0].Code}/climate", isUrgent);

    /// <summary>The task for a WACI that is above the review's target, or cannot be worked out; else null.</summary>
    private OpsTask? AgainstTarget(Review review, IndexDay day)
    {
        // The target is in the measure of the version of the rule book that the review followed.
        var hash = db.Runs.Where(run => run.Id == review.SelectRunId).Select(run => run.RuleBookHash).Single();
        var targets = RuleBookOutline.Of(ruleBooks.File(index, hash)).Climate;
        var lastRunId = review.PriceRunId ?? review.SelectRunId;
        if (targets is null || lastRunId is null)
        {
            return null;
        }

        if (Calculations.JournalOf(db, lastRunId.Value).Review?.Climate is not { } climate)
        {
            return null;
        }

        try
        {
            var rulesThen = ruleBooks.Version(index, hash);
            var selected = IndexState.FromJson(Calculations.StateAfter(db, review.SelectRunId), market);
            var intensityOf = targets.Intensities(rulesThen, market, selected, review.Dates);
            var waci = Weights.Average(day.Constituents.Select(held => (held.Weight, intensityOf(held.Id))));
            return AboveLimit(review, day, "target", Drift.Of(waci, climate.Target));
        }
        catch (RefusalException refusal)
        {
            var title = $"The carbon intensity of {rules.Name} cannot be followed";
            var task = Warning($"drift {review.Id} unknown", title, refusal.Message, isUrgent: false);
            return task with { Link = EveningBoard.DeliveriesPage };
        }
    }

    /// <summary>The task for a WACI that has drifted above a limit; null if it has not.</summary>
    /// <param name="limit">What the limit is called.</param>
    private OpsTask? AboveLimit(Review review, IndexDay day, string limit, Drift? drift)
    {
        if (drift is null || !drift.IsOver)
        {
            return null;
        }

        var title = $"The carbon intensity of {rules.Name} is above its {limit}";
        var detail =
            $"At the weights of {day.Date.Iso()} its WACI is {Figure(drift.Waci)}, "
            + $"against a limit of {Figure(drift.Limit)} at the review of {review.Dates.Effective.Iso()}."
            + Coverage(drift)
            + " The next review has that much more to cut, and a label is tested at the end of each year.";
        return Warning($"drift {review.Id} {limit}", title, detail, isUrgent: drift.IsFarOver);
    }

    /// <summary>The task for the label's tests that the review failed or had no data for; null if none.</summary>
    private OpsTask? TestsNotPassed(LabelReport report, ClimateLabel label, Review review)
    {
        var assessment = report.Labels.Single(assessed => assessed.Label == label);
        var notPassed = assessment.Tests.Where(test => test.Result != LabelResult.Pass).ToList();
        if (notPassed.Count == 0)
        {
            return null;
        }

        var tests = string.Join("; ", notPassed.Select(WithResult));
        return Warning(
            key: $"label {review.Id} {Packed.Hash(tests)}",
            title: $"{rules.Name} does not pass every test of its label",
            detail: $"At the review of {review.Dates.Effective.Iso()}: {tests}.",
            isUrgent: notPassed.Exists(test => test.Result == LabelResult.Fail)
        );
    }

    /// <summary>The task for constituents that the label excludes on the day's research; null if none.</summary>
    private OpsTask? ExcludedCompanies(LabelMonitor monitor, ClimateLabel label, Review review, IndexDay day)
    {
        var exclusions = monitor.ExclusionsOn(day.Date, day.Constituents, label);
        var failed = exclusions.Where(test => test.Result == LabelResult.Fail).ToList();
        if (failed.Count == 0)
        {
            return null;
        }

        var tests = string.Join("; ", failed.Select(test => Requirement(test) + Companies(test)));
        return Warning(
            key: $"excluded {review.Id} {Packed.Hash(tests)}",
            title: $"{rules.Name} holds companies that its label excludes",
            detail: $"On the research of {day.Date.Iso()}: {tests}.",
            isUrgent: true
        );
    }
}
