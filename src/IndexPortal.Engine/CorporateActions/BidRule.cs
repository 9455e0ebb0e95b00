using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>When the target of a bid leaves, and whether the buyer takes its place.</summary>
internal sealed class BidRule(Setting? setting, ReviewRules mainReview)
{
    private const double UsualSharePart = 0.75;

    /// <summary>A bid is a share bid if at least this part of its value is in shares.</summary>
    private readonly double leastSharePart = setting?.Find("share_bid_from")?.Number(least: 0, most: 1)
        ?? UsualSharePart;

    private readonly int cashOutAfter = setting?.Find("cash_out_after_trading_days")?.Whole(least: 1, most: 60) ?? 1;
    private readonly int sharesOutAfter = setting?.Find("shares_out_after_trading_days")?.Whole(least: 1, most: 60)
        ?? 1;
    private readonly bool waitsForLateNews = setting?.Find("after_close_adds_a_day")?.Flag() ?? false;

    /// <summary>The price at which a swapped target leaves.</summary>
    private enum ExitPrice
    {
        Offer,
        LastClose,
    }

    /// <summary>Which buyers may take their target's place.</summary>
    public Admission Admission { get; } = new(setting?.Find("admit"), mainReview);

    /// <summary>
    /// True if a swapped target leaves at what the offer is worth, rather than at its own last close.
    /// </summary>
    public bool ExitsAtOffer { get; } = setting?.Find("swap_exit_price")?.Choice<ExitPrice>() != ExitPrice.LastClose;

    /// <summary>The rule in words.</summary>
    public string Description
    {
        get
        {
            var afterCash = Words.Count(cashOutAfter, "trading day");
            var afterShares = Words.Count(sharesOutAfter, "trading day");
            var lateNews = waitsForLateNews ? ", or a day more if that was published after the close" : "";
            var swap = Admission.Terms is { } terms
                ? $"; the buyer in a share bid takes its place if it is {terms}"
                : "";
            return $"The target of an unconditional cash bid is out {afterCash} later{lateNews}, "
                + $"and that of a bid with at least {leastSharePart.Percent()} in shares {afterShares} later{swap}";
        }
    }

    /// <summary>The first day on which the target is out.</summary>
    public DateOnly OutFrom(CorporateAction bid, Quotes quotes)
    {
        // Telling a share bid from a cash bid may need prices, so it is not done where it makes no difference.
        var afterCash = OutAfterCash(bid);
        var days = afterCash == sharesOutAfter || Buyer(bid, quotes) is null ? afterCash : sharesOutAfter;
        return quotes.Calendar.Add(bid.Date, days);
    }

    /// <summary>
    /// The latest day that <see cref="OutFrom"/> can give, whatever the terms. Unlike that, it needs no prices.
    /// </summary>
    public DateOnly LatestOutFrom(CorporateAction bid, Quotes quotes) =>
        quotes.Calendar.Add(bid.Date, Math.Max(OutAfterCash(bid), sharesOutAfter));

    /// <summary>
    /// The buyer in a share bid, or null for a cash bid. A mixed bid is judged on the closes of the day on which its
    /// terms were published.
    /// </summary>
    public Security? Buyer(CorporateAction bid, Quotes quotes)
    {
        if (bid.Other is not { } buyer || bid.Terms is not { Amount: > 0, Announced: { } announced })
        {
            return bid.Other;
        }

        // The terms are in the buyer's shares of the bid's date, and it may have split since the announcement.
        var shares = bid.Ratio * quotes.Price(buyer, announced) / buyer.SplitFactor(announced, bid.Date);
        var cash = bid.Amount.In(quotes.Rules.Currency, quotes, announced);
        return Decimals.AtLeast(shares / (shares + cash), leastSharePart) ? buyer : null;
    }

    /// <summary>
    /// The trading days until a cash bid's target is out. Where the rule book says so, news after the close counts as
    /// the next day's.
    /// </summary>
    private int OutAfterCash(CorporateAction bid) =>
        waitsForLateNews && bid.Terms.AfterClose ? cashOutAfter + 1 : cashOutAfter;
}
