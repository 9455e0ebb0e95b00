using System.Runtime.InteropServices;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>Applies a day's events to a composition, live or pending.</summary>
internal static class Opening
{
    /// <summary>
    /// Leavers, swaps and share updates come first, and then the other events in order of date.
    /// Above that order stands one principle: the index has what a holder of its shares has.
    /// </summary>
    public static OpeningBook Apply(
        Quotes quotes,
        Basket basket,
        DateOnly previous,
        DateOnly day,
        IReadOnlyList<ShareUpdate> updates,
        Outlook? outlook = null
    )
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

        if (book.Policy.TestsParent)
        {
            SplitUps.Apply(book);
        }

        for (var index = 0; index < updates.Count; index++)
        {
            if (updates[index].From > previous && updates[index].From <= day)
            {
                UpdateShares(book, updates[index].Security);
            }
        }

        EventQueue.ApplyRest(book);
        return book;
    }

    private static void FollowMembers(OpeningBook book, string index)
    {
        var rule = book.Policy.Section;
        var members = book
            .Quotes.Market.MembersOn(index, book.Day)
            .FindAll(member => member.LeftBy(book.Day) is null || book.Holds(member));
        var leavers = book
            .Before.Positions.Select(position => position.Security)
            .Except(members)
            .Except(book.SpinOffs.Select(spinOff => spinOff.Child));
        foreach (var leaver in leavers)
        {
            if (book.Find(leaver) is { } line)
            {
                book.RemoveAtClose(line, "member_leaves", rule, $"no longer a member of {index}");
            }
        }

        foreach (var joiner in members.Where(member => !book.Holds(member) && !StartsTrading(member, book)))
        {
            var line = book.Add(new Position(joiner, 1, 1, 1), EventQueue.MarketPrice(book, joiner));
            var detail = $"a new member of {index}; it joins at {line.Show(line.Close)}";
            book.Entries.Add(new Entry(joiner, "member_joins", rule, detail, line.Value));
        }
    }

    /// <summary>Spun off or relisted at this open, so it has no close yet that it could join at.</summary>
    private static bool StartsTrading(Security security, OpeningBook book)
    {
        var isSpunOff = security.SpunOffBy is { } origin && origin.Date > book.Previous && origin.Date <= book.Day;
        var isRelisted =
            security.ListingEventsBy(book.Day) is [.., { Value.Type: ActionType.Relisting } latest]
            && latest.Date > book.Previous;
        return isSpunOff || isRelisted;
    }

    private static void UpdateShares(OpeningBook book, Security security)
    {
        if (
            book.Policy.ShareUpdates is not { } rule
            || security.SharesOn(book.Previous) is not { } listed
            || book.Find(security) is not { } line
        )
        {
            return;
        }

        // The count is that of the last close, and the line may have undergone an event of this open already.
        var shares = listed * line.ShareFactor;
        var freeFloat = book.Quotes.Rules.FreeFloat.Of(security, book.Previous);
        var detail =
            $"shares {line.Shares.Plain()} become {shares.Plain()}, "
            + $"free float {line.FreeFloat.Percent()} becomes {freeFloat.Percent()}";
        var valueBefore = line.Value;
        line.Shares = shares;
        line.FreeFloat = freeFloat;
        book.Entries.Add(new Entry(security, "share_update", rule.Section, detail, line.Value - valueBefore));
    }
}
