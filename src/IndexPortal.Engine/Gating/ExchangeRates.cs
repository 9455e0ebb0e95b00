using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Gating;

/// <summary>The gate's test of whether the day's spot and forward rates have come.</summary>
internal static class ExchangeRates
{
    public static void Test(ProposedClose close, List<GateCause> causes)
    {
        foreach (var (currency, rates) in close.Market.Rates)
        {
            if (Awaited(currency, rates, close) is { } cause)
            {
                causes.Add(cause);
            }
        }
    }

    /// <summary>Each currency that the close depends on, for the evening board.</summary>
    public static IEnumerable<SourceArrival> Arrivals(ProposedClose close)
    {
        foreach (var (currency, rates) in close.Market.Rates.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            var isUsed = Deliveries.Exposed(currency, close).Count > 0;
            if (isUsed || SeriesCurrencies.DependingOn(currency, close).Count > 0)
            {
                var status = StatusOf(currency, rates, close);
                var received = status == ArrivalStatus.Delivered ? 1 : 0;
                var weight = WeightOn(currency, close);
                yield return new SourceArrival($"Rate of {currency}", status, weight, Expected: 1, received);
            }
        }
    }

    /// <summary>The part of the index that depends on a rate. It is all, if a series is converted at it.</summary>
    public static double WeightOn(string currency, ProposedClose close) =>
        SeriesCurrencies.DependingOn(currency, close).Count > 0
            ? 1
            : close.WeightOf(Deliveries.Exposed(currency, close));

    private static ArrivalStatus StatusOf(string currency, CurrencyRates rates, ProposedClose close)
    {
        if (Awaited(currency, rates, close) is not null)
        {
            return ArrivalStatus.Awaited;
        }

        return SpotStatus(rates, close.Day) == ArrivalStatus.Shut ? ArrivalStatus.Shut : ArrivalStatus.Delivered;
    }

    /// <summary>Why the close waits for a currency's rate; null if it does not.</summary>
    private static GateCause? Awaited(string currency, CurrencyRates rates, ProposedClose close)
    {
        var awaitsForward = ForwardRates.IsAwaited(rates, close);
        if (!awaitsForward && SpotStatus(rates, close.Day) != ArrivalStatus.Awaited)
        {
            return null;
        }

        var missing = $"The day's {(awaitsForward ? "forward rate" : "rate")} of {currency} has not come";
        var exposed = Deliveries.Exposed(currency, close);
        if (exposed.Count > 0)
        {
            var weight = close.WeightOf(exposed);
            var test = awaitsForward ? GateTest.SeriesRate : GateTest.Rates;
            var forIndex = $"{missing}, for {weight.Percent()} of the index.";
            return new GateCause(test, currency, weight, Limit: null, forIndex);
        }

        // A spot rate that does not come daily is not awaited for a series alone. The checks find it once it is stale.
        var isDaily = DailyRate.CameDailyBefore(close.Day, day => rates.Spot.On(day)?.Date, close.Quotes.Calendar);
        var converted = SeriesCurrencies.DependingOn(currency, close);
        var waiting = converted.FindAll(series => awaitsForward ? series.Kind == SeriesKind.Hedged : isDaily);
        var text = $"{missing}, for {Words.Some(waiting.Select(series => series.Code))}.";
        return waiting.Count == 0 ? null : new GateCause(GateTest.SeriesRate, currency, Value: 1, Limit: null, text);
    }

    /// <summary>No euro rates are fixed on the holidays of the euro's payment system, which are Euronext's.</summary>
    private static ArrivalStatus SpotStatus(CurrencyRates rates, DateOnly day)
    {
        if (rates.Spot.On(day)?.Date == day)
        {
            return ArrivalStatus.Delivered;
        }

        return EuronextCalendar.Instance.IsTradingDay(day) ? ArrivalStatus.Awaited : ArrivalStatus.Shut;
    }
}
