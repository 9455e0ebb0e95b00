using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>What an index of the portal has published, for a back-test to be set beside.</summary>
internal static class PublishedRecord
{
    private const int DecimalsOfLevel = 2;

    public static List<Dated<double>> Levels(PortalDb db, string? code) =>
        db
            .Levels.Where(level => level.Series == code && level.Status == LevelStatus.Published)
            .OrderBy(level => level.Date)
            .AsEnumerable()
            .Select(level => new Dated<double>(level.Date, Decimals.Round(level.Exact, DecimalsOfLevel)))
            .ToList();

    public static List<Review> ImplementedReviews(PortalDb db, string? indexId) =>
        db
            .Reviews.Where(review => review.IndexId == indexId && review.Stage == ReviewStage.Implemented)
            .AsEnumerable()
            .OrderBy(review => review.Dates.Effective)
            .ToList();

    /// <summary>The one-way turnover on each day of a period on which a review took effect.</summary>
    public static List<Dated<double>> Turnovers(PortalDb db, string indexId, DateOnly after, DateOnly through) =>
        ImplementedReviews(db, indexId)
            .Select(review => review.Dates.Effective)
            .Where(day => day > after && day <= through)
            .Distinct()
            .Select(day => new Dated<double>(day, Calculations.TurnoverOn(db, indexId, day)))
            .ToList();
}
