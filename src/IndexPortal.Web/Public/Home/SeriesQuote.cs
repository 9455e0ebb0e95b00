using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Home;

/// <summary>What the home page shows of a series: its live level if it has one, and otherwise its last close.</summary>
/// <param name="When">The level's date or time, with any caveat.</param>
internal sealed record SeriesQuote(string When, double? Level, double? DayChange, double? YearToDate)
{
    public static SeriesQuote Of(SeriesGlance glance, LiveLevel? latest)
    {
        if (latest is null || latest.IsOfficialClose)
        {
            return OfLastClose(glance);
        }

        return new SeriesQuote(Wording.When(latest), latest.Level, latest.Change, LiveYearToDate(glance, latest));
    }

    private static SeriesQuote OfLastClose(SeriesGlance glance)
    {
        var series = glance.Series;
        var when = Show.Day(series.Last?.Date);
        if (series.Last is not null && series.Last.Date <= series.BackTestedThrough)
        {
            when += ", back-tested";
        }

        if (series.CeasedOn is not null)
        {
            when += ", ceased";
        }

        return new SeriesQuote(when, series.Last?.Published, series.DayChange, glance.YearToDate);
    }

    /// <summary>
    /// The year's change up to the last close, compounded with today's. Until a year has its first close, today's
    /// change is all that there is.
    /// </summary>
    private static double? LiveYearToDate(SeriesGlance glance, LiveLevel live)
    {
        var lastClose = glance.Series.Last;
        if (lastClose is null || lastClose.Date.Year != live.Time.Year)
        {
            return live.Change;
        }

        return ((1 + glance.YearToDate) * (1 + live.Change)) - 1;
    }
}
