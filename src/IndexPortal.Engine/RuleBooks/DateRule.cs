using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>A day in each of some months, such as "third Friday of March, September".</summary>
/// <param name="Ordinal">1 to 4 from the start of the month; -1 is the last and -2 the penultimate.</param>
/// <param name="Weekday">Null counts trading days.</param>
internal sealed partial record DateRule(int Ordinal, DayOfWeek? Weekday, IReadOnlyList<int> Months)
{
    private static readonly string[] MonthNames = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];

    public static DateRule Read(Setting setting)
    {
        var match = Pattern().Match(setting.Text());
        if (!match.Success)
        {
            throw setting.Error(
                $"'{setting.Text()}' is not a date rule. Write it like 'third Friday of March, September' or 'last trading day of June'."
            );
        }

        var ordinal = match.Groups["ordinal"].Value.ToUpperInvariant() switch
        {
            "FIRST" => 1,
            "SECOND" => 2,
            "THIRD" => 3,
            "FOURTH" => 4,
            "PENULTIMATE" => -2,
            _ => -1,
        };
        var months = MonthSeparator().Split(match.Groups["months"].Value).Select(name => Month(name, setting));
        return new DateRule(ordinal, Names.Parse<DayOfWeek>(match.Groups["day"].Value), [.. months.Distinct().Order()]);
    }

    public static int Month(string name, Setting setting) =>
        Array.FindIndex(MonthNames, month => month.Equals(name, StringComparison.OrdinalIgnoreCase))
            is var index
                and >= 0
            ? index + 1
            : throw setting.Error($"'{name}' is not a month.{Words.Suggestion(name, MonthNames)}");

    /// <summary>In date order. A date on a closed day moves to the trading day before.</summary>
    public IEnumerable<DateOnly> In(int year, TradingCalendar calendar) =>
        Months.Select(month => In(year, month, calendar));

    public DateOnly LatestOnOrBefore(DateOnly date, TradingCalendar calendar) =>
        In(date.Year - 1, calendar).Concat(In(date.Year, calendar)).Last(day => day <= date);

    private DateOnly In(int year, int month, TradingCalendar calendar)
    {
        var first = new DateOnly(year, month, 1);
        var outside = Ordinal > 0 ? first.AddDays(-1) : first.AddMonths(1);
        if (Weekday is not { } weekday)
        {
            return calendar.Add(outside, Ordinal);
        }

        var step = Math.Sign(Ordinal);
        var day = outside.AddDays(step);
        while (day.DayOfWeek != weekday)
        {
            day = day.AddDays(step);
        }

        return calendar.OnOrBefore(day.AddDays(7 * (Ordinal - step)));
    }

    [GeneratedRegex(
        "^(?<ordinal>first|second|third|fourth|penultimate|last) (?<day>monday|tuesday|wednesday|thursday|friday|trading day) of (?<months>.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();

    [GeneratedRegex(@"\s*,\s*|\s+and\s+")]
    private static partial Regex MonthSeparator();
}
