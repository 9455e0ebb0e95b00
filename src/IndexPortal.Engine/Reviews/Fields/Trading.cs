using System.Runtime.CompilerServices;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>
/// Measures of how much a security trades. A period of n months starts on the day after the cut-off less n calendar
/// months, and includes the cut-off. A row without a volume is left out; it is not a day without trades.
/// </summary>
internal static class Trading
{
    /// <summary>The mean daily turnover. Null if no day of the period has a volume.</summary>
    public static double? AverageTurnoverEur(Security security, ReviewScope scope, int months)
    {
        var turnovers = TurnoversEur(security, scope, scope.Date.AddMonths(-months), scope.Date);
        return turnovers.IsEmpty ? null : Sum(turnovers) / turnovers.Length;
    }

    /// <summary>The busiest day's part of the period's turnover. Null if no day of the period has a volume.</summary>
    public static double? BusiestDayShare(Security security, ReviewScope scope, int months)
    {
        var turnovers = TurnoversEur(security, scope, scope.Date.AddMonths(-months), scope.Date);
        var busiest = double.NegativeInfinity;
        var total = 0.0;
        foreach (var turnover in turnovers)
        {
            busiest = turnover > busiest ? turnover : busiest;
            total += turnover;
        }

        return turnovers.IsEmpty ? null : busiest / total;
    }

    /// <summary>
    /// The sum of each day's volume over that day's shares, divided by the free float on the cut-off.
    /// </summary>
    /// <param name="leastFreeFloat">A smaller free float counts as this.</param>
    public static double? Velocity(Security security, ReviewScope scope, int months, double leastFreeFloat)
    {
        RequireVolumes(scope);
        var traded = PartOfSharesTraded(security, scope.Date.AddMonths(-months), scope.Date);
        var freeFloat = scope.Number(BuiltInFields.FreeFloat, security);
        return traded / Math.Max(leastFreeFloat, freeFloat);
    }

    /// <summary>The total turnover after the first day, through the second.</summary>
    public static double TurnoverEur(Security security, ReviewScope scope, DateOnly after, DateOnly through) =>
        Sum(TurnoversEur(security, scope, after, through));

    /// <summary>The sum of each day's volume over that day's shares. Null if no day has both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? PartOfSharesTraded(Security security, DateOnly after, DateOnly through)
    {
        var prices = security.Prices;
        var dates = prices.Dates;
        var volumes = prices.Volumes;
        var firstRow = prices.RowOn(after) + 1;
        var lastRow = prices.RowOn(through);
        var sum = 0.0;
        var hasAnyDay = false;

        // The share count seldom changes, so it is looked up again only when it may have.
        double? shares = null;
        var nextChange = DateOnly.MinValue;
        for (var row = firstRow; row <= lastRow && row < volumes.Length; row++)
        {
            if (dates[row] >= nextChange)
            {
                shares = security.SharesOn(dates[row]);
                nextChange = security.NextChangeInShares(dates[row]);
            }

            if (shares is { } count && !double.IsNaN(volumes[row]))
            {
                sum += volumes[row] / count;
                hasAnyDay = true;
            }
        }

        return hasAnyDay ? sum : null;
    }

    /// <summary>
    /// Each day's close × volume in euro, at that day's rate. The result lies in the scope's scratch space, so the
    /// next call overwrites it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<double> TurnoversEur(
        Security security,
        ReviewScope scope,
        DateOnly after,
        DateOnly through
    )
    {
        RequireVolumes(scope);
        var prices = security.Prices;
        var volumes = prices.Volumes;
        var firstRow = prices.RowOn(after) + 1;
        var endRow = Math.Min(prices.RowOn(through) + 1, volumes.Length);
        var (turnovers, dates) = scope.Scratch(endRow - firstRow);
        var count = 0;
        for (var row = firstRow; row < endRow; row++)
        {
            if (!double.IsNaN(volumes[row]))
            {
                turnovers[count] = prices.Close(row) * volumes[row];
                dates[count] = prices.Date(row);
                count++;
            }
        }

        scope.Quotes.Convert(turnovers.AsSpan(0, count), dates, security, Currencies.Euro);
        return turnovers.AsSpan(0, count);
    }

    private static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    private static void RequireVolumes(ReviewScope scope)
    {
        if (!scope.Market.HasVolumes)
        {
            throw scope.Refusal("it needs the column 'volume', which the prices table does not have. Add it.");
        }
    }
}
