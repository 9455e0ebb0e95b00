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
    /// <summary>
    /// True if the security may have to leave on some day through this one. If not, <see cref="Apply"/> has nothing to
    /// do for it.
    /// </summary>
    public static bool MayBeDue(Security security, DateOnly through, Quotes quotes) =>
        !security.ListingEventsBy(through).IsEmpty
        || quotes.Directions.For(RulingKind.RemovalTerms, security, DateOnly.MinValue) is not null
        || (quotes.Rules.Actions.RatingExit is { } rating && WasEverRated(security, rating, through));

    /// <summary>Takes out each position that is due to leave at this open.</summary>
    /// <param name="positions">In order of id: the book's, or at least those for which something may be due.</param>
    public static void Apply(OpeningBook book, ReadOnlySpan<Position> positions)
    {
        foreach (var position in positions)
        {
            RemoveIfDue(book, position.Security);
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

    /// <summary>
    /// Does the same for a price that an exception sets. That price is for a share of the day on which it leaves.
    /// </summary>
    public static double PrepareExit(OpeningBook book, Line line, double price) =>
        PrepareExit(book, line, new Money(price, line.Security.CurrencyOn(book.Day)), book.Day);

    /// <summary>Applies the first that the security has of an exception, a bid or removal, and a rating.</summary>
    private static void RemoveIfDue(OpeningBook book, Security security)
    {
        if (RemovalTerms(security, book) is { } terms)
        {
            // Until the exception's date the security stays, whatever its own events say.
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
        var firstAfterRelistings = events.Length - security.ExitsBy(book.Day).Length;
        for (var index = 0; index < events.Length; index++)
        {
            var exit = events[index].Value;
            if (exit.Type == ActionType.Relisting)
            {
                continue;
            }

            var wasRelisted = index < firstAfterRelistings;
            var isDue = wasRelisted ? FallsDueAtThisOpen(exit, book) : OutFrom(exit, book) <= book.Day;
            if (isDue)
            {
                return exit;
            }
        }

        return null;
    }

    private static bool FallsDueAtThisOpen(CorporateAction exit, OpeningBook book)
    {
        // An exit that is long past is ruled out first, because its exact day may need prices.
        if (book.Policy.Bids.LatestOutFrom(exit, book.Quotes) <= book.Previous)
        {
            return false;
        }

        return OutFrom(exit, book) is { } outFrom && outFrom > book.Previous && outFrom <= book.Day;
    }

    /// <summary>
    /// The first day on which the security is out. It is null if that is not known at this open, or if an exception
    /// keeps the security.
    /// </summary>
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

    /// <summary>The rule book's rating exit, if the security has that rating and its notice has run out.</summary>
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
