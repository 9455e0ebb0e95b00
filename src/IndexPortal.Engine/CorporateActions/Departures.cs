using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// The removals, bids and ratings that take a constituent out. One that is overdue, because it was delivered late,
/// applies at once.
/// </summary>
internal static class Departures
{
    /// <summary>False only if <see cref="Apply"/> has nothing to do for the security on any day through this one.</summary>
    public static bool MayBeDue(Security security, DateOnly through, Quotes quotes) =>
        !security.ListingEventsBy(through).IsEmpty
        || quotes.Directions.For(RulingKind.RemovalTerms, security, DateOnly.MinValue) is not null
        || (quotes.Rules.Actions.RatingExit is { } rating && WasEverRated(security, rating, through));

    /// <param name="positions">In order of id: the book's, or at least those for which something may be due.</param>
    public static void Apply(OpeningBook book, ReadOnlySpan<Position> positions)
    {
        foreach (var position in positions)
        {
            var security = position.Security;
            if (RemovalTerms(security, book) is { } terms)
            {
                if (terms.Date <= book.Day && book.Find(security) is { } leaver)
                {
                    RemoveByException(book, leaver, terms);
                }
            }
            else if (DueExit(security, book) is { } exit && book.Find(security) is { } line)
            {
                if (exit.Type == ActionType.Removal)
                {
                    Remove(book, line, exit);
                }
                else
                {
                    Takeovers.Apply(book, line, exit);
                }
            }
            else if (DueRating(security, book) is { } rating && book.Find(security) is { } rated)
            {
                book.RemoveAtClose(rated, "rating_exit", rating.Section, $"rated {rating.Rating}");
            }
        }
    }

    /// <summary>True if the security has left the market, or would leave the index at this open.</summary>
    public static bool IsLeaving(Security security, OpeningBook book)
    {
        if (DueExit(security, book) is not null || DueRating(security, book) is not null)
        {
            return true;
        }

        return book.Quotes.Arithmetic.FollowsHolder
            && (RemovalTerms(security, book)?.Date <= book.Day || SplitUps.NothingStays(book, security));
    }

    /// <summary>
    /// Takes a share that leaves at a set price through the events that went ex by this open, as its holder would go.
    /// </summary>
    /// <param name="date">The price is for one share of this date.</param>
    /// <returns>The price for each share that the line has afterwards, in the line's currency.</returns>
    public static double PrepareExit(OpeningBook book, Line line, Money price, DateOnly date)
    {
        var security = line.Security;
        EventQueue.ApplyAhead(book, security, book.Day);
        var converted = book.ExPricesOf(security).Convert(price, book.Previous);
        return book.Quotes.Arithmetic.FollowsHolder
            ? converted / EventQueue.SharesSince(book, security, date)
            : converted;
    }

    /// <summary>The same for a price that an exception sets: it is for a share of the day on which it leaves.</summary>
    public static double PrepareExit(OpeningBook book, Line line, double price) =>
        PrepareExit(book, line, new Money(price, line.Security.CurrencyOn(book.Day)), book.Day);

    /// <summary>An exception that takes the security out at this open or a later one.</summary>
    private static Ruling? RemovalTerms(Security security, OpeningBook book) =>
        book.RulingOn(RulingKind.RemovalTerms, security) is { } terms && terms.Date > book.Previous ? terms : null;

    /// <summary>
    /// The bid or removal that takes the security out by this open. A relisting ends an exit that is overdue,
    /// but does not undo one that falls due at this open.
    /// </summary>
    private static CorporateAction? DueExit(Security security, OpeningBook book)
    {
        var events = security.ListingEventsBy(book.Day);
        var sinceLastRelisting = events.Length - security.ExitsBy(book.Day).Length;
        for (var index = 0; index < events.Length; index++)
        {
            var exit = events[index].Value;
            var isRelisted = index < sinceLastRelisting;
            if (
                exit.Type == ActionType.Relisting
                || (isRelisted && book.Policy.Bids.LatestOutFrom(exit, book.Quotes) <= book.Previous)
            )
            {
                continue;
            }

            var outFrom = OutFrom(exit, book);
            if (outFrom <= book.Day && (!isRelisted || outFrom > book.Previous))
            {
                return exit;
            }
        }

        return null;
    }

    /// <summary>The first day on which the security is out; null if that is not known at this open, or never.</summary>
    private static DateOnly? OutFrom(CorporateAction exit, OpeningBook book)
    {
        if (exit.Type == ActionType.Removal)
        {
            return exit.Date;
        }

        var ruling = book.RulingOn(RulingKind.BidTreatment, exit.Security);
        if (exit.Date >= book.Day || ruling?.Treatment == BidTreatment.Stay)
        {
            return null;
        }

        return ruling?.Date ?? book.Policy.Bids.OutFrom(exit, book.Quotes);
    }

    private static RatingExit? DueRating(Security security, OpeningBook book) =>
        book.Policy.RatingExit is { } rating && rating.Matches(security.ResearchOn(rating.Field, book.RatedBy))
            ? rating
            : null;

    private static bool WasEverRated(Security security, RatingExit rating, DateOnly through)
    {
        if (!security.Research.TryGetValue(rating.Field, out var ratings))
        {
            return false;
        }

        foreach (var (_, value) in ratings.Through(through))
        {
            if (rating.Matches(value))
            {
                return true;
            }
        }

        return false;
    }

    private static void RemoveByException(OpeningBook book, Line line, Ruling terms)
    {
        var type = ActionType.Removal.Name();
        if (terms.Price is not { } given)
        {
            book.RemoveAtClose(line, type, terms.Rule, $"removed by {terms.Reference}");
            return;
        }

        var price = PrepareExit(book, line, given);
        book.Remove(line, price, type, terms.Rule, $"removed by {terms.Reference}; it leaves at {line.Show(price)}");
    }

    private static void Remove(OpeningBook book, Line line, CorporateAction removal)
    {
        var type = removal.Type.Name();
        var rule = book.Policy.SectionOf(removal.Type);
        var isWrittenOff = book.Policy.SuspendedLeaveAtZero && line.Security.SuspensionOn(removal.Date) is not null;
        if (!removal.HasPrice && !isWrittenOff)
        {
            book.RemoveAtClose(line, type, rule, "removed at its last close");
            return;
        }

        var given = removal.HasPrice ? removal.Price : new Money(0, line.Currency);
        var price = PrepareExit(book, line, given, removal.Date);
        var basis = removal.HasPrice ? $"the price set is {given}" : "removed while suspended";
        book.Remove(line, price, type, rule, $"{basis}; it leaves at {line.Show(price)}");
    }
}
