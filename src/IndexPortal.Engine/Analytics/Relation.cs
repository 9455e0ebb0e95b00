namespace IndexPortal.Engine.Analytics;

/// <summary>
/// How a series moves against a benchmark, from their daily returns. A figure is null where the closes do not allow it.
/// </summary>
/// <param name="TrackingError">The annualised standard deviation of the difference in returns.</param>
public sealed record Relation(double? TrackingError, double? Beta, double? Correlation)
{
    private static readonly Relation Unknown = new(TrackingError: null, Beta: null, Correlation: null);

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
        return common.Count == 0 ? Unknown : OfAligned(common[0], common[1]);
    }

    /// <summary>Compares two tracks that have the same days.</summary>
    internal static Relation OfAligned(Track series, Track benchmark)
    {
        if (series.DailyReturns() is not { } own || benchmark.DailyReturns() is not { } other)
        {
            return Unknown;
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
