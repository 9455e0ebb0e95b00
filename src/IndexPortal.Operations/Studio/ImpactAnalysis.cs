using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>
/// Sets a draft's back-test beside the running index: their levels, and their constituents at each review.
/// </summary>
/// <param name="rules">The draft's rule book.</param>
/// <param name="live">The running index's rule book, or null if there is no index to compare with.</param>
internal sealed class ImpactAnalysis(PortalDb db, BackTest test, RuleBook rules, RuleBook? live, MarketData market)
{
    private readonly List<Review> liveReviews = PublishedRecord.ImplementedReviews(db, live?.Id);

    /// <param name="version">The data version that the back-test ran on.</param>
    public Impact Impact(int version)
    {
        var draftTrack = new Track(test.Levels);
        ImpactSide? liveSide = null;
        var sameKind = live?.Series.Where(series => series.Kind == test.Series.Kind).ToList() ?? [];
        var twin = sameKind.Find(series => series.Currency == test.Series.Currency) ?? sameKind.FirstOrDefault();
        var code = twin?.Code;
        var published = new Track(PublishedRecord.Levels(db, code));
        if (live is not null && Relation.OnCommonDays([draftTrack, published]) is [var ofDraft, var ofLive])
        {
            draftTrack = ofDraft;
            liveSide = new ImpactSide($"{code}, {twin?.Currency}", ofLive.Points, LiveTurnover(live.Id, draftTrack));
        }

        var draftSide = new ImpactSide($"Draft, {test.Series.Currency}", draftTrack.Points, DraftTurnover(draftTrack));
        return new Impact(version, draftSide, liveSide, [.. test.Reviews.Select(Compare)]);
    }

    /// <summary>
    /// Whether a review that takes effect after that day's close counts towards the period's turnover.
    /// </summary>
    private static bool IsWithin(Track period, DateOnly day) => day > period.From && day <= period.To;

    /// <summary>
    /// An index's latest decisions on some companies. A review that only updates the constituents says nothing about
    /// the other companies, so the one before it is asked too.
    /// </summary>
    private static Dictionary<string, Decision> LatestDecisions(
        List<string> ids,
        RuleBook book,
        IEnumerable<ReviewReport> latestFirst
    )
    {
        var decisions = new Dictionary<string, Decision>();
        foreach (var report in latestFirst)
        {
            if (ids.TrueForAll(decisions.ContainsKey))
            {
                break;
            }

            var updatesOnly = book.OnlyUpdates(report.Dates.Kind);
            foreach (var decision in report.Decisions)
            {
                if (!updatesOnly || decision.Outcome == Outcome.Selected || decision.Field is not null)
                {
                    decisions.TryAdd(decision.Id, decision);
                }
            }

            if (!updatesOnly)
            {
                break;
            }
        }

        return decisions;
    }

    private double DraftTurnover(Track period) =>
        test
            .Reviews.Where(review => IsWithin(period, review.Report.Dates.Effective))
            .Sum(review => review.Turnover.GetValueOrDefault());

    private double LiveTurnover(string indexId, Track period) =>
        PublishedRecord.Turnovers(db, indexId, period.From, period.To).Sum(review => review.Value);

    /// <param name="place">Where the review stands among the back-test's reviews, from 0.</param>
    private ImpactReview Compare(TestedReview review, int place)
    {
        var date = review.Report.Dates.Effective;
        var own = review.Report.Composition;
        var warnings = review.Report.Warnings.Select(warning => warning.ToString()).ToList();
        var alone = new ImpactReview(
            date,
            own.Count,
            review.Turnover,
            Waci(own, date),
            LiveWaci: null,
            Overlap: null,
            Differences: [],
            warnings
        );
        var liveDay = live is null ? null : Calculations.DayOn(db, live.Id, date);
        if (live is null || liveDay is null || liveDay.Date != date)
        {
            return alone;
        }

        var ours = Weights.ById(own);
        var theirs = Weights.ById(liveDay.Constituents);
        var onlyInDraft = ours.Keys.Except(theirs.Keys).ToList();
        var onlyInLive = theirs.Keys.Except(ours.Keys).ToList();
        var draftReports = test.Reviews.Take(place + 1).Reverse().Select(earlier => earlier.Report);
        var byLive = LatestDecisions(onlyInDraft, live, LiveReportsBackFrom(date));
        var byDraft = LatestDecisions(onlyInLive, rules, draftReports);
        return alone with
        {
            LiveWaci = Waci(liveDay.Constituents, date),
            Overlap = Weights.Overlap(ours, theirs),
            Differences =
            [
                .. onlyInDraft.Select(id => Explain(id, date, isInDraft: true, byLive.GetValueOrDefault(id))),
                .. onlyInLive.Select(id => Explain(id, date, isInDraft: false, byDraft.GetValueOrDefault(id))),
            ],
        };
    }

    /// <summary>
    /// The running index's reports up to that day, the latest first. Each is loaded only when it is needed.
    /// </summary>
    private IEnumerable<ReviewReport> LiveReportsBackFrom(DateOnly date) =>
        liveReviews
            .Where(review => review.Dates.Effective <= date)
            .Reverse()
            .Select(review => ReviewOutcome.Of(db, review, market)?.Report)
            .OfType<ReviewReport>();

    private Covered Waci(IReadOnlyList<Constituent> constituents, DateOnly date) =>
        new Holdings(rules, market, date, constituents).Sustainability().CarbonToRevenue;

    /// <param name="decision">What the index that does not hold the company last decided on it, if anything.</param>
    private Difference Explain(string id, DateOnly date, bool isInDraft, Decision? decision)
    {
        var name = market.Find(id)?.NameOn(date) ?? id;
        if (decision is { Outcome: Outcome.Excluded })
        {
            return new Difference(id, name, isInDraft, decision.Rule, decision.Reason);
        }

        var reason = decision is null
            ? "the last selection did not consider it"
            : "it was selected, and has left through a corporate action";
        return new Difference(id, name, isInDraft, Rule: null, reason);
    }
}
