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
        var end = both.Series.To;
        var lastYearEnd = new DateOnly(end.Year, month: 1, day: 1).AddDays(-1);
        ComparedPeriod?[] periods =
        [
            Since(end.AddMonths(-1), "1 month", both),
            Since(end.AddMonths(-MonthsInQuarter), "3 months", both),
            Since(lastYearEnd, "Year to date", both),
            .. Factsheets.HorizonsInYears.Select(years =>
                Since(end.AddMonths(-MonthsInYear * years), Words.Count(years, "year"), both, years)
            ),
            both.Series.Return is null ? null : Figures("Whole history", both, years: null, withRisk: true),
        ];
        return [.. periods.OfType<ComparedPeriod>()];
    }

    /// <summary>The period from a day. Null if the two have no common close near that day.</summary>
    private static ComparedPeriod? Since(DateOnly start, string name, TrackPair both, int? years = null)
    {
        var period = both.Cut(track => track.Since(start));
        if (period is null || period.Series.From < start.AddDays(-MostDaysEarly))
        {
            return null;
        }

        return Figures(name, period, years, withRisk: years is not null);
    }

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
}
