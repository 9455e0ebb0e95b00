using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>One series in a comparison.</summary>
/// <param name="Track">Its published levels on the days that all the series have.</param>
/// <param name="Relation">How it moves with the first series.</param>
/// <param name="Overlap">The weight that it has in common with the first series, on the last day.</param>
public sealed record Compared(PublishedSeries Series, Track Track, Relation Relation, double? Overlap)
{
    /// <summary>The number of its constituents on the last day.</summary>
    public int? Stocks { get; init; }
}

/// <summary>Puts several series side by side.</summary>
public sealed class Comparisons(Catalogue catalogue, Factsheets factsheets, Store store, Memo memo)
{
    /// <summary>The most series in one comparison.</summary>
    public const int MostSeries = 6;

    private const double DaysInYear = 365.25;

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
            var overlap = Overlap(weights[place], weights[0]);
            compared.Add(
                new Compared(series[place], tracks[place], relation, overlap) { Stocks = weights[place]?.Count }
            );
        }

        return compared;
    }

    /// <summary>
    /// The one-way turnover of an average year, at the reviews after the first compared day and through the last. Null
    /// for a period under a year, and for a series that has no weights of its own.
    /// </summary>
    public double? YearlyTurnover(Compared compared)
    {
        var from = compared.Track.From;
        var to = compared.Track.To;
        if (from > to.AddYears(-1) || compared.Stocks is null)
        {
            return null;
        }

        var indexId = compared.Series.Index.Id;
        var total = memo.Get(("turnover", indexId, from, to), () =>
            store.Read(db => Factsheets.TurnoverBetween(db, indexId, from, to))
        );
        return total * DaysInYear / (to.DayNumber - from.DayNumber);
    }

    /// <summary>
    /// The first series of an index and of the running others of its family, as many as can be compared. The index with
    /// the most constituents comes first, as the nearest thing to their parent.
    /// </summary>
    public IReadOnlyList<PublishedSeries> Family(PublishedSeries series) =>
        memo.Get(("family", series.Index.Id), () => FamilyOf(series.Index)) ?? [];

    private static double? Overlap(Dictionary<string, double>? own, Dictionary<string, double>? first) =>
        own is null || first is null ? null : Weights.Overlap(own, first);

    private List<PublishedSeries> FamilyOf(RuleBook index)
    {
        var members = catalogue
            .All()
            .DistinctBy(one => one.Index.Id)
            .Where(one => index.Family is not null && one.Index.Family == index.Family && one.Last is not null)
            .Where(one => one.CeasedOn is null || one.Index.Id == index.Id)
            .OrderByDescending(one => catalogue.Composition(one, one.Last?.Date)?.Constituents.Count)
            .ToList();
        var others = members.Where(one => one.Index.Id != index.Id).Take(MostSeries - 1).ToList();
        return members.FindAll(one => one.Index.Id == index.Id || others.Contains(one));
    }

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
