using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>Checks each free float, whether it is delivered or follows from holdings.</summary>
internal sealed class FreeFloatChecks(Quotes quotes)
{
    /// <summary>A fraction that was read as a percentage is at most this.</summary>
    private const double OnePercent = 0.01;

    /// <summary>
    /// A misplaced decimal point changes a small free float by few points, but by more than this factor.
    /// </summary>
    private const double MostFactor = 8;

    private const double PercentInWhole = 100;

    /// <summary>A free float that is lost becomes 100%. That matters from this change.</summary>
    private const double LeastLoss = 0.05;

    /// <summary>A block of 5%, written as a fraction.</summary>
    private const double BlockAsFraction = 0.05;

    private FreeFloatRule Rule => quotes.Rules.FreeFloat;

    public void Run(Security security, CheckWindow window, List<Finding> findings)
    {
        var rows = security.Shares.Entries;
        foreach (var index in window.RowsInUse(security.Shares, (one, next) => one.FreeFloat == next.FreeFloat))
        {
            var row = rows[index].Value;
            var earlier = index > 0 ? rows[index - 1].Value : null;
            if (row.FreeFloat != earlier?.FreeFloat && Delivered(security, row, earlier is not null) is { } finding)
            {
                findings.Add(finding);
            }
        }

        var snapshots = security.Holdings.Entries;
        foreach (var index in window.RowsInUse(security.Holdings, (_, _) => false))
        {
            if (FromHoldings(security, snapshots[index], index > 0) is { } finding)
            {
                findings.Add(finding);
            }
        }
    }

    private static double? Given(Security security, DateOnly date) => security.Shares.On(date)?.Value.FreeFloat;

    private double On(Security security, DateOnly date) => Given(security, date) ?? Rule.Of(security, date);

    private bool IsJump(double before, double now) =>
        Decimals.Above(Math.Abs(now - before), quotes.Rules.Checks.FreeFloatMove);

    private static Finding Doubtful(Security security, DateOnly date, string fault, Origin origin, string remedy)
    {
        var detail = $"{fault} ({origin}). If that is wrong, {remedy}.";
        return new Finding(FindingKind.DoubtfulFreeFloat, Severity.Serious, security.Id, date, detail)
        {
            Evidence = fault,
        };
    }

    private Finding? Delivered(Security security, SharesRow row, bool hasEarlier)
    {
        const string Remedy = "deliver the row again with a free float such as 0.85";
        var fault = FaultOfRow(security, row, hasEarlier);
        return fault is null ? null : Doubtful(security, row.Date, fault, row.Origin, Remedy);
    }

    private string? FaultOfRow(Security security, SharesRow row, bool hasEarlier)
    {
        var now = On(security, row.Date);
        var before = hasEarlier ? On(security, row.Date.AddDays(-1)) : now;
        if (row.FreeFloat == 0)
        {
            return "the free float is 0, so the security gets no weight";
        }

        if (row.FreeFloat <= OnePercent)
        {
            var likelyMeant = PercentInWhole * now;
            return $"the free float is {now.Percent()}, which looks like {likelyMeant.Percent()} in another unit";
        }

        var change = $"the free float goes from {before.Percent()} to {now.Percent()}";
        if (FreeFloatRule.IsAssumed(security, row.Date) && Decimals.AtLeast(now - before, LeastLoss))
        {
            return $"{change}, since the cell is empty and there are no holdings";
        }

        return IsJump(before, now) || Ratios.Factor(before, now) >= MostFactor ? change : null;
    }

    /// <summary>Checks a list of holders, unless a delivered free float comes before it.</summary>
    private Finding? FromHoldings(Security security, Dated<List<HoldingRow>> snapshot, bool hasEarlier)
    {
        const string Remedy = "deliver that day's holdings again, with every holder once and in percent";
        var (date, holders) = snapshot;
        if (Given(security, date) is not null)
        {
            return null;
        }

        var fault = FaultOfHoldings(security, date, holders, hasEarlier);
        return fault is null ? null : Doubtful(security, date, fault, holders[^1].Origin, Remedy);
    }

    private string? FaultOfHoldings(Security security, DateOnly date, List<HoldingRow> holders, bool hasEarlier)
    {
        var now = Rule.Of(security, date);
        var before = hasEarlier ? On(security, date.AddDays(-1)) : now;
        var largest = holders.Max(holder => holder.Percent);
        if (largest is >= BlockAsFraction and < 1)
        {
            return $"the largest holding is {largest.Plain()}%, so the holdings look like fractions";
        }

        if (now == 0)
        {
            return "the holdings leave a free float of 0, so the security gets no weight";
        }

        return IsJump(before, now)
            ? $"the holdings take the free float from {before.Percent()} to {now.Percent()}"
            : null;
    }
}
