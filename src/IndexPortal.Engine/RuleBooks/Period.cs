using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>"5 trading days" or "3 months".</summary>
internal sealed partial record Period(int Count, bool InMonths)
{
    public static Period Read(Setting setting) =>
        Pattern().Match(setting.Text()) is { Success: true } match
            ? new Period(
                int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture),
                match.Groups[2].Value == "month"
            )
            : throw setting.Error($"'{setting.Text()}' is not a period. Write it like '5 trading days' or '3 months'.");

    public DateOnly After(DateOnly date, TradingCalendar calendar) =>
        InMonths ? date.AddMonths(Count) : calendar.Add(date, Count);

    public override string ToString() => Words.Count(Count, InMonths ? "month" : "trading day");

    [GeneratedRegex("^([0-9]{1,3}) (trading day|month)s?$")]
    private static partial Regex Pattern();
}
