using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Takes the target of a bid out: for cash, or in exchange for the shares of a buyer that is admitted.
/// </summary>
internal static class Takeovers
{
    public static void Apply(OpeningBook book, Line target, CorporateAction bid)
    {
        var ruling = book.RulingOn(RulingKind.BidTreatment, target.Security);
        var byException = ruling is null ? "" : $", by {ruling.Reference}";
        if (Buyer(book, bid, ruling) is not { } buyer)
        {
            SellForCash(book, target, ruling?.Price, $"cash bid of {bid.Date.Iso()}{byException}");
        }
        else if (Objection(book, buyer, ruling) is { } objection)
        {
            var why = $"share bid of {bid.Date.Iso()} by {buyer.Id}, which is not admitted: {objection}";
            RemoveAtClose(book, target, why);
        }
        else
        {
            Swap(book, target, buyer, bid, $"share bid of {bid.Date.Iso()}{byException}");
        }
    }

    /// <summary>The buyer in a share bid; null for a cash bid.</summary>
    private static Security? Buyer(OpeningBook book, CorporateAction bid, Ruling? ruling)
    {
        if (ruling is null)
        {
            return book.Policy.Bids.Buyer(bid, book.Quotes);
        }

        return ruling.Treatment == BidTreatment.Swap ? bid.Other : null;
    }

    /// <summary>Why the buyer cannot come in; null if it can. An exception waives the rule book's test.</summary>
    private static string? Objection(OpeningBook book, Security buyer, Ruling? ruling)
    {
        if (Departures.IsLeaving(buyer, book))
        {
            return "it has left the market or the index";
        }

        return ruling is null
            ? book.Policy.Bids.Admission.Objection(buyer, book.Previous, book.Before, book.Quotes)
            : null;
    }

    /// <summary>Takes the target out at its last close, or at the price that an exception has set.</summary>
    private static void SellForCash(OpeningBook book, Line target, double? setPrice, string why)
    {
        if (setPrice is { } given)
        {
            var price = Departures.PrepareExit(book, target, given);
            RemoveAt(book, target, price, why);
        }
        else
        {
            RemoveAtClose(book, target, why);
        }
    }

    /// <summary>
    /// Exchanges the target for the buyer's shares. The terms are in both companies' shares of the bid's date. So the
    /// buyer first undergoes its events up to that date, and the shares gained take part in its later ones.
    /// </summary>
    private static void Swap(OpeningBook book, Line target, Security buyer, CorporateAction bid, string why)
    {
        var exitsAtOffer = book.Policy.Bids.ExitsAtOffer;
        if (exitsAtOffer)
        {
            EventQueue.ApplyAhead(book, target.Security, book.Day);
        }

        EventQueue.ApplyAhead(book, buyer, bid.Date);
        var targetSplit = EventQueue.SharesSince(book, target.Security, bid.Date);
        var ratio = bid.Ratio * EventQueue.SharesSince(book, buyer, bid.Date) / targetSplit;
        var price = EventQueue.MarketPrice(book, buyer);
        var (line, valueGained) = ReceiveShares(book, target, buyer, ratio, price);

        var detail = $"{why}: the index gains {ratio.Plain()} shares of {buyer.Id} for each it held";
        if (!exitsAtOffer)
        {
            RemoveAtClose(book, target, detail, valueGained);
            return;
        }

        var quotes = book.Quotes;
        var cash = bid.HasAmount ? bid.Amount.In(quotes.Rules.Currency, quotes, book.Previous) / targetSplit : 0;
        var offer = ((ratio * price * line.Rate) + cash) / target.Rate;
        RemoveAt(book, target, offer, detail, valueGained);
    }

    /// <summary>
    /// Gives the index so many of the buyer's shares for each of the target's. A buyer that is new to it takes over the
    /// target's factors.
    /// </summary>
    /// <returns>The buyer's line, and the value that it gained in the index's currency.</returns>
    private static (Line Line, double ValueGained) ReceiveShares(
        OpeningBook book,
        Line target,
        Security buyer,
        double ratio,
        double price
    )
    {
        var line = book.FindWithWeight(buyer);
        line ??= book.Add(new Position(buyer, Shares: 0, target.FreeFloat, target.Capping), price);
        var valueBefore = line.Value;
        var gained = line.Shares == 0 ? ratio * target.Shares : line.SharesToHold(ratio * target.Held);
        line.Receive(gained, price);
        return (line, line.Value - valueBefore);
    }

    private static void RemoveAtClose(OpeningBook book, Line target, string why, double valueGained = 0) =>
        book.RemoveAtClose(target, ActionType.Bid.Name(), book.Policy.SectionOf(ActionType.Bid), why, valueGained);

    private static void RemoveAt(OpeningBook book, Line target, double price, string why, double valueGained = 0)
    {
        var detail = $"{why}; it leaves at {target.Show(price)}";
        book.Remove(target, price, ActionType.Bid.Name(), book.Policy.SectionOf(ActionType.Bid), detail, valueGained);
    }
}
