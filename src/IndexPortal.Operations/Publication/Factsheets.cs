using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// Works out a series' statistics. They come from the published levels, which have two decimals, so that a reader can
/// work them out again from a download.
/// </summary>
public sealed class Factsheets(
    Store store,
    Catalogue catalogue,
    Markets markets,
    Disclosure disclosure,
    SiteSettings settings,
    DemoHome demo,
    ParentComparisons parents,
    Memo memo
)
{
    private const int MonthsInYear = 12;
    private const int MonthsInQuarter = 3;
    private const double Percent = 100;

    /// <summary>A glance reads a year and a few weeks more, to have the last close before that year began.</summary>
    private const int MonthsReadForGlance = 14;

    internal static readonly int[] HorizonsInYears = [1, 3, 5, 10];

    /// <summary>Every series, with the few figures that a list shows.</summary>
    public IReadOnlyList<SeriesGlance> Glances()
    {
        var glances = memo.Get(key: "", () => catalogue.All().Select(Glance).ToList());
        return glances ?? [];
    }

    /// <summary>A series' published levels between the dates, inclusive; null if it has none.</summary>
    public Track? Track(PublishedSeries series, DateOnly? from = null, DateOnly? to = null)
    {
        if (from is not null)
        {
            return ReadTrack(series, from, to);
        }

        // A factsheet and its chart both want the whole history, so it is read once.
        var whole = memo.Get((series.Series.Code, series.Last), () => ReadTrack(series, from: null, to: null));
        return to is { } last ? whole?.Through(last) : whole;
    }

    /// <summary>The factsheet at the last close on or before the date; null if there is no such close.</summary>
    public Factsheet? Of(PublishedSeries series, DateOnly? date = null) =>
        memo.Get((series.Series.Code, date), () => Build(series, date));

    private static List<PeriodFigures> Recent(Track track) =>
        [
            ReturnOnly("1 month", track.LastMonths(1)),
            ReturnOnly("3 months", track.LastMonths(MonthsInQuarter)),
            ReturnOnly("Year to date", track.Year(track.To.Year)),
        ];

    private static PeriodFigures ReturnOnly(string name, Track? track) =>
        new(name, track?.From, track?.Return, AnnualReturn: null, Volatility: null, Sharpe: null, MaxDrawdown: null);

    /// <summary>The return of each whole calendar year before the current one.</summary>
    private static List<YearReturn> Years(Track track)
    {
        var years = new List<YearReturn>();
        for (var year = track.From.Year; year < track.To.Year; year++)
        {
            if (track.Year(year)?.Return is { } change)
            {
                years.Add(new YearReturn(year, change));
            }
        }

        return years;
    }

    /// <summary>The one-way turnover at the reviews after the first day, through the second.</summary>
    internal static double TurnoverBetween(PortalDb db, string indexId, DateOnly after, DateOnly through)
    {
        var effectiveDates = db
            .Runs.Where(run => run.IndexId == indexId && !run.IsSuperseded && run.Kind == WorkKind.Implement)
            .Where(run => run.From > after && run.From <= through)
            .Select(run => run.From)
            .Distinct()
            .OrderBy(day => day)
            .ToList();
        return effectiveDates.Sum(day => Calculations.TurnoverOn(db, indexId, day));
    }

    /// <summary>An excess return has had the interest taken off already, so it is not taken off again.</summary>
    private double RiskFreeRate(PublishedSeries series)
    {
        var isExcessReturn =
            series.Series.Kind == SeriesKind.ExcessReturn
            || series.Series is { Kind: SeriesKind.Converted, Underlying.Kind: SeriesKind.ExcessReturn };
        return isExcessReturn ? 0 : settings.RiskFreeRatePercent / Percent;
    }

    private Track? ReadTrack(PublishedSeries series, DateOnly? from, DateOnly? to)
    {
        var levels = catalogue.Levels(series, from, to);
        if (levels.Count == 0)
        {
            return null;
        }

        return new Track([.. levels.Select(level => new Dated<double>(level.Date, level.Published))]);
    }

    private SeriesGlance Glance(PublishedSeries series)
    {
        var lastDay = series.Last?.Date;
        if (Track(series, lastDay?.AddMonths(-MonthsReadForGlance), lastDay) is not { } track)
        {
            return new SeriesGlance(series, YearToDate: null, LastYear: null);
        }

        var yearToDate = track.Year(track.To.Year)?.Return;
        return new SeriesGlance(series, yearToDate, track.LastMonths(MonthsInYear) ?? track);
    }

    private Factsheet? Build(PublishedSeries series, DateOnly? date)
    {
        if (Track(series, to: date) is not { } track)
        {
            return null;
        }

        if (store.Read(db => Calculations.DayOn(db, series.Index.Id, track.To)) is not { } day)
        {
            return null;
        }

        var holdings = new Holdings(series.Index, markets.Latest(), day.Date, day.Constituents);
        var sheet = new Factsheet(
            series,
            track,
            DayChange: track.Since(track.To.AddDays(-1))?.Return,
            Recent(track),
            Horizons(series, track),
            Years(track),
            RiskFreeRate(series),
            holdings.DividendYield(),
            store.Read(db => StoredDays.TurnoverInYearTo(db, series.Index.Id, day.Date)),
            catalogue.CompositionOf(day).Constituents,
            holdings.Capitalisation(),
            disclosure.Averages(holdings.Sustainability()),
            IsSimulated: demo.IsDemo
        );
        return sheet with { Parent = parents.Of(sheet, day.Constituents) };
    }

    private List<PeriodFigures> Horizons(PublishedSeries series, Track track)
    {
        var periods = new List<PeriodFigures>();
        var riskFreeRate = RiskFreeRate(series);
        foreach (var years in HorizonsInYears)
        {
            var period = track.LastMonths(MonthsInYear * years);
            periods.Add(ReturnAndRisk(Words.Count(years, "year"), period, years, riskFreeRate));
        }

        var baseDate = series.Series.BaseDate ?? series.Index.BaseDate;
        var wholeHistory = track.From == baseDate ? "Since base" : "Since start";
        periods.Add(ReturnAndRisk(wholeHistory, track, years: null, riskFreeRate));
        return periods;
    }

    /// <param name="track">Null if the history is shorter than the period.</param>
    /// <param name="years">The period's length, where that is a whole number of years.</param>
    private static PeriodFigures ReturnAndRisk(string name, Track? track, int? years, double riskFreeRate)
    {
        if (track is null)
        {
            return ReturnOnly(name, track: null);
        }

        var annualReturn = track.AnnualReturn(years);
        var volatility = annualReturn is null ? null : track.Volatility;
        var sharpe = track.Sharpe(riskFreeRate, years);
        return new PeriodFigures(name, track.From, track.Return, annualReturn, volatility, sharpe, track.MaxDrawdown());
    }
}
