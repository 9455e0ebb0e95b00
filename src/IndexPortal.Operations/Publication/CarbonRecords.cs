using System.Collections.Concurrent;
using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Engine.Labels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>Where an index's carbon went, as far as the public may know it.</summary>
/// <param name="Closes">The launch, each year's last close and the latest, the earliest first. Never empty.</param>
/// <param name="ParentName">Marked if the parent is ours. Null if the rule book names none.</param>
/// <param name="IsGuarded">Whether research is kept back, so that figures can be merged or withheld.</param>
public sealed record CarbonRecord(
    IReadOnlyList<CarbonClose> Closes,
    string? ParentName,
    CarbonPath Path,
    bool IsGuarded
);

/// <summary>
/// Works out each index's carbon splits. They are for fixed closes only, which no visitor can choose: figures for any
/// day would be equations enough to solve for every company, and work without bound.
/// </summary>
public sealed class CarbonRecords(
    Store store,
    RuleBooks ruleBooks,
    Markets markets,
    Parents parents,
    ClimateRecords climate,
    Disclosure disclosure,
    Memo memo
)
{
    private const int MonthsInYear = 12;
    private const int MonthsInHalfYear = 6;

    /// <summary>A parent whose levels end more days than this before a close has no weights for it.</summary>
    private const int MostDaysBehind = 7;

    private readonly ConcurrentDictionary<string, Kept> keptByIndex = new();

    /// <summary>The record through the series' last published close. Null if it has none.</summary>
    public CarbonRecord? Of(PublishedSeries series) =>
        series.Last is { } last ? memo.Get((series.Index.Id, last.Date), () => Build(series, last.Date)) : null;

    /// <summary>The last day of each period of so many months, after one day and through another.</summary>
    private static IEnumerable<DateOnly> PeriodEnds(int months, DateOnly after, DateOnly through)
    {
        var next = new DateOnly(after.Year, month: 1, day: 1);
        for (; next.AddDays(-1) <= through; next = next.AddMonths(months))
        {
            if (next.AddDays(-1) > after)
            {
                yield return next.AddDays(-1);
            }
        }
    }

    private CarbonRecord? Build(PublishedSeries series, DateOnly lastClose)
    {
        var parent = parents.Of(series);
        var days = Days(series, parent, lastClose);
        if (days.Count == 0)
        {
            return null;
        }

        var closes = ClosesOf(series.Index.Id, days);
        return new CarbonRecord(closes, parent?.MarkedName, PathOf(series.Index, closes), !disclosure.ShowsResearch);
    }

    /// <summary>
    /// Testing what the figures give away is costly, so it is done again only when the days have changed. Visitors who
    /// come together share one calculation.
    /// </summary>
    private IReadOnlyList<CarbonClose> ClosesOf(string indexId, List<CarbonDay> days)
    {
        var fresh = new Kept(days, new(() => CarbonHistory.Of(days, disclosure.LeastCompanies)));
        var kept = keptByIndex.AddOrUpdate(indexId, fresh, (_, earlier) => earlier.IsOf(days) ? earlier : fresh);
        return kept.Closes.Value;
    }

    private CarbonPath PathOf(RuleBook rules, IReadOnlyList<CarbonClose> closes)
    {
        if (climate.Of(rules) is not { } record)
        {
            return CarbonPath.Reference(closes);
        }

        var reviews = record.Points.Select(point => (point.Effective.Year, point.Waci));
        var inflation = record.Points is [.., { Inflation: { } adjustedFor }] ? adjustedFor : 1;
        return CarbonPath.OfRuleBook(record.Targets, [.. reviews], inflation);
    }

    private List<CarbonDay> Days(PublishedSeries series, Parent? parent, DateOnly lastClose)
    {
        var market = markets.Latest();
        var index = store.Read(db => db.Indices.Single(stored => stored.Id == series.Index.Id));
        var screenings = new Screenings(store, ruleBooks, index);
        var closes = Dates(series, index.StartDate, lastClose)
            .Select(date => store.Read(db => Calculations.DayOn(db, index.Id, date)))
            .OfType<IndexDay>()
            .DistinctBy(close => close.Date);
        var days = new List<CarbonDay>();
        foreach (var close in closes)
        {
            var reader = new CarbonReader(series.Index, market, close.Date);
            var day = new CarbonDay(close.Date, reader.Holdings(close.Constituents));
            var isParentStale = parent?.Track?.To < close.Date.AddDays(-MostDaysBehind);
            if (!isParentStale && parent?.ConstituentsOn(close.Date) is { } ofParent)
            {
                day = day with { Parent = reader.Holdings(ofParent), ScreenedOut = screenings.On(close.Date) };
            }

            days.Add(day);
        }

        return days;
    }

    /// <summary>
    /// The launch, the years' ends and the last close. Where research is kept back, the half-years' ends stand in
    /// for the last close, since a reader could collect that day after day.
    /// </summary>
    private List<DateOnly> Dates(PublishedSeries series, DateOnly launch, DateOnly lastClose)
    {
        if (disclosure.ShowsResearch)
        {
            return [launch, .. PeriodEnds(MonthsInYear, launch, lastClose), lastClose];
        }

        // A half-year is over once its last trading day has closed.
        var settled = series.Index.PlannedCalendar(markets.Latest()).Next(lastClose).AddDays(-1);
        var halfYearEnds = PeriodEnds(MonthsInHalfYear, launch, settled);
        return [launch, .. halfYearEnds.Select(end => end < lastClose ? end : lastClose)];
    }

    /// <summary>An index's figures, with the days that they follow from.</summary>
    private sealed record Kept(List<CarbonDay> Days, Lazy<IReadOnlyList<CarbonClose>> Closes)
    {
        public bool IsOf(List<CarbonDay> days) =>
            days.Count == Days.Count && days.Zip(Days).All(pair => pair.First.IsSameAs(pair.Second));
    }
}
