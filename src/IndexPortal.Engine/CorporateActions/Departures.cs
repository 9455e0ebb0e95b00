using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>Removals, bids and ratings that take a constituent out. One that is overdue, because it was delivered late, applies at once.</summary>
internal static class Departures
{
    public static void Apply(OpeningBook book)
    {
        var rating = book.Policy.RatingExit;
        var ratedBy = rating is null ? default : book.Quotes.Calendar.Add(book.Day, 1 - rating.OutAfter).AddDays(-1);
        foreach (var position in book.Before.Positions)
        {
            var security = position.Security;
            if (DueExit(security, book) is { } exit && book.Find(security) is { } line)
            {
                (exit.Type == ActionType.Removal ? Remove : (Action<OpeningBook, Line, CorporateAction>)TakeOver)(book, line, exit);
            }
            else if (rating is not null && rating.Rating.Equals(security.ResearchOn(rating.Field, ratedBy).Text, StringComparison.OrdinalIgnoreCase) && book.Find(security) is { } rated)
            {
                book.Remove(rated, rated.Close, "rating_exit", rating.Section, $"rated {rating.Rating}; it leaves at {book.Money(rated.Close, security)}");
            }
        }
    }

    private static CorporateAction? DueExit(Security security, OpeningBook book)
    {
        foreach (var (date, exit) in security.ExitsBy(book.Day))
        {
            if (exit.Type == ActionType.Removal || (date < book.Day && book.Policy.Bids.OutFrom(exit, book.Quotes) <= book.Day))
            {
                return exit;
            }
        }

        return null;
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
        if (rule.Buyer(bid, quotes) is not { } buyer)
        {
            Leave(book, target, bid, target.Close, $"cash bid of {bid.Date.Iso()}; {atLastClose}");
            return;
        }

        var leaving = DueExit(buyer, book) is not null || (book.Before.Contains(buyer) && !book.Holds(buyer));
        if ((leaving ? "it has left the market or the index" : rule.Admission.Objection(buyer, book.Previous, book.Before, quotes)) is { } objection)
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
        var detail = $"share bid of {bid.Date.Iso()}; it leaves at {book.Money(exitPrice, target.Security)} and the index gains {ratio.Plain()} shares of {buyer.Id} for each it held";
        Leave(book, target, bid, exitPrice, detail, line.Value - before);
    }

    private static void Leave(OpeningBook book, Line line, CorporateAction action, double price, string detail, double valueGained = 0) =>
        book.Remove(line, price, action.Type.Name(), book.Policy.SectionOf(action.Type), detail, valueGained);
}
