using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>
/// Says which changes in shares or free float are too large to wait for the next review. The free float shares must
/// change by enough, and so must either the shares or the free float.
/// </summary>
internal sealed class ShareUpdateRule(Setting setting)
{
    private readonly double floatSharesChange = setting["float_adjusted_change"].Number(least: 0, most: 10);
    private readonly double sharesChange = setting["shares_change"].Number(least: 0, most: 10);
    private readonly double freeFloatChange = setting["free_float_change"].Number(least: 0, most: 1);

    /// <summary>
    /// True if a change in shares of exactly the threshold counts. One in the free float always does.
    /// </summary>
    private readonly bool isInclusive = setting["inclusive"].Flag();

    private readonly int noticeTradingDays = setting["notice_trading_days"].Whole(least: 0, most: 60);

    public string Section { get; } = setting.Section();

    /// <summary>The rule in words.</summary>
    public string Description
    {
        get
        {
            var notice = Words.Count(noticeTradingDays, "trading day");
            var comparison = isInclusive ? "at least" : "more than";
            var points = (freeFloatChange * 100).Plain();
            return $"Between reviews, shares and free float are updated with {notice} of notice "
                + $"if the free float shares change by {comparison} {floatSharesChange.Percent()}, "
                + $"through a change of {sharesChange.Percent()} in the shares or of {points} points in the free float";
        }
    }

    /// <summary>
    /// True if the security has a share count or a list of holders dated after one day, through another.
    /// </summary>
    public static bool HasNews(Security security, DateOnly after, DateOnly through, Quotes quotes) =>
        !security.Shares.Between(after, through).IsEmpty
        || (quotes.Arithmetic.UpdatesOnHoldings && !security.Holdings.Between(after, through).IsEmpty);

    /// <summary>
    /// The updates that are called for by rows dated after the previous trading day, through this one.
    /// </summary>
    public IEnumerable<ShareUpdate> Triggered(IEnumerable<Position> positions, DateOnly day, Quotes quotes)
    {
        var dayBefore = quotes.Calendar.Previous(day);
        foreach (var held in positions)
        {
            var security = held.Security;
            if (
                HasNews(security, dayBefore, day, quotes)
                && security.SharesOn(day) is { } listed
                && IsLarge(held, listed, quotes.Rules.FreeFloat.Of(security, day))
            )
            {
                yield return new ShareUpdate(security, quotes.Calendar.Add(day, noticeTradingDays + 1));
            }
        }
    }

    private bool IsLarge(Position held, double listed, double freeFloat)
    {
        var floatSharesMoved = HasMoved(held.Shares * held.FreeFloat, listed * freeFloat, floatSharesChange);
        var sharesMoved = HasMoved(held.Shares, listed, sharesChange);
        var freeFloatMoved = Decimals.AtLeast(Math.Abs(freeFloat - held.FreeFloat), freeFloatChange);
        return floatSharesMoved && (sharesMoved || freeFloatMoved);
    }

    /// <summary>True if a number of shares has changed by the given part of what it was.</summary>
    private bool HasMoved(double was, double now, double part)
    {
        var change = Math.Abs(now - was);
        var threshold = part * was;
        var isEnough = isInclusive ? Decimals.AtLeast(change, threshold) : Decimals.Above(change, threshold);
        return change > 0 && isEnough;
    }
}
