using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <param name="BackTestedThrough">Levels up to this day were calculated after the fact.</param>
/// <param name="First">Null until the series has a level; so is <paramref name="Last"/>.</param>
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

    /// <summary>Between the two published levels, as a reader would work it out.</summary>
    public double? DayChange => Previous?.Published > 0 ? (Last?.Published / Previous.Published) - 1 : null;
}

/// <param name="Weight">0…1.</param>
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

/// <summary>What anyone may see, without signing in. It reads only levels and compositions that are in effect.</summary>
public sealed class Catalogue(Store store, RuleBooks ruleBooks, Markets markets)
{
    public IReadOnlyList<PublishedSeries> All() =>
        store.Read(db => Series(db).Select(pair => Describe(db, pair.Index, pair.Series)).ToList());

    public PublishedSeries? Find(string code) =>
        store.Read(db =>
            Series(db)
                .Where(pair => pair.Series.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
                .Select(pair => Describe(db, pair.Index, pair.Series))
                .FirstOrDefault()
        );

    /// <summary>Inclusive of both dates.</summary>
    /// <param name="asFirstPublished">Gives a restated level as it first came out.</param>
    public IReadOnlyList<Level> Levels(
        PublishedSeries series,
        DateOnly? from = null,
        DateOnly? to = null,
        bool asFirstPublished = false
    )
    {
        var (code, first, last) = (series.Series.Code, from ?? DateOnly.MinValue, to ?? DateOnly.MaxValue);
        return store.Read(db =>
            db.Levels.Where(level =>
                    level.Series == code
                    && level.Date >= first
                    && level.Date <= last
                    && (
                        level.Status == LevelStatus.Published
                        || (asFirstPublished && level.Status == LevelStatus.Restated)
                    )
                )
                .OrderBy(level => level.Date)
                .ThenBy(level => level.RunId)
                .Select(level => new Level(level.Date, code, level.Exact))
                .AsEnumerable()
                .DistinctBy(level => level.Date)
                .ToList()
        );
    }

    /// <summary>Null before the index's launch.</summary>
    public PublishedComposition? Composition(PublishedSeries series, DateOnly? date = null)
    {
        if (store.Read(db => Calculations.DayOn(db, series.Index.Id, date ?? DateOnly.MaxValue)) is not { } day)
        {
            return null;
        }

        var market = markets.Latest();
        return new PublishedComposition(
            day.Date,
            [
                .. from held in day.Constituents
                let security = market.Find(held.Id)
                orderby held.Weight descending
                select new PublishedConstituent(
                    held.Id,
                    security?.NameOn(day.Date) ?? held.Id,
                    security?.AttributeOn(SecurityRow.Country, day.Date),
                    security?.AttributeOn(SecurityRow.Industry, day.Date),
                    held.Currency,
                    held.Weight
                ),
            ]
        );
    }

    private List<(IndexRecord Index, SeriesRules Series)> Series(PortalDb db) =>
        [
            .. db
                .Indices.OrderBy(index => index.Id)
                .AsEnumerable()
                .SelectMany(index => ruleBooks.Of(index).Series, (index, series) => (index, series)),
        ];

    private PublishedSeries Describe(PortalDb db, IndexRecord index, SeriesRules series)
    {
        var levels = db.Levels.Where(level => level.Series == series.Code && level.Status == LevelStatus.Published);
        var latest = levels
            .OrderByDescending(level => level.Date)
            .Take(2)
            .Select(level => new Level(level.Date, level.Series, level.Exact))
            .ToList();
        var first = levels
            .OrderBy(level => level.Date)
            .Select(level => new Level(level.Date, level.Series, level.Exact))
            .FirstOrDefault();
        return new PublishedSeries(
            ruleBooks.Of(index),
            series,
            index.BackFillThrough,
            first,
            latest.ElementAtOrDefault(1),
            latest.FirstOrDefault()
        )
        {
            CeasedOn = index.CeasedOn,
        };
    }
}
