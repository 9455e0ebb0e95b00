using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>Looks for the prices and rates that an index needs on a day and does not have.</summary>
internal sealed class GapChecks(Quotes quotes)
{
    private readonly PriceGapChecks prices = new(quotes);
    private readonly RateGapChecks rates = new(quotes);

    /// <param name="state">The index at the close before the day.</param>
    /// <param name="outlook">If there is one, it covers the state's basket on both days.</param>
    public IEnumerable<Finding> Run(IndexState state, DateOnly day, Outlook? outlook)
    {
        var hasAllCloses = outlook is { MayLackClose.Count: 0 };
        if (hasAllCloses && quotes.Market.Rates.Count == 0)
        {
            return [];
        }

        var findings = new List<Finding>();
        var weights = new WeightsAtClose(quotes, state, outlook);
        var mayLackClose = outlook?.MayLackClose ?? (IEnumerable<Position>)state.Live.Positions;
        prices.Run(mayLackClose, state, day, weights, findings);
        rates.Run(state, day, weights, findings);
        return findings;
    }
}
