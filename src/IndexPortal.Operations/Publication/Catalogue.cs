using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>One series of an index, with its first and latest published levels.</summary>
/// <param name="BackTestedThrough">Levels up to this day were calculated after the fact.</param>
/// <param name="First">Its first level; null until it has one, as is <paramref name="Last"/>.</param>
/// <param name="Previous">The level before the last.</param>
public sealed record PublishedSeries(
    RuleBook Index,
    SeriesRules Series,
    DateOnly BackTestedThrough,
    Level? First,
    Level? Previous,
    Level? Last
)
{
    /// <summary>The first trading day without a level.</summary>
    public DateOnly? CeasedOn { get; init; }

    /// <summary>
    /// The last day's change, as a fraction. It is between the two published levels, as a reader would work it out.
    /// </summary>
    public double? DayChange
    {
        get
        {
            if (Last is not null && Previous is { Published: > 0 })
            {
                return (Last.Published / Previous.Published) - 1;
            }

            return null;
        }
    }
}

/// <summary>A constituent as the public sees it.</summary>
/// <param name="Weight">A fraction, 0…1.</param>
public sealed record PublishedConstituent(
    string Id,
    string Name,
    string? Country,
    string? Industry,
    string Currency,
    double Weight
);

/// <summary>The constituents after a day's close and any review that took effect on it, largest first.</summary>
public sealed record PublishedComposition(DateOnly Date, IReadOnlyList<PublishedConstituent> Constituents);

/// <summary>
/// The series, levels and compositions that anyone may see without signing in. It reads only what is in effect.
/// </summary>
public sealed class Catalogue(Store store, RuleBooks ruleBooks, Markets markets)
{
    /// <summary>Every series, in order of its index's id and then as its rule book lists it.</summary>
    public IReadOnlyList<PublishedSeries> All() =>
        store.Read(db => AllSeries(db).ConvertAll(pair => Describe(db, pair.Index, pair.Series)));

    /// <summary>The series with that code, in upper or lower case; null if there is none.</summary>
    public PublishedSeries? Find(string code) =>
        store.Read(db =>
            AllSeries(db)
                .Where(pair => pair.Series.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
                .Select(pair => Describe(db, pair.Index, pair.Series))
                .FirstOrDefault()
        );

    /// <summary>A series' levels in date order, inclusive of both dates.</summary>
    /// <param name="asFirstPublished">Gives a restated level as it first came out.</param>
    public IReadOnlyList<Level> Levels(
        PublishedSeries series,
        DateOnly? from = null,
        DateOnly? to = null,
        bool asFirstPublished = false
    )
    {
        var code = series.Series.Code;
        var first = from ?? DateOnly.MinValue;
        var last = to ?? DateOnly.MaxValue;

        // Where a day has several levels, the one from the earliest run came out first.
        return store.Read(db =>
            db.Levels.Where(level => level.Series == code && level.Date >= first && level.Date <= last)
                .Where(level =>
                    level.Status == LevelStatus.Published || (asFirstPublished && level.Status == LevelStatus.Restated)
                )
                .OrderBy(level => level.Date)
                .ThenBy(level => level.RunId)
                .Select(level => new Level(level.Date, code, level.Exact))
                .AsEnumerable()
                .DistinctBy(level => level.Date)
                .ToList()
        );
    }

    /// <summary>The composition at the last close on or before the date; null before the index's launch.</summary>
    public PublishedComposition? Composition(PublishedSeries series, DateOnly? date = null)
    {
        var day = store.Read(db => Calculations.DayOn(db, series.Index.Id, date ?? DateOnly.MaxValue));
        return day is null ? null : CompositionOf(day);
    }

    /// <summary>The composition of a day that has been read already.</summary>
    internal PublishedComposition CompositionOf(IndexDay day)
    {
        var market = markets.Latest();
        var largestFirst = day.Constituents.OrderByDescending(held => held.Weight);
        return new PublishedComposition(day.Date, [.. largestFirst.Select(held => Describe(held, market, day.Date))]);
    }

    private static PublishedConstituent Describe(Constituent held, MarketData market, DateOnly date)
    {
        var security = market.Find(held.Id);
        return new PublishedConstituent(
            held.Id,
            security?.NameOn(date) ?? held.Id,
            security?.AttributeOn(SecurityRow.Country, date),
            security?.AttributeOn(SecurityRow.Industry, date),
            held.Currency,
            held.Weight
        );
    }

    private List<(IndexRecord Index, SeriesRules Series)> AllSeries(PortalDb db)
    {
        var indices = db.Indices.OrderBy(index => index.Id).ToList();
        return [.. indices.SelectMany(index => ruleBooks.Of(index).Series.Select(series => (index, series)))];
    }

    private PublishedSeries Describe(PortalDb db, IndexRecord index, SeriesRules series)
    {
        var levels = db.Levels.Where(level => level.Series == series.Code && level.Status == LevelStatus.Published);
        var lastTwo = levels
            .OrderByDescending(level => level.Date)
            .Take(2)
            .Select(level => new Level(level.Date, level.Series, level.Exact))
            .ToList();
        var first = levels
            .OrderBy(level => level.Date)
            .Select(level => new Level(level.Date, level.Series, level.Exact))
            .FirstOrDefault();
        var previous = lastTwo.ElementAtOrDefault(1);
        var last = lastTwo.FirstOrDefault();
        return new PublishedSeries(ruleBooks.Of(index), series, index.BackFillThrough, first, previous, last)
        {
            CeasedOn = index.CeasedOn,
        };
    }
}
