using IndexPortal.Engine.Analytics;

namespace IndexPortal.Operations.Publication;

/// <param name="Track">Its published levels on the days that all the series have.</param>
/// <param name="Relation">To the first series.</param>
/// <param name="Overlap">With the first series, on the last day.</param>
public sealed record Compared(PublishedSeries Series, Track Track, Relation Relation, double? Overlap);

/// <summary>Several series side by side.</summary>
public sealed class Comparisons(Catalogue catalogue, Factsheets factsheets)
{
    /// <summary>Empty if the series have no day in common.</summary>
    /// <param name="period">Cuts the common history down to the period wanted.</param>
    public IReadOnlyList<Compared> Of(IReadOnlyList<PublishedSeries> series, DateOnly? to, Func<Track, Track> period)
    {
        List<Track> whole = [.. series.Select(one => factsheets.Track(one, to: to)).OfType<Track>()];
        List<Track> tracks = whole.Count < series.Count ? [] : [.. Relation.OnCommonDays(whole).Select(period)];
        var weights = series
            .Zip(tracks, (one, track) =>
                catalogue.Composition(one, track.To)?.Constituents.ToDictionary(held => held.Id, held => held.Weight)
            )
            .ToList();
        return
        [
            .. tracks.Select(
                (track, index) =>
                    new Compared(
                        series[index],
                        track,
                        Relation.Of(track, tracks[0]),
                        weights[index] is { } own && weights[0] is { } first ? Weights.Overlap(own, first) : null
                    )
            ),
        ];
    }
}
