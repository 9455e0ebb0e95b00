using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Pricing;

/// <summary>Tells whether an event takes more than a share's close because the close is wrong, not the event.</summary>
internal static class SuspectClose
{
    /// <summary>The number of closes before the event among which a fall is looked for.</summary>
    private const int ClosesLookedAt = 10;

    /// <summary>A refusal that blames a fall of the close just before the event, or null if there was none.</summary>
    /// <param name="amount">What the event takes from each share.</param>
    /// <param name="largestMove">The part by which a close may fall in a day without being suspect.</param>
    public static RefusalException? Before(CorporateAction action, double amount, double largestMove)
    {
        var security = action.Security;
        var prices = security.Prices;
        var last = prices.RowOn(action.Date.AddDays(-1));
        for (var row = last; row > 0 && row > last - ClosesLookedAt && prices.Close(row) <= amount; row--)
        {
            var before = prices.Close(row - 1);
            var fall = 1 - (prices.Close(row) / before);
            var hasOwnEvent = !security.Actions.Between(prices.Date(row - 1), prices.Date(row)).IsEmpty;
            if (before > amount && fall > largestMove && !hasOwnEvent)
            {
                return new RefusalException(
                    $"The close of {security.Id} goes from {before.Plain()} to {prices.Close(row).Plain()} "
                        + $"on {prices.Date(row).Iso()}, down {fall.Percent()}, which leaves too little for {action} "
                        + $"({action.Terms.Origin}) to take {amount.Plain()}. "
                        + "Correct the close or, if it is right, the event."
                );
            }
        }

        return null;
    }
}
