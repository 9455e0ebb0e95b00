using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>
/// Makes the trials of one comparison, on one market and through one day. Where it cannot make one, it refuses with
/// the reason.
/// </summary>
internal sealed class TrialMaker(Store store, RuleBooks ruleBooks, MarketData market, DateOnly through)
{
    /// <summary>Whether the returns of two series can be set side by side.</summary>
    public static bool AreAlike(SeriesRules one, SeriesRules other) =>
        one.Kind == other.Kind && one.Currency == other.Currency && SeriesBasis.Of(one) == SeriesBasis.Of(other);

    /// <summary>A series' kind of return and its currency, in words.</summary>
    public static string BasisOf(SeriesRules series) =>
        SeriesBasis.Of(series) switch
        {
            null => $"{series.Kind.Name().Replace('_', ' ')} series in {series.Currency}",
            var basis when series.IsOrFollows(SeriesKind.Decrement) => $"{basis}, less a decrement",
            var basis => basis.ToString(),
        };

    public Trial OfBackTest(ComparisonEntry of, RuleBook rules, BackTest test) =>
        new(of, new Track(test.Levels))
        {
            Turnovers =
            [
                .. from review in test.Reviews
                where review.Turnover is not null
                select new Dated<double>(review.Report.Dates.Effective, review.Turnover.GetValueOrDefault()),
            ],
            Held = test.LastComposition,
            CarbonIntensity = CarbonIntensity(rules, test.LastComposition),
        };

    /// <summary>The running index as it was published, in its series that is like the one that was tested.</summary>
    public Trial OfRunningIndex(ComparisonEntry of, RuleBook index, SeriesRules tested, DateOnly start)
    {
        var like = index.Series.FirstOrDefault(series => AreAlike(series, tested));
        return OfPublished(of, index, like ?? throw NoLike(tested), start);
    }

    /// <summary>The parent that a rule book names, in its series that is like the one that was tested.</summary>
    /// <param name="closed">Is told of each day, if the parent has to be back-tested.</param>
    public Trial OfParent(
        ComparisonEntry of,
        RuleBook rules,
        SeriesRules tested,
        DateOnly start,
        Action<DateOnly> closed
    )
    {
        var parent = rules.Parent ?? throw new RefusalException("The rule book names none. Give it a 'parent'.");
        if (parent.IsOurs)
        {
            var test = ParentBackTest.Run(rules, tested, market, start, through, closed);
            return OfBackTest(of, rules, test ?? throw NoLike(tested));
        }

        if (parent.Kind == ParentKind.Levels)
        {
            var delivered = parent.DeliveredLike(tested) ?? throw NoLike(tested);
            var levels = market.LevelsOf(delivered.Name, through);
            Demand.That(levels.Count > 0, $"No levels named '{delivered.Name}' have been delivered.");
            if (LevelSlips.In(levels).FirstOrDefault(slip => slip.Level.Date >= start) is { } first)
            {
                throw new RefusalException($"Its {LevelSlips.Describe(first)}. Deliver the right levels.");
            }

            return new Trial(of, Covering(levels, start));
        }

        var indices = store.Read(db => db.Indices.ToList()).Select(ruleBooks.Of);
        var index = indices.FirstOrDefault(book => book.Series.Any(series => series.Code == parent.Name));
        Demand.That(index is not null, $"No index of this portal has the series {parent.Name}.");
        return OfPublished(of, index, parent.SeriesLike(tested, index) ?? throw NoLike(tested), start);
    }

    private static RefusalException NoLike(SeriesRules tested) => new($"It has no series of {BasisOf(tested)}.");

    /// <summary>Refuses levels that would cut the start off everybody's period, or leave no period at all.</summary>
    private Track Covering(IReadOnlyList<Dated<double>> levels, DateOnly start)
    {
        List<Dated<double>> known = [.. levels.Where(level => level.Date <= through)];
        Demand.That(known.Exists(level => level.Date > start), $"It has no level after {start.Iso()}.");
        Demand.That(
            known[0].Date <= start,
            $"Its levels start on {known[0].Date.Iso()}. Compare from that day to include it."
        );
        return new Track(known);
    }

    private Trial OfPublished(ComparisonEntry of, RuleBook index, SeriesRules series, DateOnly start) =>
        store.Read(db =>
        {
            var levels = Covering(PublishedRecord.Levels(db, series.Code), start);
            var lastClose = index.CalendarFor(market).OnOrBefore(through);
            var day = Calculations.DayOn(db, index.Id, lastClose);
            var held = day?.Date == lastClose ? day.Constituents : null;
            return new Trial(of, levels)
            {
                Turnovers = PublishedRecord.Turnovers(db, index.Id, start, through),
                Held = held,
                CarbonIntensity = held is null ? null : CarbonIntensity(index, held),
            };
        });

    private Covered CarbonIntensity(RuleBook rules, IReadOnlyList<Constituent> held) =>
        new Holdings(rules, market, through, held).Sustainability().CarbonToRevenue;
}
