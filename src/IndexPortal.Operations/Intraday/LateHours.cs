using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Operations.Intraday;

/// <summary>The time after an index's usual hours in which it waits for its constituents' official closes.</summary>
internal static class LateHours
{
    /// <summary>
    /// The latest that the index can be calculated on that day; null if it is not calculated during the day.
    /// </summary>
    public static DateTime? LatestEnd(RuleBook rules, DateOnly day)
    {
        if (LivePublisher.Hours(rules, day) is not { } hours)
        {
            return null;
        }

        if (rules.Publication?.WaitsForClosesUntil is not { } latest)
        {
            return hours.End;
        }

        var limit = latest.InUtcOn(day);
        return limit > hours.End ? limit : hours.End;
    }

    /// <summary>Whether any of the securities still lacks its close of the day.</summary>
    public static bool AwaitsClose(MarketData market, IEnumerable<string> ids, DateOnly day) =>
        ids.Select(market.Find).OfType<Security>().Any(security => !security.Prices.HasClose(day));
}
