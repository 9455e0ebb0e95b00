using System.Collections.Concurrent;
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
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Labels;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>Early warnings between reviews, for an index that has climate targets or claims a label. They are worked out again only after a run or a delivery.</summary>
public sealed class ClimateWatch(RuleBooks ruleBooks, Markets markets)
{
    private readonly ConcurrentDictionary<string, (Basis Basis, List<OpsTask> Tasks)> known = new();

    internal List<OpsTask> Tasks(PortalDb db, IEnumerable<IndexRecord> indices)
    {
        var watched = indices
            .Where(index =>
                ruleBooks.Of(index) is { HasClimateTargets: true } or { Label.Claim: not null } && IsBackFilled(index)
            )
            .ToList();
        var version = watched.Count == 0 ? 0 : Markets.LatestVersion(db);
        return
        [
            .. watched.SelectMany(index =>
            {
                var basis = new Basis(index.HeadRunId, version, index.RuleBookHash);
                if (!known.TryGetValue(index.Id, out var entry) || entry.Basis != basis)
                {
                    known[index.Id] = entry = (basis, [.. Warnings(db, index, markets.At(version))]);
                }

                return entry.Tasks;
            }),
        ];
    }

    private static string Link(RuleBook rules) => $"/indices/{rules.Series[0].Code}/climate";

    private static string Figure(double value) => Decimals.Round(value, 2).ToString("N2", CultureInfo.InvariantCulture);

    private static IEnumerable<OpsTask> Drifted(
        RuleBook rules,
        Review review,
        IndexDay day,
        string limit,
        Drift? drift
    ) =>
        drift is not { IsOver: true }
            ? []
            :
            [
                new OpsTask(
                    $"drift {review.Id} {limit}",
                    Roles.Operator,
                    $"The carbon intensity of {rules.Name} is above its {limit}",
                    $"At the weights of {day.Date.Iso()} its WACI is {Figure(drift.Waci)}, against a limit of {Figure(drift.Limit)} at the review of {review.Dates.Effective.Iso()}."
                        + $"{(Figure(drift.Coverage * 100) is var covered and not "100.00" ? $" Only {covered}% of its weight has an intensity." : "")} Limits are tested at reviews, so the next one has that much more to cut.",
                    Link(rules),
                    drift.IsFarOver
                ),
            ];

    private static IEnumerable<OpsTask> AgainstLabel(
        RuleBook rules,
        ClimateLabel label,
        MarketData market,
        DecidedReviews reviews,
        Review review,
        IndexDay day
    )
    {
        var monitor = new LabelMonitor(rules, market);
        var report = reviews.Report(monitor, day.Date);
        var open = report
            .Labels.Single(assessment => assessment.Label == label)
            .Tests.Where(test => test.Result != LabelResult.Pass)
            .ToList();
        if (open.Count > 0)
        {
            var detail = string.Join(
                "; ",
                open.Select(test =>
                    $"{Describe(test)}: {(test.Result == LabelResult.Fail ? "fail" : "no data")}{Companies(test)}"
                )
            );
            yield return new OpsTask(
                $"label {review.Id} {Packed.Hash(detail)}",
                Roles.Operator,
                $"{rules.Name} does not pass every test of its label",
                $"At the review of {review.Dates.Effective.Iso()}: {detail}.",
                Link(rules),
                open.Exists(test => test.Result == LabelResult.Fail)
            );
        }

        if (
            monitor
                .ExclusionsOn(day.Date, day.Constituents, label)
                .Where(test => test.Result == LabelResult.Fail)
                .ToList() is
            { Count: > 0 } breached
        )
        {
            var detail = string.Join("; ", breached.Select(test => Describe(test) + Companies(test)));
            yield return new OpsTask(
                $"excluded {review.Id} {Packed.Hash(detail)}",
                Roles.Operator,
                $"{rules.Name} holds companies that its label excludes",
                $"On the research of {day.Date.Iso()}: {detail}.",
                Link(rules),
                true
            );
        }

        foreach (
            var task in Drifted(
                rules,
                review,
                day,
                "label's limit",
                Drift.Of(monitor.IntensityAt(reviews.Load(review), day.Constituents), Drift.LimitOf(report, label))
            )
        )
        {
            yield return task;
        }

        static string Describe(LabelTest test) =>
            $"Article {test.Article}, {test.Requirement.Name().Replace('_', ' ')}";

        static string Companies(LabelTest test) => test.Companies is { Count: > 0 } ids ? $" ({Words.Some(ids)})" : "";
    }

    /// <summary>Nobody can act on a day of the back-test that later ones have overtaken.</summary>
    private bool IsBackFilled(IndexRecord index) =>
        index.ClosedThrough is { } closed && ruleBooks.Of(index).CalendarFor(null).Next(closed) > index.BackFillThrough;

    private IEnumerable<OpsTask> AgainstTarget(
        PortalDb db,
        IndexRecord index,
        RuleBook rules,
        MarketData market,
        Review review,
        IndexDay day
    )
    {
        // Its target is in the measure of the version that it followed.
        var hash = db
            .Runs.Where(selected => selected.Id == review.SelectRunId)
            .Select(selected => selected.RuleBookHash)
            .Single();
        if (
            RuleBookOutline.Of(ruleBooks.File(index, hash)).Climate is not { } targets
            || (review.PriceRunId ?? review.SelectRunId) is not { } run
            || Calculations.JournalOf(db, run).Review?.Climate is not { } climate
        )
        {
            return [];
        }

        try
        {
            var intensity = targets.Intensities(
                ruleBooks.Version(index, hash),
                market,
                IndexState.FromJson(Calculations.StateAfter(db, review.SelectRunId), market),
                review.Dates
            );
            return Drifted(
                rules,
                review,
                day,
                "target",
                Drift.Of(
                    Weights.Average(day.Constituents.Select(held => (held.Weight, intensity(held.Id)))),
                    climate.Target
                )
            );
        }
        catch (RefusalException refusal)
        {
            return
            [
                new OpsTask(
                    $"drift {review.Id} unknown",
                    Roles.Operator,
                    $"The carbon intensity of {rules.Name} cannot be followed",
                    refusal.Message,
                    "/ops/deliveries",
                    false
                ),
            ];
        }
    }

    private IEnumerable<OpsTask> Warnings(PortalDb db, IndexRecord index, MarketData market)
    {
        var rules = ruleBooks.Of(index);
        var reviews = new DecidedReviews(db, ruleBooks, index, review => review.Stage == ReviewStage.Implemented);
        if (reviews.Latest is not { } latest || Calculations.DayOn(db, index.Id, DateOnly.MaxValue) is not { } day)
        {
            return [];
        }

        // A review that only updates figures has no target of its own, so the last one's stands.
        var targeted = new DecidedReviews(db, ruleBooks, index, review =>
            review.Stage == ReviewStage.Implemented && rules.HasClimateTargetsAt(review.Dates.Kind)
        ).Latest;
        return
        [
            .. targeted is null ? [] : AgainstTarget(db, index, rules, market, targeted, day),
            .. rules.Label.Claim is { } label ? AgainstLabel(rules, label, market, reviews, latest, day) : [],
        ];
    }

    private sealed record Basis(int? HeadRunId, int DataVersion, string RuleBookHash);
}
