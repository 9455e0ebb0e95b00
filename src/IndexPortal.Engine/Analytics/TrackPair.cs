using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Analytics;

/// <summary>A series and its parent, on the days that both have.</summary>
public sealed class TrackPair
{
    /// <summary>Two calendars differ by their holidays, which is far less than one day in ten.</summary>
    private const double LeastPartOfDays = 0.9;

    /// <summary>The series on all its own days.</summary>
    private readonly Track whole;

    private TrackPair(Track whole, Track series, Track parent)
    {
        this.whole = whole;
        Series = series;
        Parent = parent;
    }

    public Track Series { get; }

    public Track Parent { get; }

    /// <summary>
    /// False if the parent lacks many of the series' days, as monthly levels do. The steps from one common day to the
    /// next are then no daily returns, and give no measure of risk.
    /// </summary>
    public bool IsDaily
    {
        get
        {
            var ownDays = whole.Points.Count(point => point.Date >= Series.From && point.Date <= Series.To);
            return Series.Points.Count >= LeastPartOfDays * ownDays;
        }
    }

    /// <summary>The two on their common days. Null if there is none.</summary>
    public static TrackPair? Of(Track series, Track parent)
    {
        var parentLevels = parent.Points.ToDictionary(point => point.Date, point => point.Value);
        List<Dated<double>> own = [.. series.Points.Where(point => parentLevels.ContainsKey(point.Date))];
        var others = own.ConvertAll(point => point with { Value = parentLevels[point.Date] });
        return own.Count == 0 ? null : new TrackPair(series, new Track(own), new Track(others));
    }

    /// <summary>The same period of both. Null if the history is too short for it.</summary>
    public TrackPair? Cut(Func<Track, Track?> period) =>
        period(Series) is { } series && period(Parent) is { } parent ? new TrackPair(whole, series, parent) : null;

    /// <summary>How the series moves against its parent. Null unless the pair <see cref="IsDaily"/>.</summary>
    public Relation? Relation() => IsDaily ? Analytics.Relation.OfAligned(Series, Parent) : null;
}
