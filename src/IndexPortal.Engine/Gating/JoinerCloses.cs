using IndexPortal.Engine.CorporateActions;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Gating;

/// <summary>Says who joins an index at a close, and which of them lack that close.</summary>
internal static class JoinerCloses
{
    /// <summary>The members of a followed index that join at the day's open, at the previous close.</summary>
    public static List<Security> NewMembers(Quotes quotes, Basket live, DateOnly previous, DateOnly day)
    {
        // Without the members table the close is refused, and says why.
        if (
            quotes.Rules.Actions.FollowedIndex is not { } followed
            || !quotes.Market.Members.TryGetValue(followed, out var membership)
        )
        {
            return [];
        }

        var book = new OpeningBook(quotes, live, previous, day);
        return membership.On(day).FindAll(member => ListedMembers.IsDueToJoin(member, book, followed));
    }

    /// <summary>
    /// True if it should have a close of the day and has none. It need not if its exchange is shut, or if it is
    /// suspended or on its way out.
    /// </summary>
    public static bool Lacks(Security joiner, DateOnly day, Quotes quotes)
    {
        if (joiner.Prices.HasClose(day) || joiner.SuspensionOn(day) is not null)
        {
            return false;
        }

        var isKept = quotes.Directions.For(RulingKind.BidTreatment, joiner, day)?.Treatment == BidTreatment.Stay;
        var isShut = quotes.Market.Exchanges.IsOpen(joiner.ExchangeOn(day), day) == false;
        return !isShut && (joiner.LeftBy(day) is null || isKept);
    }
}
