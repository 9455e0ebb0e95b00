using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>A date as written: either certain, or with one reading for each order of day and month. A time of day is ignored.</summary>
internal readonly partial record struct DateText(
    DateOnly? Certain,
    DateOnly? DayFirst = null,
    DateOnly? MonthFirst = null,
    DateOnly? YearFirst = null
)
{
    private static readonly DateOnly ExcelEpoch = new(1899, 12, 30);

    /// <summary>English, French, German, Dutch, Spanish and Italian. Any start of a name that fits one month only is taken.</summary>
    private static readonly string[][] MonthNames =
    [
        ["january", "janvier", "januar", "jänner", "januari", "enero", "gennaio"],
        ["february", "février", "fevrier", "februar", "februari", "febrero", "febbraio"],
        ["march", "mars", "märz", "mrz", "maart", "mrt", "marzo"],
        ["april", "avril", "abril", "aprile"],
        ["may", "mai", "mei", "mayo", "maggio"],
        ["june", "juin", "juni", "junio", "giugno"],
        ["july", "juillet", "juli", "julio", "luglio"],
        ["august", "août", "aout", "augustus", "agosto"],
        ["september", "septembre", "septiembre", "settembre"],
        ["october", "octobre", "oktober", "octubre", "ottobre"],
        ["november", "novembre", "noviembre"],
        ["december", "décembre", "decembre", "dezember", "diciembre", "dicembre"],
    ];

    public bool HasShortYear { get; private init; }

    /// <summary>With dots the day comes first, unless an option says otherwise.</summary>
    public bool IsDotted { get; private init; }

    /// <summary>The order that this text alone proves.</summary>
    public DateOrder? Proves =>
        (DayFirst, MonthFirst) switch
        {
            (not null, _) when IsDotted => DateOrder.Dmy,
            (not null, null) => DateOrder.Dmy,
            (null, not null) => DateOrder.Mdy,
            _ => null,
        };

    /// <summary>Null if it is no date in any order.</summary>
    public static DateText? Parse(ReadOnlySpan<char> text)
    {
        var date =
            text is [_, _, _, _, '-', _, _, '-', _, _]
                ? new DateText(Make(Digits(text[..4]), Digits(text[5..7]), Digits(text[8..])))
            : text.Length > 60 ? default
            : Spelled(text.ToString());
        return (date.Certain ?? date.DayFirst ?? date.MonthFirst ?? date.YearFirst) is null ? null : date;
    }

    /// <summary>Midnight in Europe, converted to UTC, falls on the day before the one that was meant.</summary>
    public static bool IsShiftedMidnight(ReadOnlySpan<char> text) =>
        text.Length > 16 && ShiftedMidnight().IsMatch(text);

    /// <summary>Databases write "no end" as a day of the year 9999, which is 2958465 to a spreadsheet.</summary>
    public static bool IsNoEnd(ReadOnlySpan<char> text) => NoEnd().IsMatch(text);

    public DateOnly? In(DateOrder order) =>
        Certain
        ?? order switch
        {
            DateOrder.Dmy => DayFirst,
            DateOrder.Mdy => MonthFirst,
            _ => YearFirst,
        };

    private static DateText Spelled(string text)
    {
        if (Serial().Match(text) is { Success: true } serial)
        {
            return Digits(serial.Groups[1].Value) is var days and <= 80_000
                ? new DateText(ExcelEpoch.AddDays(days))
                : default;
        }

        if (Parts().Match(text) is not { Success: true } match)
        {
            return default;
        }

        var (a, b, c) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        if (!char.IsAsciiDigit(a[0]))
        {
            return new DateText(Make(Year(c), Month(a), Digits(b)));
        }

        if (a.Length == 4)
        {
            return new DateText(Make(Digits(a), Month(b), Digits(c)));
        }

        // With a month's name in the middle, the day comes first wherever it is written so.
        var dayFirst = Make(Year(c), Month(b), Digits(a));
        return !char.IsAsciiDigit(b[0])
            ? new DateText(dayFirst)
            : new DateText(
                null,
                dayFirst,
                Make(Year(c), Digits(a), Digits(b)),
                c.Length == 2 ? Make(Year(a), Digits(b), Digits(c)) : null
            )
            {
                HasShortYear = c.Length == 2,
                IsDotted = text[a.Length] == '.',
            };
    }

    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    /// <summary>Two digits mean 1970 to 2069.</summary>
    private static int Year(string text) =>
        text.Length == 2 ? Digits(text) + (Digits(text) < 70 ? 2000 : 1900) : Digits(text);

    private static int Month(string text) =>
        char.IsAsciiDigit(text[0]) ? Digits(text)
        : Enumerable
            .Range(1, 12)
            .Where(month =>
                MonthNames[month - 1].Any(name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase))
            )
            .ToList()
            is [var only]
            ? only
        : -1;

    private static DateOnly? Make(int year, int month, int day) =>
        year is >= TradingCalendar.FirstYear and <= TradingCalendar.LastYear
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    [GeneratedRegex(@"^([1-9][0-9]{4})([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(@"[T ]2[23]:00(:00(\.0+)?)? ?(Z|UTC|\+00:?(00)?)$")]
    private static partial Regex ShiftedMidnight();

    [GeneratedRegex(@"^(9999[-/.]?[01]|[0-9]{1,2}[-/. ]\w{1,9}[-/. ]9999\b|2958465$)")]
    private static partial Regex NoEnd();

    [GeneratedRegex(
        """
            ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\ )?
            (   (?<a>[0-9]{4})(?<b>[0-9]{2})(?<c>[0-9]{2})(\.0)?
            |   (?<a>[0-9]{4}|[0-9]{1,2})(st|nd|rd|th)?[-/.\ ]{1,2}(?<b>[0-9]{1,2}|\p{L}{3,10})[-/.,\ ]{1,2}(?<c>[0-9]{4}|[0-9]{1,2})
            |   (?<a>[0-9]{1,2})(?<b>\p{L}{3})(?<c>[0-9]{4}|[0-9]{2})
            |   (?<a>\p{L}{3,10})[-/.\ ]{1,2}(?<b>[0-9]{1,2})(st|nd|rd|th)?[-/,\ ]{1,2}(?<c>[0-9]{4}|[0-9]{2})
            )
            (,?[T\ ][0-9]{1,2}:[0-9]{2}.*|Z)?$
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Parts();
}
