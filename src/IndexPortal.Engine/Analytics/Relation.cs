namespace IndexPortal.Engine.Analytics;

/// <summary>
/// How a series moves against a benchmark, from their daily returns. A figure is null where the closes do not allow it.
/// </summary>
/// <param name="TrackingError">The annualised standard deviation of the difference in returns.</param>
public sealed record Relation(double? TrackingError, double? Beta, double? Correlation)
{
    /// <summary>Each track on only the days that all of them have. Empty if there is no such day.</summary>
    public static IReadOnlyList<Track> OnCommonDays(IReadOnlyList<Track> tracks)
    {
        var tracksByDay = tracks.SelectMany(track => track.Points).CountBy(point => point.Date);
        var commonDays = tracksByDay.Where(day => day.Value == tracks.Count).Select(day => day.Key).ToHashSet();
        return commonDays.Count == 0 ? [] : [.. tracks.Select(OnlyCommonDays)];

        Track OnlyCommonDays(Track track) => new([.. track.Points.Where(point => commonDays.Contains(point.Date))]);
    }

    /// <summary>Compares two tracks on the days that both have.</summary>
    public static Relation Of(Track series, Track benchmark)
    {
        var common = OnCommonDays([series, benchmark]);
        if (common.Count == 0 || common[0].DailyReturns() is not { } own || common[1].DailyReturns() is not { } other)
        {
            return new Relation(TrackingError: null, Beta: null, Correlation: null);
        }

        var covariance = Sample.Covariance(own, other);
        var ownDeviation = Sample.Deviation(own);
        var otherDeviation = Sample.Deviation(other);
        double[] differences = [.. own.Zip(other, (ownReturn, otherReturn) => ownReturn - otherReturn)];
        return new Relation(
            TrackingError: Sample.Deviation(differences) * Math.Sqrt(Track.TradingDaysInYear),
            Beta: otherDeviation > 0 ? covariance / (otherDeviation * otherDeviation) : null,
            Correlation: ownDeviation > 0 && otherDeviation > 0 ? covariance / (ownDeviation * otherDeviation) : null
        );
    }
}
