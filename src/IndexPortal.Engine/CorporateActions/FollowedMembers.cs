using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Keeps an index that follows another in step with it. Members join and leave on their own dates, with one share each.
/// </summary>
internal static class FollowedMembers
{
    /// <summary>The type of a joiner's adjustment.</summary>
    public const string Joins = "member_joins";

    /// <summary>The type of a leaver's adjustment.</summary>
    public const string Leaves = "member_leaves";

    /// <summary>
    /// True if the index follows another, and a constituent that has traded is not among its members on the day.
    /// </summary>
    public static bool IsDropped(Security held, DateOnly day, Quotes quotes) =>
        quotes.Rules.Actions.FollowedIndex is { } followed
        && held.Prices.RowOn(day) >= 0
        && !quotes.Market.IsMember(held, followed, day)
        && quotes.Directions.For(RulingKind.KeepSpinOff, held, day) is null;

    public static void Apply(OpeningBook book, string followed)
    {
        // A member that has left the market does not join again, but one that is still held stays until it is due out.
        var listed = book.Quotes.Market.MembersOn(followed, book.Day);
        var members = listed.FindAll(member => member.LeftBy(book.Day) is null || book.Holds(member));
        RemoveLeavers(book, members, followed);
        AddJoiners(book, members, followed);
    }

    /// <summary>Takes out what is no longer a member, except for spun-off companies that await their test.</summary>
    private static void RemoveLeavers(OpeningBook book, List<Security> members, string followed)
    {
        var held = book.Before.Positions.Select(position => position.Security);
        var untested = book.SpinOffs.Select(spinOff => spinOff.Child);
        foreach (var leaver in held.Except(members).Except(untested))
        {
            if (book.Find(leaver) is { } line)
            {
                book.RemoveAtClose(line, Leaves, book.Policy.Section, $"no longer a member of {followed}");
            }
        }
    }

    private static void AddJoiners(OpeningBook book, List<Security> members, string followed)
    {
        foreach (var joiner in members.Where(member => !book.Holds(member) && !StartsTrading(member, book)))
        {
            var position = new Position(joiner, Shares: 1, FreeFloat: 1, Capping: 1);
            var line = book.Add(position, EventQueue.MarketPrice(book, joiner));
            var detail = $"a new member of {followed}; it joins at {line.Show(line.Close)}";
            book.Entries.Add(new Entry(joiner, Joins, book.Policy.Section, detail, line.Value));
        }
    }

    /// <summary>
    /// True if it is spun off or relisted at this open, and so has no close yet that it could join at.
    /// </summary>
    private static bool StartsTrading(Security security, OpeningBook book)
    {
        var isSpunOff = security.SpunOffBy is { } spinOff && spinOff.Date > book.Previous && spinOff.Date <= book.Day;
        var isRelisted =
            security.ListingEventsBy(book.Day) is [.., var latest]
            && latest.Value.Type == ActionType.Relisting
            && latest.Date > book.Previous;
        return isSpunOff || isRelisted;
    }
}
