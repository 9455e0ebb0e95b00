using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Gating;

/// <summary>Says which constituents depend on an exchange rate.</summary>
internal static class CurrencyExposure
{
    /// <summary>
    /// The positions whose value in the index's currency depends on another currency's rate to the euro. If that is the
    /// index's own currency, they are all the foreign ones.
    /// </summary>
    public static List<Position> To(string currency, Basket basket, string indexCurrency, DateOnly day)
    {
        var exposed = new List<Position>();
        foreach (var held in basket.Positions)
        {
            var shareCurrency = Currencies.Major(held.Security.CurrencyOn(day));
            if (shareCurrency != indexCurrency && (shareCurrency == currency || indexCurrency == currency))
            {
                exposed.Add(held);
            }
        }

        return exposed;
    }
}
