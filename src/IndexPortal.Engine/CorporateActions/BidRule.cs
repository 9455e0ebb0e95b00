using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>When the target of a bid leaves, and whether the buyer takes its place.</summary>
internal sealed class BidRule(Setting? setting, ReviewRules mainReview)
{
    private readonly double leastSharePart = setting?.Find("share_bid_from")?.Number(0, 1) ?? 0.75;
    private readonly int cashOutAfter = setting?.Find("cash_out_after_trading_days")?.Whole(1, 60) ?? 1;
    private readonly int sharesOutAfter = setting?.Find("shares_out_after_trading_days")?.Whole(1, 60) ?? 1;
    private readonly bool waitsForLateNews = setting?.Find("after_close_adds_a_day")?.Flag() ?? false;

    private enum ExitPrice
    {
        Offer,
        LastClose,
    }

    public Admission Admission { get; } = new(setting?.Find("admit"), mainReview);

    /// <summary>A swapped target leaves at what the offer is worth, rather than at its own last close.</summary>
    public bool ExitsAtOffer { get; } = setting?.Find("swap_exit_price")?.Choice<ExitPrice>() != ExitPrice.LastClose;

    public string Description =>
        $"The target of an unconditional cash bid is out {Words.Count(cashOutAfter, "trading day")} later"
        + (waitsForLateNews ? ", or a day more if that was published after the close" : "")
        + $", and that of a bid with at least {leastSharePart.Percent()} in shares "
        + $"{Words.Count(sharesOutAfter, "trading day")} later"
        + (Admission.Terms is { } terms ? $"; the buyer in a share bid takes its place if it is {terms}" : "");

    /// <summary>The first day on which the target is out.</summary>
    public DateOnly OutFrom(CorporateAction bid, Quotes quotes)
    {
        var afterCash = OutAfterCash(bid);
        var days = afterCash == sharesOutAfter || Buyer(bid, quotes) is null ? afterCash : sharesOutAfter;
        return quotes.Calendar.Add(bid.Date, days);
    }

    /// <summary>The latest that this can be, whatever the terms, which may need prices to judge.</summary>
    public DateOnly LatestOutFrom(CorporateAction bid, Quotes quotes) =>
        quotes.Calendar.Add(bid.Date, Math.Max(OutAfterCash(bid), sharesOutAfter));

    /// <summary>The buyer in a share bid; null for a cash bid.</summary>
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

    /// <summary>News after the close is the next trading day's news.</summary>
    private int OutAfterCash(CorporateAction bid) =>
        waitsForLateNews && bid.Terms.AfterClose ? cashOutAfter + 1 : cashOutAfter;
}
