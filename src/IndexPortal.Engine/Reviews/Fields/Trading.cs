using System.Runtime.CompilerServices;
using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Fields;

/// <summary>
/// Measures of how much a security trades. "n months to D" runs from the day after D less n calendar months, through D.
/// A row without a volume is left out; it is not a day without trades.
/// </summary>
internal static class Trading
{
    public static double? AverageTurnoverEur(Security security, ReviewScope scope, int months) =>
        TurnoversEur(security, scope, scope.Date.AddMonths(-months), scope.Date) is { IsEmpty: false } days
            ? Sum(days) / days.Length
            : null;

    /// <summary>The busiest day's part of the period's turnover.</summary>
    public static double? BusiestDayShare(Security security, ReviewScope scope, int months)
    {
        var days = TurnoversEur(security, scope, scope.Date.AddMonths(-months), scope.Date);
        var (most, sum) = (double.NegativeInfinity, 0.0);
        foreach (var turnover in days)
        {
            (most, sum) = (turnover > most ? turnover : most, sum + turnover);
        }

        return days.IsEmpty ? null : most / sum;
    }

    /// <summary>The sum of each day's volume over that day's shares, divided by the free float on the cut-off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double? Velocity(Security security, ReviewScope scope, int months, double leastFreeFloat)
    {
        RequireVolumes(scope);
        var prices = security.Prices;
        var dates = prices.Dates;
        var volumes = prices.Volumes;
        var (sum, any, shares, steadyBefore) = (0.0, false, default(double?), DateOnly.MinValue);
        for (
            int row = prices.RowOn(scope.Date.AddMonths(-months)) + 1, last = prices.RowOn(scope.Date);
            row <= last && row < volumes.Length;
            row++
        )
        {
            if (dates[row] >= steadyBefore)
            {
                (shares, steadyBefore) = (security.SharesOn(dates[row]), security.NextChangeInShares(dates[row]));
            }

            if (shares is { } count && !double.IsNaN(volumes[row]))
            {
                (sum, any) = (sum + (volumes[row] / count), true);
            }
        }

        return (any ? sum : default(double?))
            / Math.Max(leastFreeFloat, scope.Number(BuiltInFields.FreeFloat, security));
    }

    /// <summary>For the rows after the first day through the second.</summary>
    public static double TurnoverEur(Security security, ReviewScope scope, DateOnly after, DateOnly through) =>
        Sum(TurnoversEur(security, scope, after, through));

    /// <summary>Close × volume in euro, at each day's rate. Good until the next call.</summary>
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
        var (first, end, count) = (prices.RowOn(after) + 1, Math.Min(prices.RowOn(through) + 1, volumes.Length), 0);
        var (turnovers, dates) = scope.Scratch(end - first);
        for (var row = first; row < end; row++)
        {
            if (!double.IsNaN(volumes[row]))
            {
                (turnovers[count], dates[count]) = (prices.Close(row) * volumes[row], prices.Date(row));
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
