using System.Collections.Concurrent;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Intraday;

/// <summary>What became of one tick. The day's counts are stored in this order.</summary>
internal enum TickFate
{
    Taken,
    Cancelled,
    Late,
    Duplicate,
    Unknown,
    Absurd,
}

/// <summary>Decides what becomes of each tick of one batch, and enters it in the day's book.</summary>
/// <param name="now">When the batch arrived.</param>
internal sealed class TickSorter(MarketData market, DateOnly today, DateTime now, double absurdFactor)
{
    /// <summary>A sender's clock may be this far ahead of ours.</summary>
    private static readonly TimeSpan Skew = TimeSpan.FromSeconds(30);

    /// <summary>The state of an instrument that has had no tick today.</summary>
    private static readonly LastTick Unheard = new(Price: null, Time: default, Earlier: null, HeardAt: default);

    private readonly DateTime midnight = Clock.Utc(today, TimeOnly.MinValue);

    public TickFate TakeTrade(ConcurrentDictionary<string, LastTick> trades, Tick tick)
    {
        if (tick.Id is null || market.Find(tick.Id) is not { } security)
        {
            return TickFate.Unknown;
        }

        return Take(trades, tick, () => security.OpeningGuide(today));
    }

    public TickFate TakeRate(ConcurrentDictionary<string, LastTick> rates, Tick tick)
    {
        if (tick.Id is null || market.RateOn(tick.Id, today) is not { } rate)
        {
            return TickFate.Unknown;
        }

        return Take(rates, tick, () => rate);
    }

    /// <param name="guide">Gives the price to expect, and is asked only while no tick stands.</param>
    private TickFate Take(ConcurrentDictionary<string, LastTick> book, Tick tick, Func<double?> guide)
    {
        var isPrice = tick.Price is > 0 and < double.PositiveInfinity;
        if (!isPrice || tick.Time.UtcDateTime > now + Skew)
        {
            return TickFate.Absurd;
        }

        var last = book.GetValueOrDefault(tick.Id) ?? Unheard;
        var repeatsLast = tick.Time == last.Time && tick.Price == last.Price;
        if (repeatsLast && tick.Cancelled)
        {
            book[tick.Id] = last with { Price = last.Earlier, Earlier = null };
            return TickFate.Cancelled;
        }

        if (repeatsLast)
        {
            return TickFate.Duplicate;
        }

        // A cancellation of anything but the last price has nothing left to change.
        if (tick.Cancelled || tick.Time.UtcDateTime < midnight || tick.Time < last.Time)
        {
            return TickFate.Late;
        }

        if (IsAbsurd(tick.Price, last.Price ?? guide()))
        {
            book[tick.Id] = last with { Doubts = last.Doubts + 1, Doubted = tick.Price };
            return TickFate.Absurd;
        }

        book[tick.Id] = new LastTick(tick.Price, tick.Time, last.Price, now);
        return TickFate.Taken;
    }

    private bool IsAbsurd(double price, double? expected) =>
        expected is { } usual && Math.Max(price / usual, usual / price) > absurdFactor;
}
