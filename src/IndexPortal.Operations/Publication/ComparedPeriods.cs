using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;

namespace IndexPortal.Operations.Publication;

/// <summary>Works out the returns and risk of a series and its parent, over a factsheet's periods.</summary>
internal static class ComparedPeriods
{
    private const int MonthsInYear = 12;
    private const int MonthsInQuarter = 3;

    /// <summary>A period may start this many days early, to reach a close across a weekend and holidays.</summary>
    private const int MostDaysEarly = 10;

    /// <summary>Each period for which both have levels.</summary>
    public static List<ComparedPeriod> Of(TrackPair both)
    {
        var periods = Horizons(both)
            .Where(horizon => !horizon.StartsInGap)
            .Select(horizon =>
                Figures(horizon.Name, horizon.Levels, horizon.Years, withRisk: horizon.Years is not null)
            )
            .ToList();
        if (both.Series.Return is not null)
        {
            periods.Add(Figures("Whole history", both, years: null, withRisk: true));
        }

        return periods;
    }

    /// <summary>The names of the periods that are left out, since the two have no close near their start.</summary>
    public static List<string> StartingInGaps(TrackPair both) =>
        [.. Horizons(both).Where(horizon => horizon.StartsInGap).Select(horizon => horizon.Name)];

    /// <summary>The periods for which the common history is long enough.</summary>
    private static IEnumerable<Horizon> Horizons(TrackPair both)
    {
        var end = both.Series.To;
        var lastYearEnd = new DateOnly(end.Year, month: 1, day: 1).AddDays(-1);
        Horizon?[] horizons =
        [
            Since(end.AddMonths(-1), "1 month", both),
            Since(end.AddMonths(-MonthsInQuarter), "3 months", both),
            Since(lastYearEnd, "Year to date", both),
            .. Factsheets.HorizonsInYears.Select(years =>
                Since(end.AddMonths(-MonthsInYear * years), Words.Count(years, "year"), both, years)
            ),
        ];
        return horizons.OfType<Horizon>();
    }

    private static Horizon? Since(DateOnly start, string name, TrackPair both, int? years = null) =>
        both.Cut(track => track.Since(start)) is { } levels
            ? new Horizon(name, levels, years, StartsInGap: levels.Series.From < start.AddDays(-MostDaysEarly))
            : null;

    /// <param name="years">The period's length, where that is a whole number of years.</param>
    private static ComparedPeriod Figures(string name, TrackPair period, int? years, bool withRisk)
    {
        var annualReturn = withRisk ? Both(track => track.AnnualReturn(years)) : SideBySide.None;
        var relation = annualReturn.Index is null ? null : period.Relation();
        return new ComparedPeriod(
            name,
            period.Series.From,
            period.Series.To,
            Both(track => track.Return),
            annualReturn,
            Volatility: relation is null ? SideBySide.None : Both(track => track.Volatility),
            MaxDrawdown: relation is null ? SideBySide.None : Both(track => track.MaxDrawdown()?.Depth),
            relation?.TrackingError,
            relation?.Beta
        );

        SideBySide Both(Func<Track, double?> figure) => new(figure(period.Series), figure(period.Parent));
    }

    private sealed record Horizon(string Name, TrackPair Levels, int? Years, bool StartsInGap);
}
