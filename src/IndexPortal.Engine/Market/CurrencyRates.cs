using System.Collections.Concurrent;

namespace IndexPortal.Engine.Market;

/// <summary>One currency's spot, forward and reference rates, in units per euro.</summary>
internal sealed class CurrencyRates(Timeline<double> spot, Timeline<double> forward, Timeline<double> reference)
{
    private readonly ConcurrentDictionary<(int? Decimals, bool PerEuro), DailyRates> byRounding = [];

    public Timeline<double> Spot => spot;

    public Timeline<double> Forward => forward;

    public Timeline<double> Reference => reference;

    /// <summary>The spot rates as the rule rounds them. Rule books that round alike share one table.</summary>
    public DailyRates Daily(RateRule rule) =>
        byRounding.GetOrAdd(rule.Rounding, static (_, spot) => new DailyRates(spot), spot);
}
