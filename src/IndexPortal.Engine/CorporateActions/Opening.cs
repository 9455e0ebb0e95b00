using System.Runtime.InteropServices;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>Applies a day's events to a composition, live or pending.</summary>
internal static class Opening
{
    /// <summary>Leavers, swaps and share updates first; then splits and bonus issues; then the rest, whose amounts are per new share.</summary>
    public static OpeningBook Apply(Quotes quotes, Basket basket, DateOnly previous, DateOnly day, IReadOnlyList<ShareUpdate> updates, Outlook? outlook = null)
    {
        var book = new OpeningBook(quotes, basket, previous, day);
        Departures.Apply(book, outlook is null ? basket.Positions : CollectionsMarshal.AsSpan(outlook.MayLeave));
        if (basket.SpinOffs.Count > 0)
        {
            SpinOffs.Test(book);
        }

        if (book.Policy.FollowedIndex is { } followed)
        {
            FollowMembers(book, followed);
        }

        for (var index = 0; index < updates.Count; index++)
        {
            if (updates[index].From > previous && updates[index].From <= day)
            {
                UpdateShares(book, updates[index].Security);
            }
        }

        foreach (var (_, action) in quotes.Market.Actions.Between(previous, day))
        {
            if (action.Type is not (ActionType.Bid or ActionType.Removal) && book.Find(action.Security) is { } line)
            {
                PriceEvents.Apply(book, line, action);
            }
        }

        return book;
    }

    private static void FollowMembers(OpeningBook book, string index)
    {
        var members = book.Quotes.Market.MembersOn(index, book.Day).Where(member => member.LeftBy(book.Day) is null || book.Holds(member)).ToList();
        foreach (var leaver in book.Before.Positions.Select(position => position.Security).Except(members).Except(book.SpinOffs.Select(spinOff => spinOff.Child)))
        {
            if (book.Find(leaver) is { } line)
            {
                book.Remove(line, line.Close, "member_leaves", book.Policy.Section, $"no longer a member of {index}; it leaves at {book.Money(line.Close, leaver)}");
            }
        }

        foreach (var joiner in members.Where(member => !book.Holds(member) && !StartsTrading(member, book)))
        {
            var line = book.Add(new Position(joiner, 1, 1, 1), book.Quotes.Close(joiner, book.Previous));
            book.Entries.Add(new Entry(joiner, "member_joins", book.Policy.Section, $"a new member of {index}; it joins at {book.Money(line.Close, joiner)}", line.Value));
        }
    }

    /// <summary>Spun off or relisted at this open, so it has no close yet that it could join at.</summary>
    private static bool StartsTrading(Security security, OpeningBook book) =>
        (security.SpunOffBy is { } origin && origin.Date > book.Previous && origin.Date <= book.Day)
        || (security.ListingEventsBy(book.Day) is [.., { Value.Type: ActionType.Relisting } latest] && latest.Date > book.Previous);

    private static void UpdateShares(OpeningBook book, Security security)
    {
        if (book.Policy.ShareUpdates is { } rule && security.SharesOn(book.Previous) is { } shares && book.Find(security) is { } line)
        {
            var (before, freeFloat) = (line.Value, book.Quotes.Rules.FreeFloat.Of(security, book.Previous));
            var detail = $"shares {line.Shares.Plain()} become {shares.Plain()}, free float {line.FreeFloat.Percent()} becomes {freeFloat.Percent()}";
            (line.Shares, line.FreeFloat) = (shares, freeFloat);
            book.Entries.Add(new Entry(security, "share_update", rule.Section, detail, line.Value - before));
        }
    }
}
