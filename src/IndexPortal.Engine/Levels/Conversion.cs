using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// Takes a series into another currency. It has the return of someone who holds the series unhedged, and counts in
/// that currency.
/// </summary>
internal sealed record Conversion(string From, string To)
{
    /// <summary>The currencies whose rates to the euro it needs.</summary>
    public IEnumerable<string> QuotedCurrencies =>
        new[] { From, To }.Select(Currencies.Major).Where(currency => currency != Currencies.Euro);

    /// <summary>The day's spot rate, in units of the new currency for one of the old.</summary>
    public double Rate(Quotes quotes, DateOnly day) => quotes.Convert(1, From, To, day);

    /// <summary>What the rate is multiplied by from one day to another.</summary>
    public double Growth(Quotes quotes, DateOnly from, DateOnly to)
    {
        var rateBefore = Rate(quotes, from);
        return Rate(quotes, to) / rateBefore;
    }
}
