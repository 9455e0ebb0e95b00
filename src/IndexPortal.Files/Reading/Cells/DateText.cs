using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Files.Reading.Cells;

/// <summary>
/// A date as written, before the column's order of day and month is known. Either it is certain, like 2021-03-04, or
/// it has a reading for each order in which it is a date, like 03/04/21. A time of day is left to
/// <see cref="TimeText"/>.
/// </summary>
internal readonly partial record struct DateText(
    DateOnly? Certain,
    DateOnly? DayFirst = null,
    DateOnly? MonthFirst = null,
    DateOnly? YearFirst = null
)
{
    private const int MostCharacters = 60;
    private const int MonthsInYear = 12;
    private const int FullYearDigits = 4;
    private const int ShortYearDigits = 2;

    /// <summary>A year of two digits is one of the hundred from this year on: 1970 to 2069.</summary>
    private const int FirstShortYear = 1970;

    private const int YearsInCentury = 100;

    /// <summary>The last of a spreadsheet's day numbers that is taken for a date. It falls in the year 2119.</summary>
    private const int LastSerialDay = 80_000;

    /// <summary>Stands for a year, month or day that cannot be read. No date has it.</summary>
    private const int Unreadable = -1;

    /// <summary>The day from which a spreadsheet counts its day numbers.</summary>
    private static readonly DateOnly SerialEpoch = new(year: 1899, month: 12, day: 30);

    /// <summary>Whether it is all numbers and ends in two digits, which may or may not be the year.</summary>
    public bool HasShortYear { get; private init; }

    /// <summary>Whether it is written with dots. The day then comes first, unless an option says otherwise.</summary>
    public bool IsDotted { get; private init; }

    /// <summary>The order that this text alone proves, if any.</summary>
    public DateOrder? Proves
    {
        get
        {
            if (DayFirst is null)
            {
                return MonthFirst is null ? null : DateOrder.Mdy;
            }

            return IsDotted || MonthFirst is null ? DateOrder.Dmy : null;
        }
    }

    private bool HasReading => (Certain ?? DayFirst ?? MonthFirst ?? YearFirst) is not null;

    /// <summary>Reads a date. Returns null if the text is none in any order.</summary>
    public static DateText? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > MostCharacters)
        {
            return null;
        }

        // Nearly every date is like 2021-03-04, and is read without a string or a regular expression.
        var date = HasIsoShape(text) ? ParseIso(text) : ParseOther(text.ToString());
        return date.HasReading ? date : null;
    }

    /// <summary>Whether a text is a spreadsheet's day number, such as 44259.</summary>
    public static bool IsDayNumber(ReadOnlySpan<char> text) => SerialDay().IsMatch(text);

    /// <summary>Whether a text has the length and the hyphens of 2021-03-04.</summary>
    public static bool HasIsoShape(ReadOnlySpan<char> text) => text is [_, _, _, _, '-', _, _, '-', _, _];

    /// <summary>
    /// Whether a text means "no end". Databases write that as a day of the year 9999, the last of which is 2958465 to
    /// a spreadsheet.
    /// </summary>
    public static bool IsNoEnd(ReadOnlySpan<char> text) => NoEnd().IsMatch(text);

    /// <summary>The date in the given order, or null if it is none in that order.</summary>
    public DateOnly? In(DateOrder order) =>
        Certain
        ?? order switch
        {
            DateOrder.Dmy => DayFirst,
            DateOrder.Mdy => MonthFirst,
            _ => YearFirst,
        };

    private static DateText ParseIso(ReadOnlySpan<char> text) =>
        new(Make(year: Digits(text[..4]), month: Digits(text[5..7]), day: Digits(text[8..])));

    /// <summary>Reads a date in any other form. If the text is none, the result has no reading.</summary>
    private static DateText ParseOther(string text)
    {
        var serial = SerialDay().Match(text);
        if (serial.Success)
        {
            var days = Digits(serial.Groups[1].Value);
            return days <= LastSerialDay ? new DateText(SerialEpoch.AddDays(days)) : default;
        }

        var parts = ThreeParts().Match(text);
        if (!parts.Success)
        {
            return default;
        }

        return FromParts(text, parts.Groups["first"].Value, parts.Groups["middle"].Value, parts.Groups["last"].Value);
    }

    private static DateText FromParts(string text, string first, string middle, string last)
    {
        if (IsName(first))
        {
            return new DateText(Make(Year(last), Month(first), Digits(middle)));
        }

        if (first.Length == FullYearDigits)
        {
            return new DateText(Make(Digits(first), Month(middle), Digits(last)));
        }

        // With a month's name in the middle, the day comes first wherever it is written so.
        var dayFirst = Make(Year(last), Month(middle), Digits(first));
        if (IsName(middle))
        {
            return new DateText(dayFirst);
        }

        var hasShortYear = last.Length == ShortYearDigits;
        var monthFirst = Make(Year(last), Digits(first), Digits(middle));
        var yearFirst = hasShortYear ? Make(Year(first), Digits(middle), Digits(last)) : null;
        return new DateText(Certain: null, dayFirst, monthFirst, yearFirst)
        {
            HasShortYear = hasShortYear,
            IsDotted = text[first.Length] == '.',
        };
    }

    private static bool IsName(string part) => !char.IsAsciiDigit(part[0]);

    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : Unreadable;

    private static int Year(string part)
    {
        const int CenturyStart = FirstShortYear / YearsInCentury * YearsInCentury;
        if (part.Length != ShortYearDigits)
        {
            return Digits(part);
        }

        var year = CenturyStart + Digits(part);
        return year < FirstShortYear ? year + YearsInCentury : year;
    }

    private static int Month(string part) => IsName(part) ? MonthNames.Find(part) ?? Unreadable : Digits(part);

    /// <summary>The date, or null if there is no such day in the years that the calendars cover.</summary>
    private static DateOnly? Make(int year, int month, int day)
    {
        var isMonth =
            year is >= TradingCalendar.FirstYear and <= TradingCalendar.LastYear && month is >= 1 and <= MonthsInYear;
        return isMonth && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;
    }

    /// <summary>A spreadsheet's day number of five digits, perhaps with a fraction for the time of day.</summary>
    [GeneratedRegex(@"^([1-9][0-9]{4})([.,][0-9]+)?$")]
    private static partial Regex SerialDay();

    [GeneratedRegex(@"^(9999[-/.]?[01]|[0-9]{1,2}[-/. ]\w{1,9}[-/. ]9999\b|2958465$)")]
    private static partial Regex NoEnd();

    /// <summary>A date's three parts in the order in which they are written.</summary>
    [GeneratedRegex(
        """
            # Perhaps a weekday
            ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\ )?
            (
                # 20210304
                (?<first>[0-9]{4}) (?<middle>[0-9]{2}) (?<last>[0-9]{2}) (\.0)?
            |
                # 2021/03/04, 4.3.21, 4th March 2021
                (?<first>[0-9]{4}|[0-9]{1,2}) (st|nd|rd|th)? [-/.\ ]{1,2}
                (?<middle>[0-9]{1,2}|\p{L}{3,10}) [-/.,\ ]{1,2}
                (?<last>[0-9]{4}|[0-9]{1,2})
            |
                # 04MAR2021
                (?<first>[0-9]{1,2}) (?<middle>\p{L}{3}) (?<last>[0-9]{4}|[0-9]{2})
            |
                # March 4th, 2021
                (?<first>\p{L}{3,10}) [-/.\ ]{1,2}
                (?<middle>[0-9]{1,2}) (st|nd|rd|th)? [-/,\ ]{1,2}
                (?<last>[0-9]{4}|[0-9]{2})
            )
            # Perhaps a time of day
            (,?[T\ ][0-9]{1,2}:[0-9]{2}.*|Z)?$
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex ThreeParts();
}
