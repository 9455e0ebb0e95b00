using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Gating;

/// <summary>The gate's view of the forward rates, which only a hedged series depends on.</summary>
internal static class ForwardRates
{
    /// <summary>
    /// Whether the day's forward rate is still to come. It is awaited only where it comes daily, as it did on the last
    /// two trading days. A vendor that gives one a month stops no close.
    /// </summary>
    public static bool IsAwaited(CurrencyRates rates, ProposedClose close)
    {
        var previous = close.Before.Date;
        return !Has(rates.Forward, close.Day)
            && Has(rates.Forward, previous)
            && Has(rates.Spot, close.Day)
            && close.IsHedged
            && Has(rates.Forward, close.Quotes.Calendar.Previous(previous));
    }

    /// <summary>How far a currency's forward rate has moved against its spot rate since the previous close.</summary>
    public static double MoveAgainstSpot(string currency, ProposedClose close)
    {
        if (!close.IsHedged || !close.Market.Rates.TryGetValue(currency, out var rates))
        {
            return 0;
        }

        // A forward rate that is new is compared with the spot rate itself.
        var before = OverSpot(rates, close.Before.Date) ?? 1;
        return OverSpot(rates, close.Day) is { } now ? Math.Abs(now - before) : 0;
    }

    private static bool Has(Timeline<double> rates, DateOnly day) => rates.On(day)?.Date == day;

    private static double? OverSpot(CurrencyRates rates, DateOnly day) =>
        rates.Forward.On(day)?.Value / rates.Spot.On(day)?.Value;
}
