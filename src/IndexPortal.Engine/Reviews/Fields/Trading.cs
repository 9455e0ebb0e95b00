using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>
/// Measures of how much a security trades. "n months to D" runs from the day after D less n calendar months, through D.
/// A row without a volume is left out; it is not a day without trades.
/// </summary>
internal static class Trading
{
    public static double? AverageTurnoverEur(Security security, ReviewScope scope, int months) =>
        TurnoversEur(security, scope, scope.Date.AddMonths(-months), scope.Date) is { Count: > 0 } days ? days.Average() : null;

    /// <summary>The busiest day's part of the period's turnover.</summary>
    public static double? BusiestDayShare(Security security, ReviewScope scope, int months) =>
        TurnoversEur(security, scope, scope.Date.AddMonths(-months), scope.Date) is { Count: > 0 } days ? days.Max() / days.Sum() : null;

    /// <summary>The sum of each day's volume over that day's shares, divided by the free float on the cut-off.</summary>
    public static double? Velocity(Security security, ReviewScope scope, int months, double leastFreeFloat)
    {
        RequireVolumes(scope);
        var prices = security.Prices;
        var after = scope.Date.AddMonths(-months);
        var steady = security.Shares.Between(after, scope.Date).IsEmpty && !HasSplit(security, after, scope.Date) ? security.SharesOn(after) : null;
        double? velocity = null;
        for (int row = prices.RowOn(after) + 1, last = prices.RowOn(scope.Date); row <= last; row++)
        {
            if (prices.Volume(row) / (steady ?? security.SharesOn(prices.Date(row))) is { } traded)
            {
                velocity = velocity.GetValueOrDefault() + traded;
            }
        }

        return velocity / Math.Max(leastFreeFloat, scope.Number(BuiltInFields.FreeFloat, security));
    }

    /// <summary>Close × volume in euro, at each day's rate, for the rows after the first day through the second.</summary>
    public static List<double> TurnoversEur(Security security, ReviewScope scope, DateOnly after, DateOnly through)
    {
        RequireVolumes(scope);
        var prices = security.Prices;
        var turnovers = new List<double>();
        for (int row = prices.RowOn(after) + 1, last = prices.RowOn(through); row <= last; row++)
        {
            if (prices.Volume(row) is { } volume)
            {
                turnovers.Add(scope.Quotes.ToEuro(prices.Close(row) * volume, security, prices.Date(row)));
            }
        }

        return turnovers;
    }

    private static bool HasSplit(Security security, DateOnly after, DateOnly through) =>
        security.Actions.Between(after, through).ToArray().Any(entry => entry.Value.SplitFactor != 1);

    private static void RequireVolumes(ReviewScope scope)
    {
        if (!scope.Market.HasVolumes)
        {
            throw scope.Refusal("it needs the column 'volume', which the prices table does not have. Add it.");
        }
    }
}
