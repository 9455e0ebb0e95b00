using System.Collections.Concurrent;

namespace IndexPortal.Engine.Market;

/// <summary>Units per euro.</summary>
internal sealed class CurrencyRates(Timeline<double> spot, Timeline<double> forward, Timeline<double> reference)
{
    private readonly ConcurrentDictionary<(int?, bool), DailyRates> rounded = [];

    public Timeline<double> Spot => spot;

    public Timeline<double> Forward => forward;

    public Timeline<double> Reference => reference;

    public DailyRates Daily(RateRule rule) =>
        rounded.GetOrAdd(rule.Rounding, static (_, spot) => new DailyRates(spot), spot);
}

/// <summary>
/// A currency's spot rate by calendar day under one way of rounding, each worked out when it is first asked for.
/// Threads can share it: two that race write the same number.
/// </summary>
internal sealed class DailyRates(Timeline<double> spot)
{
    private readonly int firstDay = spot.Entries is [var first, ..] ? first.Date.DayNumber : 0;
    private readonly double[] rates = new double[
        spot.Entries is [var from, .., var to] ? to.Date.DayNumber - from.Date.DayNumber + 1 : spot.Entries.Count
    ];

    /// <summary>Null before the first rate.</summary>
    public double? On(DateOnly date, RateRule rule)
    {
        var day = Math.Min(date.DayNumber - firstDay, rates.Length - 1);
        return day < 0 ? null
            : Volatile.Read(ref rates[day]) is var rate and not 0 ? rate
            : Learn(day, date, rule);
    }

    private double? Learn(int day, DateOnly date, RateRule rule)
    {
        if (!spot.TryOn(date, out var rate))
        {
            return null;
        }

        Volatile.Write(ref rates[day], rate = rule.Round(rate));
        return rate;
    }
}
