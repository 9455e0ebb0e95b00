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
        var dated = $"bid of {bid.Date.Iso()}{(ruling is null ? "" : $", by {ruling.Reference}")}";
        var type = bid.Type.Name();
        var rule = book.Policy.SectionOf(bid.Type);
        if (Buyer(book, bid, ruling) is not { } buyer)
        {
            if (ruling?.Price is { } given)
            {
                var price = Departures.PrepareExit(book, target, given);
                book.Remove(target, price, type, rule, $"cash {dated}; it leaves at {target.Show(price)}");
            }
            else
            {
                book.RemoveAtClose(target, type, rule, $"cash {dated}");
            }
        }
        else if (Objection(book, buyer, ruling) is { } objection)
        {
            var why = $"share bid of {bid.Date.Iso()} by {buyer.Id}, which is not admitted: {objection}";
            book.RemoveAtClose(target, type, rule, why);
        }
        else
        {
            Swap(book, target, buyer, bid, $"share {dated}");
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

    /// <summary>
    /// The terms are in both companies' shares of the bid's date. So the buyer first undergoes its events up to that
    /// date, and the shares gained take part in its later ones.
    /// </summary>
    private static void Swap(OpeningBook book, Line target, Security buyer, CorporateAction bid, string why)
    {
        var quotes = book.Quotes;
        var exitsAtOffer = book.Policy.Bids.ExitsAtOffer;
        if (exitsAtOffer)
        {
            EventQueue.ApplyAhead(book, target.Security, book.Day);
        }

        EventQueue.ApplyAhead(book, buyer, bid.Date);
        var targetSplit = EventQueue.SharesSince(book, target.Security, bid.Date);
        var ratio = bid.Ratio * EventQueue.SharesSince(book, buyer, bid.Date) / targetSplit;
        var price = EventQueue.MarketPrice(book, buyer);
        var line = book.Find(buyer) is { Held: > 0 } held
            ? held
            : book.Add(new Position(buyer, 0, target.FreeFloat, target.Capping), price);

        var valueBefore = line.Value;
        line.Receive(line.Shares == 0 ? ratio * target.Shares : line.SharesToHold(ratio * target.Held), price);
        var valueGained = line.Value - valueBefore;

        var type = bid.Type.Name();
        var rule = book.Policy.SectionOf(bid.Type);
        why += $": the index gains {ratio.Plain()} shares of {buyer.Id} for each it held";
        if (!exitsAtOffer)
        {
            book.RemoveAtClose(target, type, rule, why, valueGained);
            return;
        }

        var cash = bid.HasAmount ? bid.Amount.In(quotes.Rules.Currency, quotes, book.Previous) / targetSplit : 0;
        var offer = ((ratio * price * line.Rate) + cash) / target.Rate;
        book.Remove(target, offer, type, rule, $"{why}; it leaves at {target.Show(offer)}", valueGained);
    }
}
