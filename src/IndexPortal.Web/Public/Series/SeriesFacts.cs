using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Series;

/// <summary>A series' key facts, such as its codes and base value, for the pages and the PDF.</summary>
internal static class SeriesFacts
{
    /// <summary>The facts in words. Those that the series lacks are left out.</summary>
    public static IEnumerable<(string Name, string Value)> Of(PublishedSeries published)
    {
        foreach (var (name, value) in KnownOrNot(published))
        {
            if (value is not null)
            {
                yield return (name, value);
            }
        }
    }

    /// <summary>The series' own base date, or else its index's.</summary>
    public static DateOnly? BaseDate(PublishedSeries published) =>
        published.Series.BaseDate ?? published.Index.BaseDate;

    /// <summary>
    /// The series' own base value, or else its index's. It is null for a series that starts later than its index and
    /// has none of its own, since that one starts at the price index's level.
    /// </summary>
    public static double? BaseValue(PublishedSeries published)
    {
        if (published.Series.BaseValue is { } own)
        {
            return own;
        }

        var startsLater = published.Series.BaseDate > published.Index.BaseDate;
        return startsLater ? null : published.Index.BaseValue;
    }

    private static (string Name, string? Value)[] KnownOrNot(PublishedSeries published)
    {
        var index = published.Index;
        var series = published.Series;
        return
        [
            ("Code", Wording.Code(published)),
            ("ISIN", series.Isin),
            ("Bloomberg", series.Bloomberg),
            ("Reuters", series.Reuters),
            ("Type", SeriesWording.Type(series)),
            ("Currency", series.Currency),
            ("Base date", BaseDate(published) is { } baseDate ? Day(baseDate) : null),
            ("Base value", BaseValue(published) is { } baseValue ? WholeOrRounded(baseValue) : null),
            ("Published since", series.PublishedSince is { } since ? Day(since) : null),
            ("Calculated from", CalculatedFrom(published)),
            ("Owner", index.Owner),
            ("Rule book version", index.Version),
        ];
    }

    /// <summary>The date and value of the first level, if that is not on the base date.</summary>
    private static string? CalculatedFrom(PublishedSeries published)
    {
        var first = published.First;
        if (first is null || first.Date == BaseDate(published))
        {
            return null;
        }

        return $"{Day(first.Date)}, at {Number(first.Published)}";
    }
}
