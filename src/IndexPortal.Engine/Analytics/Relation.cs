namespace IndexPortal.Engine.Analytics;

/// <summary>How a series moves against a benchmark, from their daily returns.</summary>
/// <param name="TrackingError">Annualised.</param>
public sealed record Relation(double? TrackingError, double? Beta, double? Correlation)
{
    /// <summary>Each track on only the days that all of them have. Empty if there is no such day.</summary>
    public static IReadOnlyList<Track> OnCommonDays(IReadOnlyList<Track> tracks)
    {
        var days = tracks
            .SelectMany(track => track.Points)
            .CountBy(point => point.Date)
            .Where(day => day.Value == tracks.Count)
            .Select(day => day.Key)
            .ToHashSet();
        return days.Count == 0
            ? []
            : [.. tracks.Select(track => new Track([.. track.Points.Where(point => days.Contains(point.Date))]))];
    }

    public static Relation Of(Track series, Track benchmark)
    {
        if (
            OnCommonDays([series, benchmark]) is not [var first, var second]
            || first.DailyReturns() is not { } own
            || second.DailyReturns() is not { } other
        )
        {
            return new Relation(null, null, null);
        }

        var (covariance, ownDeviation, otherDeviation) = (
            Sample.Covariance(own, other),
            Sample.Deviation(own),
            Sample.Deviation(other)
        );
        return new Relation(
            Sample.Deviation([.. own.Zip(other, (a, b) => a - b)]) * Math.Sqrt(Track.TradingDaysInYear),
            otherDeviation > 0 ? covariance / (otherDeviation * otherDeviation) : null,
            ownDeviation > 0 && otherDeviation > 0 ? covariance / (ownDeviation * otherDeviation) : null
        );
    }
}
