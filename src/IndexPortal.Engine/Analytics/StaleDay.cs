using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Analytics;

/// <summary>
/// A day on which a parent that is ours rests on old closes. Such a parent passes no gate, so its readers are told.
/// </summary>
/// <param name="Weight">The part of the parent that has no close of the day, although its exchange was open.</param>
/// <param name="Ids">The first few of those securities, in words.</param>
public sealed record StaleDay(DateOnly Date, double Weight, string Ids)
{
    private const int MostIdsListed = 3;

    /// <summary>Tells of the last of some days and of the worst. Null if there is no day.</summary>
    public static string? Remark(IReadOnlyList<StaleDay> days)
    {
        if (days is not [.., var last])
        {
            return null;
        }

        var ofLast =
            $"On {last.Date.Iso()}, {last.Weight.Percent()} of the parent has no close although its exchange was open "
            + $"({last.Ids}). Earlier closes stand in, so the parent's figures may be wrong.";
        if (days.Count == 1)
        {
            return ofLast;
        }

        var worst = days.MaxBy(day => day.Weight) ?? last;
        return $"{ofLast} Closes are lacking on {Words.Count(days.Count, "day")} from {days[0].Date.Iso()}, "
            + $"at most for {worst.Weight.Percent()} on {worst.Date.Iso()}.";
    }

    /// <summary>
    /// Tests a close as the gate and the checks would an index's. Null if the weight without a close is within the
    /// gate's limit, and no close is old enough to be stale.
    /// </summary>
    internal static StaleDay? Of(Quotes quotes, IndexState before, IndexState after)
    {
        var day = after.Date;
        var absent = Array.FindAll(after.Live.Positions, held => !held.Security.Prices.HasClose(day));
        if (absent.Length == 0)
        {
            return null;
        }

        var close = new ProposedClose(quotes, before, after, venues: []);
        var lacking = Array.FindAll(absent, held => !IsOnHoliday(held) && close.NeedsClose(held));
        var weight = close.WeightOf(lacking);
        return weight > close.Limits.StaleWeight || Array.Exists(lacking, IsOld)
            ? new StaleDay(day, weight, Words.Some(lacking.Select(held => held.Security.Id), MostIdsListed))
            : null;

        bool IsOnHoliday(Position held) => quotes.Market.Exchanges.IsOpen(held.Security.ExchangeOn(day), day) == false;

        bool IsOld(Position held)
        {
            var prices = held.Security.Prices;
            var row = prices.RowOn(day);
            return row >= 0 && quotes.Calendar.Add(prices.Date(row), quotes.Rules.Checks.StaleTradingDays) <= day;
        }
    }
}
