using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>Removals, bids and ratings that take a constituent out. One that is overdue, because it was delivered late, applies at once.</summary>
internal static class Departures
{
    /// <summary>False only if <see cref="Apply"/> has nothing to do for the security on any day through this one.</summary>
    public static bool MayBeDue(Security security, DateOnly through, Quotes quotes) =>
        !security.ListingEventsBy(through).IsEmpty
        || quotes.Directions.For(RulingKind.RemovalTerms, security, DateOnly.MinValue) is not null
        || (quotes.Rules.Actions.RatingExit is { } rating && WasEverRated(security, rating, through));

    /// <param name="positions">In order of id: the book's, or at least those for which something <see cref="MayBeDue"/>.</param>
    public static void Apply(OpeningBook book, ReadOnlySpan<Position> positions)
    {
        foreach (var position in positions)
        {
            var security = position.Security;
            if (book.RulingOn(RulingKind.RemovalTerms, security) is { } terms && terms.Date > book.Previous)
            {
                if (terms.Date <= book.Day && book.Find(security) is { } leaver)
                {
                    var price = terms.Price ?? leaver.Close;
                    book.Remove(leaver, price, ActionType.Removal.Name(), terms.Rule, $"by {terms.Reference}, it leaves at {book.Money(price, security)}");
                }
            }
            else if (DueExit(security, book) is { } exit && book.Find(security) is { } line)
            {
                (exit.Type == ActionType.Removal ? Remove : (Action<OpeningBook, Line, CorporateAction>)TakeOver)(book, line, exit);
            }
            else if (DueRating(security, book) is { } rating && book.Find(security) is { } rated)
            {
                book.Remove(rated, rated.Close, "rating_exit", rating.Section, $"rated {rating.Rating}; it leaves at {book.Money(rated.Close, security)}");
            }
        }
    }

    /// <summary>A relisting makes a share a candidate again and ends an overdue exit. It does not undo one that falls due at this open.</summary>
    private static CorporateAction? DueExit(Security security, OpeningBook book)
    {
        var events = security.ListingEventsBy(book.Day);
        for (var index = 0; index < events.Length; index++)
        {
            var (date, exit) = events[index];
            var relisted = index < events.Length - security.ExitsBy(book.Day).Length;
            if (exit.Type == ActionType.Relisting || (relisted && book.Policy.Bids.LatestOutFrom(date, book.Quotes) <= book.Previous))
            {
                continue;
            }

            var outFrom = exit.Type == ActionType.Removal ? date : date < book.Day ? OutFrom(exit, book) : DateOnly.MaxValue;
            if (outFrom <= book.Day && (!relisted || outFrom > book.Previous))
            {
                return exit;
            }
        }

        return null;
    }

    private static DateOnly OutFrom(CorporateAction bid, OpeningBook book) => book.RulingOn(RulingKind.BidTreatment, bid.Security) is var ruling && ruling?.Treatment == BidTreatment.Stay
        ? DateOnly.MaxValue
        : ruling?.Date ?? book.Policy.Bids.OutFrom(bid, book.Quotes);

    private static RatingExit? DueRating(Security security, OpeningBook book) =>
        book.Policy.RatingExit is { } rating && rating.Matches(security.ResearchOn(rating.Field, book.RatedBy)) ? rating : null;

    private static bool WasEverRated(Security security, RatingExit rating, DateOnly through)
    {
        foreach (var (_, value) in security.Research.TryGetValue(rating.Field, out var ratings) ? ratings.Through(through) : [])
        {
            if (rating.Matches(value))
            {
                return true;
            }
        }

        return false;
    }

    private static void Remove(OpeningBook book, Line line, CorporateAction removal)
    {
        var suspended = book.Policy.SuspendedLeaveAtZero && line.Security.SuspensionOn(removal.Date) is not null;
        var (price, basis) = removal.Terms.Price is { } given ? (given, "the price set") : suspended ? (0, "being suspended") : (line.Close, "its last close");
        Leave(book, line, removal, price, $"it leaves at {book.Money(price, line.Security)}, {basis}");
    }

    private static void TakeOver(OpeningBook book, Line target, CorporateAction bid)
    {
        var (quotes, rule) = (book.Quotes, book.Policy.Bids);
        var atLastClose = $"it leaves at {book.Money(target.Close, target.Security)}";
        var ruling = book.RulingOn(RulingKind.BidTreatment, target.Security);
        var byException = ruling is null ? "" : $", by {ruling.Reference}";
        if ((ruling is null ? rule.Buyer(bid, quotes) : ruling.Treatment == BidTreatment.Swap ? bid.Other : null) is not { } buyer)
        {
            var price = ruling?.Price ?? target.Close;
            Leave(book, target, bid, price, $"cash bid of {bid.Date.Iso()}{byException}; it leaves at {book.Money(price, target.Security)}");
            return;
        }

        var leaving = DueExit(buyer, book) is not null || DueRating(buyer, book) is not null;
        if ((leaving ? "it has left the market or the index" : ruling is not null ? null : rule.Admission.Objection(buyer, book.Previous, book.Before, quotes)) is { } objection)
        {
            Leave(book, target, bid, target.Close, $"share bid of {bid.Date.Iso()} by {buyer.Id}, which is not admitted: {objection}; {atLastClose}");
            return;
        }

        // The terms are per share on the bid's date, and either company may have split since.
        var targetSplit = target.Security.SplitFactor(bid.Date, book.Previous);
        var ratio = bid.Ratio * buyer.SplitFactor(bid.Date, book.Previous) / targetSplit;
        var cash = bid.Terms.Amount is { } amount ? quotes.Convert(amount, bid.AmountCurrency, quotes.Rules.Currency, book.Previous) / targetSplit : 0;
        var line = book.Find(buyer) is { Held: > 0 } held ? held : book.Add(new Position(buyer, 0, target.FreeFloat, target.Capping), quotes.Close(buyer, book.Previous));
        var before = line.Value;
        line.Shares += line.Shares == 0 ? ratio * target.Shares : ratio * target.Held / (line.FreeFloat * line.Capping);
        var exitPrice = rule.ExitsAtOffer ? ((ratio * line.Close * line.Rate) + cash) / target.Rate : target.Close;
        var detail = $"share bid of {bid.Date.Iso()}{byException}; it leaves at {book.Money(exitPrice, target.Security)} and the index gains {ratio.Plain()} shares of {buyer.Id} for each it held";
        Leave(book, target, bid, exitPrice, detail, line.Value - before);
    }

    private static void Leave(OpeningBook book, Line line, CorporateAction action, double price, string detail, double valueGained = 0) =>
        book.Remove(line, price, action.Type.Name(), book.Policy.SectionOf(action.Type), detail, valueGained);
}
