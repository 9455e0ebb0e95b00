using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>The draft, or the running index, on the days that both have.</summary>
/// <param name="Turnover">One-way, summed over the reviews of those days.</param>
public sealed record ImpactSide(string Name, IReadOnlyList<Dated<double>> Levels, double Turnover);

/// <summary>A company that only one of the two holds, and the rule that keeps it out of the other.</summary>
public sealed record Difference(string Id, string Name, bool IsInDraft, string? Rule, string Reason);

/// <summary>The two after one of the draft's reviews.</summary>
/// <param name="Waci">Scopes 1 and 2 to revenue for both, whatever their own rules measure.</param>
public sealed record ImpactReview(
    DateOnly Date,
    int Constituents,
    double? Turnover,
    Covered Waci,
    Covered? LiveWaci,
    double? Overlap,
    IReadOnlyList<Difference> Differences,
    IReadOnlyList<string> Warnings
);

/// <summary>A back-test beside the running index.</summary>
/// <param name="Live">Null if there is none, or it has no series of the same kind on the same days.</param>
public sealed record Impact(int DataVersion, ImpactSide Draft, ImpactSide? Live, IReadOnlyList<ImpactReview> Reviews)
{
    internal static Impact Of(
        PortalDb db,
        BackTest test,
        RuleBook rules,
        RuleBook? live,
        MarketData market,
        int version
    )
    {
        var series = live?.Series.FirstOrDefault(own => own.Kind == test.Series.Kind);
        var code = series?.Code;
        List<Dated<double>> published =
        [
            .. db
                .Levels.Where(level => level.Series == code && level.Status == LevelStatus.Published)
                .OrderBy(level => level.Date)
                .AsEnumerable()
                .Select(level => new Dated<double>(level.Date, Decimals.Round(level.Exact, 2))),
        ];
        var tracks =
            published.Count > 0 && Relation.OnCommonDays([new Track(test.Levels), new Track(published)]) is [_, _] both
                ? both
                : [new Track(test.Levels)];
        var (from, to) = (tracks[0].From, tracks[0].To);
        var liveId = live?.Id;
        var held = db
            .Reviews.Where(review => review.IndexId == liveId && review.Stage == ReviewStage.Implemented)
            .AsEnumerable()
            .OrderBy(review => review.Dates.Effective)
            .ToList();
        return new Impact(
            version,
            new ImpactSide(
                $"Draft, {rules.Currency}",
                tracks[0].Points,
                test.Reviews.Where(review => IsInPeriod(review.Report))
                    .Sum(review => review.Turnover.GetValueOrDefault())
            ),
            live is null || tracks is not [_, var track]
                ? null
                : new ImpactSide(
                    $"{code}, {live.Currency}",
                    track.Points,
                    held.Select(review => review.Dates.Effective)
                        .Where(day => day > from && day <= to)
                        .Distinct()
                        .Sum(day => Calculations.TurnoverOn(db, live.Id, day))
                ),
            [.. test.Reviews.Select((review, place) => Compare(review, test.Reviews.Take(place + 1)))]
        );

        bool IsInPeriod(ReviewReport report) => report.Dates.Effective > from && report.Dates.Effective <= to;

        ImpactReview Compare(TestedReview review, IEnumerable<TestedReview> soFar)
        {
            var (date, own) = (review.Report.Dates.Effective, review.Report.Composition);
            var other =
                live is not null && Calculations.DayOn(db, live.Id, date) is { } day && day.Date == date
                    ? day.Constituents
                    : null;
            var (ours, theirs) = (Weights.ById(own), Weights.ById(other));
            var liveReports = held.Where(earlier => earlier.Dates.Effective <= date)
                .Reverse()
                .Select(earlier => ReviewOutcome.Of(db, earlier, market)?.Report)
                .OfType<ReviewReport>();
            return new ImpactReview(
                date,
                own.Count,
                review.Turnover,
                Waci(own),
                other is null ? null : Waci(other),
                other is null ? null : Weights.Overlap(ours, theirs),
                other is null
                    ? []
                    :
                    [
                        .. Explain([.. ours.Keys.Except(theirs.Keys)], true, liveReports),
                        .. Explain(
                            [.. theirs.Keys.Except(ours.Keys)],
                            false,
                            soFar.Reverse().Select(earlier => earlier.Report)
                        ),
                    ],
                [.. review.Report.Warnings.Select(warning => warning.ToString())]
            );

            Covered Waci(IReadOnlyList<Constituent> constituents) =>
                new Holdings(rules, market, date, constituents).Sustainability().CarbonToRevenue;

            // A review that only updates the constituents says nothing about the others, so the one before it is asked.
            IEnumerable<Difference> Explain(List<string> ids, bool isInDraft, IEnumerable<ReviewReport> latestFirst)
            {
                var decisions = new Dictionary<string, Decision>();
                foreach (var report in latestFirst.TakeWhile(_ => !ids.TrueForAll(decisions.ContainsKey)))
                {
                    var updatesOnly = (isInDraft ? live : rules)?.OnlyUpdates(report.Dates.Kind) == true;
                    report
                        .Decisions.Where(decision =>
                            !updatesOnly || decision is { Outcome: Outcome.Selected } or { Field: not null }
                        )
                        .ToList()
                        .ForEach(decision => decisions.TryAdd(decision.Id, decision));
                    if (!updatesOnly)
                    {
                        break;
                    }
                }

                return ids.Select(id =>
                    decisions.GetValueOrDefault(id) is { Outcome: Outcome.Excluded } decision
                        ? new Difference(id, Name(id), isInDraft, decision.Rule, decision.Reason)
                        : new Difference(
                            id,
                            Name(id),
                            isInDraft,
                            null,
                            decisions.ContainsKey(id)
                                ? "it was selected, and has left through a corporate action"
                                : "the last selection did not consider it"
                        )
                );
            }

            string Name(string id) => market.Find(id)?.NameOn(date) ?? id;
        }
    }
}
