using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Gating;

/// <summary>The constituents that trade on one exchange, and what their closes of one day look like.</summary>
/// <param name="code">The exchange's code, as <see cref="Security.ExchangeOn"/> gives it.</param>
internal sealed class Venue(string code, Position[] positions)
{
    public string Code => code;

    public IReadOnlyList<Position> Positions => positions;

    public string Name => Exchange.Find(code)?.Name ?? (code.Length > 0 ? code : "No exchange or country");

    /// <summary>Whether the exchange trades on the day. Null if its calendar does not cover the day.</summary>
    public bool? IsOpen { get; private set; }

    /// <summary>Whether its calendar says that it is shut. A day about which nothing is known is no holiday.</summary>
    public bool IsShut => IsOpen == false;

    /// <summary>The constituents without a close of the day, whether or not they need one.</summary>
    public List<Position> Absent { get; } = [];

    /// <summary>How many have a close of the day.</summary>
    public int Fresh => positions.Length - Absent.Count;

    /// <summary>How many closes are exactly the one before.</summary>
    public int Unchanged { get; private set; }

    /// <summary>How many closes differ from the one before by more than the size given.</summary>
    public int Moved { get; private set; }

    /// <summary>The constituents by exchange, in order of code.</summary>
    public static Venue[] Of(Basket basket, DateOnly day) =>
        [
            .. basket
                .Positions.GroupBy(held => held.Security.ExchangeOn(day))
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => new Venue(group.Key, [.. group])),
        ];

    /// <summary>Whether a security has a close of the day that is exactly the one before.</summary>
    public static bool IsUnchanged(Security security, DateOnly day)
    {
        var prices = security.Prices;
        var row = prices.RowOn(day);
        return row > 0 && prices.Date(row) == day && prices.Close(row) == prices.Close(row - 1);
    }

    /// <summary>Counts the day's closes. It runs for every day of a history, so it only compares raw closes.</summary>
    public void Count(MarketData market, DateOnly day, double largeMove)
    {
        IsOpen = market.Exchanges.IsOpen(code, day);
        Absent.Clear();
        var unchanged = 0;
        var moved = 0;
        foreach (var held in positions)
        {
            var prices = held.Security.Prices;
            var row = prices.RowOn(day);
            if (row < 0 || prices.Date(row) != day)
            {
                Absent.Add(held);
            }
            else if (row > 0)
            {
                var before = prices.Close(row - 1);
                var change = Math.Abs(prices.Close(row) - before);
                unchanged += change == 0 ? 1 : 0;
                moved += change > largeMove * before ? 1 : 0;
            }
        }

        Unchanged = unchanged;
        Moved = moved;
    }

    /// <summary>Every security of the market, in the index or not, that has a close from here on the day.</summary>
    public IEnumerable<Security> Trading(MarketData market, DateOnly day) =>
        market.Securities.Where(security => security.Prices.HasClose(day) && security.ExchangeOn(day) == code);
}
