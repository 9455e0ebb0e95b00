using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Publication;

/// <summary>One series in a comparison.</summary>
/// <param name="Track">Its published levels on the days that all the series have.</param>
/// <param name="Relation">How it moves with the first series.</param>
/// <param name="Overlap">The weight that it has in common with the first series, on the last day.</param>
public sealed record Compared(PublishedSeries Series, Track Track, Relation Relation, double? Overlap);

/// <summary>Puts several series side by side.</summary>
public sealed class Comparisons(Catalogue catalogue, Factsheets factsheets)
{
    /// <summary>Compares each series with the first. Empty if the series have no day in common.</summary>
    /// <param name="period">Cuts the common history down to the period wanted.</param>
    public IReadOnlyList<Compared> Of(IReadOnlyList<PublishedSeries> series, DateOnly? to, Func<Track, Track> period)
    {
        var histories = series.Select(one => factsheets.Track(one, to: to)).OfType<Track>().ToList();
        if (histories.Count < series.Count)
        {
            return [];
        }

        var tracks = Relation.OnCommonDays(histories).Select(period).ToList();
        var weights = series.Zip(tracks, WeightsAtEnd).ToList();
        var compared = new List<Compared>();
        for (var place = 0; place < tracks.Count; place++)
        {
            var relation = Relation.Of(tracks[place], tracks[0]);
            compared.Add(new Compared(series[place], tracks[place], relation, Overlap(weights[place], weights[0])));
        }

        return compared;
    }

    private static double? Overlap(Dictionary<string, double>? own, Dictionary<string, double>? first) =>
        own is null || first is null ? null : Weights.Overlap(own, first);

    /// <summary>A leveraged or short series does not hold its index at those weights, so it has none.</summary>
    private Dictionary<string, double>? WeightsAtEnd(PublishedSeries series, Track track)
    {
        if (series.Series.IsOrFollows(SeriesKind.Leveraged))
        {
            return null;
        }

        var composition = catalogue.Composition(series, track.To);
        return composition?.Constituents.ToDictionary(held => held.Id, held => held.Weight);
    }
}
