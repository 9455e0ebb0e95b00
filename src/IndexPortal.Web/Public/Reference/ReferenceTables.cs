using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Series;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Reference;

/// <summary>The tables of the reference data page.</summary>
internal static class ReferenceTables
{
    private const int NameAndCodeColumns = 5;
    private const int RateDecimals = 3;

    /// <summary>A session that closes before this hour is a half day.</summary>
    private const int FullDayClosingHour = 17;

    /// <summary>Each series' codes, base date and base value.</summary>
    public static FigureTable Codes(IReadOnlyList<PublishedSeries> series)
    {
        string[] columns =
        [
            "Name",
            "Code",
            "ISIN",
            "Bloomberg",
            "Reuters",
            "Base date",
            "Base value",
            "Published since",
        ];
        return new FigureTable("Series", columns, [.. series.Select(CodesRow)])
        {
            TextColumns = NameAndCodeColumns,
            Note = "A dash means that the rule book gives none. Where it gives no code, ours is marked as such.",
        };
    }

    /// <summary>The delivered withholding tax rates that are in force today.</summary>
    public static FigureTable Withholding(IReadOnlyList<WithholdingRate> rates, DateOnly today)
    {
        var rows = rates.Select(rate => new[] { rate.Country, Day(rate.From), Percent(rate.Rate, RateDecimals) });
        return new FigureTable("Withholding tax", ["Country", "Since", "Rate"], [.. rows])
        {
            Note = $"In force on {Day(today)}. Net series apply the rate of a company's country of incorporation.",
        };
    }

    /// <summary>The withholding tax rates that one rule book sets for itself, by country.</summary>
    public static FigureTable OwnWithholding(string indexName, IReadOnlyDictionary<string, double> rates)
    {
        var rows = rates.Select(rate => new[] { rate.Key, Percent(rate.Value, RateDecimals) });
        return new FigureTable($"Withholding tax of {indexName}", ["Country", "Rate"], [.. rows])
        {
            Note = "This rule book has a table of its own.",
        };
    }

    /// <summary>Euronext's holidays and half days in one year.</summary>
    public static FigureTable Holidays(int year)
    {
        var rows = new List<string[]>();
        for (var day = new DateOnly(year, 1, 1); day.Year == year; day = day.AddDays(1))
        {
            var name = EuronextCalendar.Holiday(day) ?? HalfDay(day);
            if (name is not null)
            {
                rows.Add([day.ToString("ddd d MMM yyyy", CultureInfo.InvariantCulture), name]);
            }
        }

        return new FigureTable($"Euronext holidays in {year}", ["Date", "Holiday"], rows)
        {
            TextColumns = 2,
            Note = "An index on Euronext's calendar has no level on a holiday or at the weekend.",
        };
    }

    private static string[] CodesRow(PublishedSeries published) =>
        [
            published.Series.Name,
            Wording.Code(published),
            published.Series.Isin ?? Dash,
            published.Series.Bloomberg ?? Dash,
            published.Series.Reuters ?? Dash,
            Day(SeriesFacts.BaseDate(published)),
            Number(SeriesFacts.BaseValue(published)),
            Day(published.Series.PublishedSince),
        ];

    /// <summary>Says when a half day closes. Null for any other day.</summary>
    private static string? HalfDay(DateOnly day)
    {
        var session = EuronextCalendar.Instance.SessionOn(day);
        if (session is null || session.Value.Close.Hour >= FullDayClosingHour)
        {
            return null;
        }

        var close = session.Value.Close.ToString("HH:mm", CultureInfo.InvariantCulture);
        return $"Half day, to {close} Paris time";
    }
}
