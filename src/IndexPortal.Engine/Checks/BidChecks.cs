using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Compares what a bid offers with its target's close. By the day that a bid is unconditional, the two are near each
/// other.
/// </summary>
internal sealed class BidChecks(Quotes quotes)
{
    /// <summary>An offer this far from the close is doubtful if a common slip accounts for the gap.</summary>
    private const double LeastGapForSlip = 0.08;

    private const double SlipTolerance = 0.02;

    /// <summary>A bid without terms explains a rise of up to this factor.</summary>
    private const double MostPremiumFactor = 2;

    private double Limit => quotes.Rules.Checks.PriceMove;

    /// <summary>What is doubtful about the terms, or null.</summary>
    /// <exception cref="RefusalException">If a rate is missing.</exception>
    public string? Fault(CorporateAction bid)
    {
        var target = bid.Security;
        if (OfferOf(bid) is not { } offer || quotes.FindClose(target, bid.Date) is not { } close)
        {
            return null;
        }

        var gap =
            $"is worth {Words.Show(offer.Total, Unit.Number, digits: 6)} {target.CurrencyOn(bid.Date)} a share, "
            + $"against a close of {close.Plain()}";
        if (Ratios.AreClose(offer.Total, close, LeastGapForSlip))
        {
            return null;
        }

        // The offer may be for what is left after a spin-off or a payment that goes ex before the target leaves.
        var outFrom = quotes.Rules.Actions.Bids.LatestOutFrom(bid, quotes);
        var rest = quotes.CarryForward(target, close, bid.Date, outFrom) * target.SplitFactor(bid.Date, outFrom);
        if (Ratios.AreClose(offer.Total, rest, LeastGapForSlip))
        {
            return null;
        }

        if (bid.Other is not null && Ratios.AreClose(offer.WithInverseOf(bid.Ratio), close, SlipTolerance))
        {
            return $"{gap}, which it would match with 'new' and 'old' the other way round";
        }

        if (bid.Terms.Amount is { } cash && Ratios.AreClose(cash + offer.Shares, close, SlipTolerance))
        {
            return $"{gap}, which it would match if the cash were in {target.CurrencyOn(bid.Date)}";
        }

        return Ratios.IsJump(offer.Total / close, Limit) ? gap : null;
    }

    /// <summary>Whether a close has jumped to about what the bid offers.</summary>
    /// <param name="move">The close divided by what it would be without the bid.</param>
    public bool Explains(CorporateAction bid, Dated<double> close, double move)
    {
        try
        {
            if (OfferOf(bid) is { } offer)
            {
                var inBidShares = close.Value * bid.Security.SplitFactor(bid.Date, close.Date);
                return !Ratios.IsJump(inBidShares / offer.Total, Limit);
            }
        }
        catch (RefusalException)
        {
            // Without a rate the offer has no known value, like one without terms.
        }

        return move is > 1 and <= MostPremiumFactor;
    }

    /// <summary>What the bid offers. Null if it has no terms, or its buyer no close.</summary>
    private Offer? OfferOf(CorporateAction bid)
    {
        var currency = bid.Security.CurrencyOn(bid.Date);
        var cash = bid.HasAmount ? bid.Amount.In(currency, quotes, bid.Date) : 0;
        if (bid.Other is not { } buyer)
        {
            return cash > 0 ? new Offer(cash, 0) : null;
        }

        if (quotes.FindClose(buyer, bid.Date) is not { } buyerClose)
        {
            return null;
        }

        var shares = new Money(bid.Ratio * buyerClose, buyer.CurrencyOn(bid.Date));
        return new Offer(cash, shares.In(currency, quotes, bid.Date));
    }

    /// <summary>The value of each part for one share of the target, in its currency on the bid's date.</summary>
    private sealed record Offer(double Cash, double Shares)
    {
        public double Total => Cash + Shares;

        /// <summary>What the offer would be worth if its ratio were turned upside down.</summary>
        public double WithInverseOf(double ratio) => Cash + (Shares / (ratio * ratio));
    }
}
