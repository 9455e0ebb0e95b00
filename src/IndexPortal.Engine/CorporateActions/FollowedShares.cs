using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Keeps each constituent at its latest share count and free float. A row counts from the day after its date.
/// </summary>
/// <remarks>
/// Each open compares what is held with the table, and does not only look for new rows. So a row that was missed, or a
/// composition that was taken over, cannot stay out of step.
/// </remarks>
internal static class FollowedShares
{
    /// <summary>The type of the adjustments.</summary>
    public const string TypeName = "share_update";

    /// <summary>Counts this close differ only by the order in which splits were multiplied.</summary>
    private const double SameCount = 1e-12;

    /// <summary>The last date whose rows count at that day's open.</summary>
    public static DateOnly CountedBy(DateOnly day) => day.AddDays(-1);

    /// <summary>
    /// True if the position may need an update at an open after the first day, through the second. If not,
    /// <see cref="Update"/> has nothing to do for it.
    /// </summary>
    public static bool MayChange(Position held, DateOnly first, DateOnly last, Quotes quotes)
    {
        var security = held.Security;
        return !security.Shares.Between(first, last).IsEmpty
            || !security.Holdings.Between(first, last).IsEmpty
            || !security.Actions.Between(first, last).IsEmpty
            || security.SharesOn(first) is not { } listed
            || !AreSame(held.Shares, listed)
            || held.FreeFloat != quotes.Rules.FreeFloat.Of(security, first);
    }

    /// <summary>Brings one security's line up to date, if the index holds it.</summary>
    public static void Update(OpeningBook book, Security security, FollowedSharesRule rule)
    {
        // Until its first close a spun-off company is what the parent handed out, and makes up for the parent's fall.
        if (!book.Holds(security) || book.AwaitsTest(security))
        {
            return;
        }

        var countedBy = CountedBy(book.Day);
        if (security.Shares.On(countedBy) is not { } row)
        {
            RequireHandedOut(security, book);
            return;
        }

        UndergoEventsInCount(book, security, row.Date);
        if (book.PositionOf(security) is not { } held)
        {
            return;
        }

        var listed = row.Value.Shares * EventQueue.SharesSince(book, security, row.Date);
        var keepsShares = AreSame(held.Shares, listed) || IsOvertaken(book, security, row.Date);
        var shares = keepsShares ? held.Shares : listed;
        var freeFloat = book.Quotes.Rules.FreeFloat.Of(security, countedBy);
        if ((!keepsShares || freeFloat != held.FreeFloat) && book.Find(security) is { } line)
        {
            var valueBefore = line.Value;
            var detail = Describe(line, shares, freeFloat, row.Date);
            line.Shares = shares;
            line.FreeFloat = freeFloat;
            book.Entries.Add(new Entry(security, TypeName, rule.Section, detail, line.Value - valueBefore));
        }
    }

    /// <summary>What the index holds of a joiner, in the shares of the previous close.</summary>
    /// <exception cref="RefusalException">If it has no share count yet.</exception>
    public static Position PositionOf(Security joiner, OpeningBook book)
    {
        var countedBy = CountedBy(book.Day);
        var row = joiner.Shares.On(countedBy) ?? throw NoCount(joiner, book);
        var shares = row.Value.Shares * EventQueue.SharesSince(book, joiner, row.Date);
        return new Position(joiner, shares, book.Quotes.Rules.FreeFloat.Of(joiner, countedBy), Capping: 1);
    }

    private static bool AreSame(double held, double listed) => Math.Abs(held - listed) <= SameCount * listed;

    private static string Describe(Line line, double shares, double freeFloat, DateOnly countDate)
    {
        var ofShares =
            shares == line.Shares
                ? $"shares stay {shares.Plain()}"
                : $"by the count of {countDate.Iso()}, shares {line.Shares.Plain()} become {shares.Plain()}";
        var ofFreeFloat =
            freeFloat == line.FreeFloat
                ? $"free float stays {freeFloat.Percent()}"
                : $"free float {line.FreeFloat.Percent()} becomes {freeFloat.Percent()}";
        return $"{ofShares}, {ofFreeFloat}, at {line.Show(line.Close)}";
    }

    /// <summary>Only a spun-off company can do without a count: it keeps the shares that were handed out.</summary>
    private static void RequireHandedOut(Security security, OpeningBook book)
    {
        if (security.SpunOffBy is not { } spinOff || spinOff.Date > book.Day)
        {
            throw NoCount(security, book);
        }
    }

    private static RefusalException NoCount(Security security, OpeningBook book) =>
        new(
            $"The index holds {security.Id} on {book.Day.Iso()}, but it has no share count on or before "
                + $"{CountedBy(book.Day).Iso()}. Add it to the shares table: a row counts from the day after its date."
        );

    /// <summary>
    /// A count dated on a closed day already shows the events since the previous close. A split can be divided out of
    /// it, but what another event does to the shares is known only once it is applied.
    /// </summary>
    private static void UndergoEventsInCount(OpeningBook book, Security security, DateOnly countDate)
    {
        foreach (var (date, action) in security.Actions.Between(book.Previous, countDate))
        {
            if (action.Type is ActionType.Rights or ActionType.Tender or ActionType.Scrip)
            {
                EventQueue.ApplyAhead(book, security, date);
            }
        }
    }

    /// <summary>
    /// True if a rights issue or tender since the count may have changed the index's shares. A count is not carried
    /// through those, so it would undo them.
    /// </summary>
    private static bool IsOvertaken(OpeningBook book, Security security, DateOnly countDate)
    {
        foreach (var (_, action) in security.Actions.Between(countDate, book.Previous))
        {
            var isTakenUp = action.Type == ActionType.Rights && book.Policy.TakesUp(action);
            var isTendered = action.Type == ActionType.Tender && book.Policy.TenderPremium is not null;
            if (isTakenUp || isTendered)
            {
                return true;
            }
        }

        return false;
    }
}
