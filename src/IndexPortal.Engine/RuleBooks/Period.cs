using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>A length of time in trading days or in months, such as "5 trading days" or "3 months".</summary>
internal sealed partial record Period(int Count, bool InMonths)
{
    public static Period Read(Setting setting)
    {
        var match = Pattern().Match(setting.Text());
        if (!match.Success)
        {
            throw setting.Error($"'{setting.Text()}' is not a period. Write it like '5 trading days' or '3 months'.");
        }

        var count = int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture);
        return new Period(count, InMonths: match.Groups["unit"].Value == "month");
    }

    public DateOnly After(DateOnly date, TradingCalendar calendar) =>
        InMonths ? date.AddMonths(Count) : calendar.Add(date, Count);

    public override string ToString() => Words.Count(Count, InMonths ? "month" : "trading day");

    [GeneratedRegex("^(?<count>[0-9]{1,3}) (?<unit>trading day|month)s?$")]
    private static partial Regex Pattern();
}
