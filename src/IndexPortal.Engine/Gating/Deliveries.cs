using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Gating;

/// <summary>
/// The gate's tests of whether the day's closes and rates have come. Silence is never taken for a holiday.
/// </summary>
internal static class Deliveries
{
    public static void Test(ProposedClose close, List<GateCause> causes)
    {
        TestCloses(close, causes);
        Joiners.TestCloses(close, causes);
        ExchangeRates.Test(close, causes);
        InterestArrivals.Test(close, causes);
    }

    /// <summary>Each exchange and rate that the close depends on, for the evening board.</summary>
    public static List<SourceArrival> Arrivals(ProposedClose close)
    {
        var arrivals = new List<SourceArrival>();
        foreach (var venue in close.Venues)
        {
            var expected = venue.Fresh + venue.Absent.Count(close.NeedsClose);
            var weight = close.WeightOf(venue.Positions);
            arrivals.Add(new SourceArrival(venue.Name, StatusOf(venue, close), weight, expected, venue.Fresh));
        }

        arrivals.AddRange(ExchangeRates.Arrivals(close));
        arrivals.AddRange(InterestArrivals.Arrivals(close));
        return arrivals;
    }

    /// <summary>
    /// The positions whose value in the index's currency depends on that currency's rate to the euro.
    /// </summary>
    public static List<Position> Exposed(string currency, ProposedClose close)
    {
        var indexCurrency = Currencies.Major(close.Quotes.Rules.Currency);
        return currency == Currencies.Euro
            ? []
            : CurrencyExposure.To(currency, close.After.Live, indexCurrency, close.Day);
    }

    /// <summary>
    /// Waits for an exchange that has delivered nothing. Single closes that are missing from the others are stale.
    /// </summary>
    private static void TestCloses(ProposedClose close, List<GateCause> causes)
    {
        // On most days nothing is stale, so the list is made only when it is needed.
        List<Position>? stale = null;
        foreach (var venue in close.Venues)
        {
            if (venue.Absent.Count == 0 || venue.IsShut)
            {
                continue;
            }

            if (StatusOf(venue, close) == ArrivalStatus.Awaited)
            {
                causes.Add(AwaitedCloses(venue, close));
            }
            else
            {
                stale ??= [];
                stale.AddRange(venue.Absent.Where(close.NeedsClose));
            }
        }

        if (stale is not null)
        {
            StaleCloses.Test(stale, close.WeightOf(stale), "the index", close, causes);
        }
    }

    /// <summary>An exchange has delivered once any of its securities has a close, in the index or not.</summary>
    private static ArrivalStatus StatusOf(Venue venue, ProposedClose close)
    {
        if (venue.IsShut)
        {
            return ArrivalStatus.Shut;
        }

        var isAwaited =
            venue.Fresh == 0 && venue.Absent.Exists(close.NeedsClose) && !venue.Trading(close.Market, close.Day).Any();
        return isAwaited ? ArrivalStatus.Awaited : ArrivalStatus.Delivered;
    }

    private static GateCause AwaitedCloses(Venue venue, ProposedClose close)
    {
        var weight = close.WeightOf(venue.Positions);
        var missing = $"No close has come from {venue.Name}, for {weight.Percent()} of the index.";
        var text = venue switch
        {
            { Code: "" } => $"No close has come for the securities that name no exchange or country, "
                + $"{weight.Percent()} of the index.",
            { IsOpen: null } => $"{missing} It is not known whether {venue.Code} was open: "
                + "if it was shut, add the day to the holidays table.",
            _ => $"{missing} By its calendar it was open.",
        };
        return new GateCause(GateTest.Closes, venue.Code, weight, Limit: null, text);
    }
}
