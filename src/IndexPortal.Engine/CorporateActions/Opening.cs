using System.Runtime.InteropServices;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>Applies a day's events to a composition, live or pending.</summary>
internal static class Opening
{
    /// <summary>
    /// Applies the events after the previous close, through the day. Leavers, swaps and share updates come first, and
    /// then the other events in order of date. Above that order stands one principle: the index has what a holder of
    /// its shares has.
    /// </summary>
    public static OpeningBook Apply(
        Quotes quotes,
        Basket basket,
        DateOnly previous,
        DateOnly day,
        IReadOnlyList<ShareUpdate> updates,
        Outlook? outlook = null,
        IReadOnlySet<Security>? setAside = null
    )
    {
        var book = new OpeningBook(quotes, basket, previous, day) { SetAside = setAside };
        var mayLeave = outlook is null ? basket.Positions : CollectionsMarshal.AsSpan(outlook.MayLeave);
        Departures.Apply(book, mayLeave);
        if (basket.SpinOffs.Count > 0)
        {
            SpinOffs.Test(book);
        }

        FollowMembers(book);
        if (book.Policy.TestsParent)
        {
            SplitUps.Apply(book);
        }

        for (var index = 0; index < updates.Count; index++)
        {
            var update = updates[index];
            if (update.From > previous && update.From <= day)
            {
                UpdateShares(book, update.Security);
            }
        }

        FollowShares(book, outlook);
        EventQueue.ApplyRest(book);
        return book;
    }

    private static void FollowMembers(OpeningBook book)
    {
        if (book.Policy.FollowedIndex is not { } followed)
        {
            return;
        }

        if (book.Policy.FollowedShares is { } rule)
        {
            ListedMembers.Apply(book, followed, rule);
        }
        else
        {
            FollowedMembers.Apply(book, followed);
        }
    }

    private static void FollowShares(OpeningBook book, Outlook? outlook)
    {
        if (book.Policy.FollowedShares is not { } rule)
        {
            return;
        }

        var mayChange = outlook is null ? book.Before.Positions : CollectionsMarshal.AsSpan(outlook.MayHaveNewShares);
        foreach (var held in mayChange)
        {
            FollowedShares.Update(book, held.Security, rule);
        }
    }

    /// <summary>Gives a constituent the share count and free float that it had at the previous close.</summary>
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
        book.Entries.Add(new Entry(security, FollowedShares.TypeName, rule.Section, detail, line.Value - valueBefore));
    }
}
