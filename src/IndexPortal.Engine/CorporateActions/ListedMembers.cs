using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Keeps an index at the members of another, each at its listed shares. They join and leave on their own dates, at the
/// close before. <see cref="FollowedMembers"/> does that for an index of one share each.
/// </summary>
internal static class ListedMembers
{
    public static void Apply(OpeningBook book, string followed, FollowedSharesRule rule)
    {
        var members = book.Quotes.Market.MembersOn(followed, book.Day);
        RemoveLeavers(book, members, followed);
        foreach (var member in members)
        {
            if (IsDueToJoin(member, book, followed))
            {
                Join(book, member, followed);
                FollowedShares.Update(book, member, rule);
            }
        }
    }

    /// <summary>True if a member that the index does not hold comes in at this open.</summary>
    public static bool IsDueToJoin(Security member, OpeningBook book, string followed) =>
        !book.Holds(member)
        && book.SetAside?.Contains(member) != true
        && !IsOut(member, book)
        && !AwaitsFirstClose(member, book)
        && !IsHandedOut(member, book, followed);

    /// <summary>
    /// True if a bid, a removal, a rating or an exception has taken it out. That holds although it is still listed as a
    /// member.
    /// </summary>
    public static bool IsOut(Security member, OpeningBook book) =>
        Departures.IsLeaving(member, book) || book.RulingOn(RulingKind.RemovalTerms, member)?.Date <= book.Day;

    /// <summary>True if it was spun off or relisted, and has had no close yet that it could join at.</summary>
    public static bool AwaitsFirstClose(Security member, OpeningBook book)
    {
        var row = member.Prices.RowOn(book.Previous);
        if (member.ListingEventsBy(book.Day) is [.., var latest] && latest.Value.Type == ActionType.Relisting)
        {
            return row < 0 || member.Prices.Date(row) < latest.Date;
        }

        return row < 0 && member.SpunOffBy?.Date <= book.Day;
    }

    /// <summary>True if a constituent spins it off at this open, so that it enters at no value instead.</summary>
    private static bool IsHandedOut(Security member, OpeningBook book, string followed)
    {
        if (member.SpunOffBy is not { } spinOff || spinOff.Date <= book.Previous || spinOff.Date > book.Day)
        {
            return false;
        }

        var parent = spinOff.Security;
        return book.Quotes.Market.IsMember(parent, followed, book.Day) && !IsOut(parent, book);
    }

    /// <summary>Takes out what is no member, unless it awaits its first close or an exception keeps it.</summary>
    private static void RemoveLeavers(OpeningBook book, List<Security> members, string followed)
    {
        var listed = members.ToHashSet();
        foreach (var held in book.Before.Positions)
        {
            var security = held.Security;
            var stays =
                listed.Contains(security)
                || book.AwaitsTest(security)
                || book.RulingOn(RulingKind.KeepSpinOff, security) is not null;
            if (!stays && book.Find(security) is { } line)
            {
                var why = $"no longer a member of {followed}, with {Holding(line)}";
                book.RemoveAtClose(line, FollowedMembers.Leaves, book.Policy.Section, why);
            }
        }
    }

    private static void Join(OpeningBook book, Security joiner, string followed)
    {
        var close = book.Quotes.FindClose(joiner, book.Previous)
            ?? throw new RefusalException(
                $"{joiner.Id} is a member of {followed} on {book.Day.Iso()}, but has no close on or before "
                    + $"{book.Previous.Iso()} to join at. Add it to the prices table, or correct the member's 'from'."
            );
        var line = book.Add(FollowedShares.PositionOf(joiner, book), close);
        var detail = $"a new member of {followed}, with {Holding(line)}; it joins at {line.Show(close)}";
        book.Entries.Add(new Entry(joiner, FollowedMembers.Joins, book.Policy.Section, detail, line.Value));
    }

    private static string Holding(Line line) =>
        $"{line.Shares.Plain()} shares and a free float of {line.FreeFloat.Percent()}";
}
