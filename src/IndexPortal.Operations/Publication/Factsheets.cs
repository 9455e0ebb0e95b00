using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>Statistics of published levels, which have two decimals, so that a reader can work them out again from a download.</summary>
public sealed class Factsheets(
    Store store,
    Catalogue catalogue,
    Markets markets,
    Disclosure disclosure,
    SiteSettings settings,
    DemoHome demo,
    Memo memo
)
{
    private static readonly int[] Horizons = [1, 3, 5, 10];

    private double RiskFreeRate => settings.RiskFreeRatePercent / 100;

    public IReadOnlyList<SeriesGlance> Glances() => memo.Get("", () => catalogue
                .All()
                .Select(series =>
                {
                    // A few weeks more, for the last close before the year began.
                    var track = Track(series, series.Last?.Date.AddMonths(-14), series.Last?.Date);
                    return new SeriesGlance(series, track?.Year(track.To.Year)?.Return, track?.LastMonths(12) ?? track);
                })
                .ToList()) ?? [];

    /// <summary>Null without a level between the dates, which are inclusive.</summary>
    public Track? Track(PublishedSeries series, DateOnly? from = null, DateOnly? to = null) =>
        catalogue.Levels(series, from, to) is { Count: > 0 } levels
            ? new Track([.. levels.Select(level => new Dated<double>(level.Date, level.Published))])
            : null;

    /// <summary>At the last close on or before the date. Null if there is none.</summary>
    public Factsheet? Of(PublishedSeries series, DateOnly? date = null) =>
        memo.Get((series.Series.Code, date), () => Build(series, date));

    private static PeriodFigures Short(string name, Track? track) =>
        new(name, track?.From, track?.Return, null, null, null, null);

    private Factsheet? Build(PublishedSeries series, DateOnly? date)
    {
        if (
            Track(series, to: date) is not { } track
            || store.Read(db => Calculations.DayOn(db, series.Index.Id, track.To)) is not { } day
        )
        {
            return null;
        }

        var holdings = new Holdings(series.Index, markets.Latest(), day.Date, day.Constituents);
        var fromBase = track.From == (series.Series.BaseDate ?? series.Index.BaseDate);
        return new Factsheet(
            series,
            track,
            track.Since(track.To.AddDays(-1))?.Return,
            [
                Short("1 month", track.LastMonths(1)),
                Short("3 months", track.LastMonths(3)),
                Short("Year to date", track.Year(track.To.Year)),
            ],
            [
                .. Horizons.Select(years => Long(Words.Count(years, "year"), track.LastMonths(12 * years), years)),
                Long(fromBase ? "Since base" : "Since start", track, null),
            ],
            [
                .. Enumerable
                    .Range(track.From.Year, track.To.Year - track.From.Year)
                    .Select(year => track.Year(year)?.Return is { } change ? new YearReturn(year, change) : null)
                    .OfType<YearReturn>(),
            ],
            RiskFreeRate,
            holdings.DividendYield(),
            store.Read(db => Turnover(db, series.Index.Id, day.Date)),
            catalogue.Composition(series, day.Date)?.Constituents ?? [],
            holdings.Capitalisation(),
            disclosure.Averages(holdings.Sustainability()),
            demo.IsDemo
        );
    }

    private PeriodFigures Long(string name, Track? track, int? years) =>
        new(
            name,
            track?.From,
            track?.Return,
            track?.AnnualReturn(years),
            track?.AnnualReturn(years) is null ? null : track.Volatility,
            track?.Sharpe(RiskFreeRate, years),
            track?.MaxDrawdown()
        );

    /// <summary>Null for an index that is less than a year old.</summary>
    private static double? Turnover(PortalDb db, string indexId, DateOnly date)
    {
        var yearAgo = date.AddYears(-1);
        return db.Indices.Any(index => index.Id == indexId && index.StartDate > yearAgo)
            ? null
            : db
                .Runs.Where(run =>
                    run.IndexId == indexId
                    && !run.IsSuperseded
                    && run.Kind == Engine.Levels.WorkKind.Implement
                    && run.From > yearAgo
                    && run.From <= date
                )
                .Select(run => run.From)
                .Distinct()
                .OrderBy(day => day)
                .ToList()
                .Sum(day => Calculations.TurnoverOn(db, indexId, day));
    }
}
