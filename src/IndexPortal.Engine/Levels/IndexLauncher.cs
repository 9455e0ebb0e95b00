using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Levels;

/// <summary>Makes an index's first state: its composition, its divisor and the series that start with it.</summary>
internal sealed class IndexLauncher(Quotes quotes, Reviewer reviewer, ReviewTimetable timetable)
{
    private RuleBook Rules => quotes.Rules;

    public Step Launch(Launch launch)
    {
        var start = launch.StartDate(Rules, quotes.Market);
        quotes.Calendar.RequireKnown(start);
        var (basket, memory, report) = FirstComposition(launch, start);
        var value = basket.Value(quotes, start);
        var level = launch.Level(Rules);
        var divisor = value / level;
        var series = StartSeries(launch, start, level, value);
        var state = new IndexState
        {
            Date = start,
            Live = basket,
            PriceLevel = level,
            Divisor = divisor,
            BaseDivisor = divisor,
            Series = series,
            Memory = memory,
            Reviews = launch.Composition is null ? [] : ReviewsUnderWay(start, basket),
        };
        return new Step(state)
        {
            Levels = new DayCloser(quotes).Levels(series, start),
            Review = report with { Composition = basket.Constituents(quotes, start) },
            Implemented = true,
        };
    }

    /// <summary>
    /// Sets a launch's divisors again. Its composition stands, and is worth the base value on this market's closes.
    /// </summary>
    public Step Rebase(IndexState launch)
    {
        var value = launch.Live.Value(quotes, launch.Date);
        var divisor = value / launch.PriceLevel;
        var series = new Dictionary<string, SeriesState>();
        foreach (var rules in launch.StartedSeries(Rules))
        {
            series[rules.Code] = Rules.Returns.StartSeries(rules, launch.Series[rules.Code].Level, value);
        }

        var rebased = launch with { Divisor = divisor, BaseDivisor = divisor, Series = series };
        return new Step(rebased) { Implemented = true };
    }

    /// <summary>The composition that was given or, without one, that of a full review on the start date.</summary>
    private Start FirstComposition(Launch launch, DateOnly start)
    {
        var dates = ReviewDates.Launch(start);
        var emptyMemory = new ReviewMemory(start.Year);
        if (launch.Basket(quotes.Market) is { } given)
        {
            return new Start(given, emptyMemory, new ReviewReport(dates));
        }

        var (selection, selectionReport) = reviewer.Select(dates, Basket.Empty);
        var (pending, memory, pricingReport) = reviewer.Price(dates, selection, Basket.Empty, emptyMemory);
        return new Start(reviewer.Finish(dates, pending), memory, selectionReport.Then(pricingReport));
    }

    /// <summary>
    /// Starts the series. A series' own base date and value count only if the index starts as its rule book says. With
    /// a start date given, every series starts on it at the index's level.
    /// </summary>
    private Dictionary<string, SeriesState> StartSeries(Launch launch, DateOnly start, double level, double value)
    {
        var followsRuleBook = launch.Start is null;
        var series = new Dictionary<string, SeriesState>();
        foreach (var rules in Rules.Series)
        {
            var startsLater = followsRuleBook && rules.WaitsForBaseDate && rules.BaseDate > start;
            if (!startsLater && rules.CanStartAfter(series))
            {
                var ownBase = followsRuleBook && rules.BaseDate == start ? rules.BaseValue : null;
                series[rules.Code] = Rules.Returns.StartSeries(rules, ownBase ?? level, value);
            }
        }

        return series;
    }

    /// <summary>
    /// The reviews that a composition which is taken over still has to undergo, though their cut-off is past.
    /// </summary>
    private IReadOnlyList<OpenReview> ReviewsUnderWay(DateOnly start, Basket basket)
    {
        var underWay = timetable.Around(start).Where(dates => dates.CutOff <= start && dates.Effective > start);
        return [.. underWay.Select(dates => new OpenReview(dates, basket))];
    }

    /// <summary>The first composition, with what its review leaves for the next and that review's report.</summary>
    private sealed record Start(Basket Basket, ReviewMemory Memory, ReviewReport Report);
}
