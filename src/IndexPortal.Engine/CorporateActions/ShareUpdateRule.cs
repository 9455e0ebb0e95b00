using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>A constituent whose shares and free float will be brought up to date at an open.</summary>
internal sealed record ShareUpdate(Security Security, DateOnly From);

/// <summary>Large changes in shares or free float do not wait for the next review.</summary>
internal sealed class ShareUpdateRule(Setting setting)
{
    private readonly double floatAdjusted = setting["float_adjusted_change"].Number(0, 10);
    private readonly double shares = setting["shares_change"].Number(0, 10);
    private readonly double freeFloatPoints = setting["free_float_change"].Number(0, 1);
    private readonly bool inclusive = setting["inclusive"].Flag();
    private readonly int noticeTradingDays = setting["notice_trading_days"].Whole(0, 60);

    public string Section { get; } = setting.Section();

    public string Description =>
        $"Between reviews, shares and free float are updated with {Words.Count(noticeTradingDays, "trading day")} of notice if the free float shares change by {(inclusive ? "at least" : "more than")} {floatAdjusted.Percent()}, "
        + $"through a change of {shares.Percent()} in the shares or of {(freeFloatPoints * 100).Plain()} points in the free float";

    /// <summary>
    /// True if the security has a share count or a list of holders dated after one day, through another.
    /// </summary>
    public static bool HasNews(Security security, DateOnly after, DateOnly through, Quotes quotes) =>
        !security.Shares.Between(after, through).IsEmpty
        || (quotes.Arithmetic.UpdatesOnHoldings && !security.Holdings.Between(after, through).IsEmpty);

    /// <summary>The updates called for by the rows that trading day T is the first to see.</summary>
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
        var heldFloat = held.Shares * held.FreeFloat;
        return Reaches(Math.Abs((listed * freeFloat) - heldFloat), floatAdjusted * heldFloat)
            && (
                Reaches(Math.Abs(listed - held.Shares), shares * held.Shares)
                || Decimals.AtLeast(Math.Abs(freeFloat - held.FreeFloat), freeFloatPoints)
            );
    }

    private bool Reaches(double change, double threshold) =>
        change > 0 && (inclusive ? Decimals.AtLeast(change, threshold) : Decimals.Above(change, threshold));
}
