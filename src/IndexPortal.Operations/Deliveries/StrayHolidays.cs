using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Finds delivered holidays that change nothing, which most often means a mistyped exchange code.</summary>
internal static class StrayHolidays
{
    /// <summary>
    /// A notice that names their codes; null if every row is for an exchange that is shipped or in use.
    /// </summary>
    public static string? Notice(MarketTables rows, MarketData market)
    {
        var strays = rows
            .Holidays.GroupBy(row => ExchangeCalendars.CodeOf(row.Exchange), row => row.Date)
            .Where(days => Exchange.Find(days.Key) is null)
            .Where(days => !IsInUse(market, days.Key, days.Max()))
            .Select(days => days.Key)
            .ToList();
        if (strays.Count == 0)
        {
            return null;
        }

        return $"No security trades on {Words.Some(strays)}, so these holidays change nothing for now. "
            + "If a code is mistyped, deliver the rows again with the right one.";
    }

    private static bool IsInUse(MarketData market, string code, DateOnly day) =>
        market.Securities.Any(security => security.ExchangeOn(day) == code);
}
