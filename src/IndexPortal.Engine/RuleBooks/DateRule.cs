using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>A day in each of some months, such as "third Friday of March, September".</summary>
/// <param name="Ordinal">1 to 4 from the start of the month; -1 is the last and -2 the penultimate.</param>
/// <param name="Weekday">The day of the week that is counted, or null to count trading days.</param>
internal sealed partial record DateRule(int Ordinal, DayOfWeek? Weekday, IReadOnlyList<int> Months)
{
    private const int MonthsInYear = 12;
    private const int DaysInWeek = 7;

    private static readonly string[] MonthNames = DateTimeFormatInfo.InvariantInfo.MonthNames[..MonthsInYear];

    public static DateRule Read(Setting setting)
    {
        var match = Pattern().Match(setting.Text());
        if (!match.Success)
        {
            throw setting.Error(
                $"'{setting.Text()}' is not a date rule. "
                    + "Write it like 'third Friday of March, September' or 'last trading day of June'."
            );
        }

        var ordinal = OrdinalOf(match.Groups["ordinal"].Value);
        var weekday = Names.Parse<DayOfWeek>(match.Groups["day"].Value);
        var months = MonthSeparator().Split(match.Groups["months"].Value).Select(name => Month(name, setting));
        return new DateRule(ordinal, weekday, [.. months.Distinct().Order()]);
    }

    /// <summary>The number of the month with that name, from 1 to 12.</summary>
    /// <param name="setting">The setting that a refusal points to.</param>
    public static int Month(string name, Setting setting)
    {
        var index = Array.FindIndex(MonthNames, month => month.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw setting.Error($"'{name}' is not a month.{Words.Suggestion(name, MonthNames)}");
        }

        return index + 1;
    }

    /// <summary>
    /// The rule's days for a year, in order. One that falls on a closed day moves to the trading day before.
    /// </summary>
    public IEnumerable<DateOnly> In(int year, TradingCalendar calendar) =>
        Months.Select(month => In(year, month, calendar));

    public DateOnly LatestOnOrBefore(DateOnly date, TradingCalendar calendar) =>
        In(date.Year - 1, calendar).Concat(In(date.Year, calendar)).Last(day => day <= date);

    private static int OrdinalOf(string word) =>
        word.ToUpperInvariant() switch
        {
            "FIRST" => 1,
            "SECOND" => 2,
            "THIRD" => 3,
            "FOURTH" => 4,
            "PENULTIMATE" => -2,
            _ => -1,
        };

    private DateOnly In(int year, int month, TradingCalendar calendar)
    {
        // The count starts just outside the month: before it to go forwards, after it to go backwards.
        var firstOfMonth = new DateOnly(year, month, 1);
        var outside = Ordinal > 0 ? firstOfMonth.AddDays(-1) : firstOfMonth.AddMonths(1);
        if (Weekday is not { } weekday)
        {
            return calendar.Add(outside, Ordinal);
        }

        var direction = Math.Sign(Ordinal);
        var nearest = outside.AddDays(direction);
        while (nearest.DayOfWeek != weekday)
        {
            nearest = nearest.AddDays(direction);
        }

        var weeksFurther = Ordinal - direction;
        return calendar.OnOrBefore(nearest.AddDays(DaysInWeek * weeksFurther));
    }

    [GeneratedRegex(
        "^(?<ordinal>first|second|third|fourth|penultimate|last) "
            + "(?<day>monday|tuesday|wednesday|thursday|friday|trading day) of (?<months>.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();

    [GeneratedRegex(@"\s*,\s*|\s+and\s+")]
    private static partial Regex MonthSeparator();
}
