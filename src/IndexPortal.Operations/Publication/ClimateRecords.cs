using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>One review's carbon figures against its limits.</summary>
/// <param name="TrajectoryLimit">The limit from the yearly cut; null up to and in the base year.</param>
public sealed record ClimatePoint(
    DateOnly Effective,
    double Waci,
    double UniverseWaci,
    double UniverseLimit,
    double? TrajectoryLimit,
    double Target,
    double HighImpactWeight,
    double UniverseHighImpactWeight,
    bool IsBackTested
)
{
    /// <summary>The growth in enterprise value that the trajectory is divided by; null if it is not adjusted.</summary>
    public double? Inflation { get; init; }

    /// <summary>Whether the limit against the universe is a soft one that gave way at this review.</summary>
    public bool UniverseLimitGaveWay { get; init; }

    public bool TrajectoryBinds => TrajectoryLimit < UniverseLimit;

    public bool IsMet => ClimateTargets.Meets(Waci, Target);
}

/// <summary>An index's reviews against its climate targets, and the limits of the years to come.</summary>
/// <param name="Contributions">
/// What each industry adds to the WACI of the last review. Empty if the parts cannot be made to add up to it.
/// </param>
public sealed record ClimateRecord(
    ClimateTargets Targets,
    int? BaseYear,
    IReadOnlyList<ClimatePoint> Points,
    IReadOnlyList<PathPoint> Ahead,
    IReadOnlyList<CarbonContribution> Contributions
)
{
    /// <summary>Whether some review has adjusted the trajectory for inflation.</summary>
    public bool HasInflation => Points.Any(point => point.Inflation is not null);
}

/// <summary>An index's average scores and intensities at one close.</summary>
public sealed record IntensityPoint(DateOnly Date, Sustainability Figures);

/// <summary>
/// An index's carbon figures over time. A review's figures follow from its weights, so they are public only with its
/// composition.
/// </summary>
public sealed class ClimateRecords(Store store, Library library, Markets markets, Disclosure disclosure, Memo memo)
{
    private const int YearsAhead = 5;

    /// <summary>
    /// The fraction by which the contributions may miss the review's WACI. Rounded factors move weights a little,
    /// but a larger gap means that the figures are not the review's.
    /// </summary>
    private const double Tolerance = 1e-3;

    /// <summary>The index's reviews against its climate targets; null if it has no such targets.</summary>
    public ClimateRecord? Of(RuleBook rules)
    {
        if (library.Outline(rules).Climate is not { } targets)
        {
            return null;
        }

        return memo.Get(rules.Id, () => store.Read(db => Build(db, rules, targets)));
    }

    /// <summary>
    /// The index's averages at each year's last close and at the latest, where there are emissions to average.
    /// </summary>
    public IReadOnlyList<IntensityPoint> Intensities(RuleBook rules)
    {
        var points = memo.Get(rules.Id, () => store.Read(db => ReadIntensities(db, rules)));
        return points ?? [];
    }

    private static ClimatePoint PointOf(Review review, ClimateResult climate, OptimisationReport? optimisation) =>
        new(
            review.Dates.Effective,
            climate.Waci,
            climate.UniverseWaci,
            climate.UniverseTarget,
            climate.TrajectoryTarget,
            climate.Target,
            climate.HighImpactWeight,
            climate.UniverseHighImpactWeight,
            review.IsBackTested
        )
        {
            Inflation = climate.Inflation,
            UniverseLimitGaveWay = optimisation?.Limits.Any(IsEasedCarbonLimit) == true,
        };

    private static bool IsEasedCarbonLimit(LimitResult limit) =>
        limit is { Kind: LimitKind.Carbon, GaveWayAtTurn: not null, MissedUnder: null };

    /// <summary>The reviews that had a carbon target and whose weights are public, the earliest first.</summary>
    private static List<ClimateReview> ClimateReviews(PortalDb db, string indexId)
    {
        var reviews = db
            .Reviews.Where(review => review.IndexId == indexId)
            .ToList()
            .Where(Disclosure.HasPublicWeights)
            .OrderBy(review => review.Dates.Effective)
            .ThenBy(review => review.Id);
        var found = new List<ClimateReview>();
        foreach (var review in reviews)
        {
            var lastRunId = review.PriceRunId ?? review.SelectRunId;
            var report = lastRunId is null ? null : Calculations.JournalOf(db, lastRunId.Value).Review;
            if (report?.Climate is { } climate)
            {
                found.Add(new ClimateReview(review, report, PointOf(review, climate, report.Optimisation)));
            }
        }

        return found;
    }

    private static string IndustryOf(string id, MarketData market, DateOnly date) =>
        market.Find(id)?.AttributeOn(SecurityRow.Industry, date) ?? "Not classified";

    private List<IntensityPoint> ReadIntensities(PortalDb db, RuleBook rules)
    {
        var index = db.Indices.Single(stored => stored.Id == rules.Id);
        var market = markets.Latest();
        var lastYear = (index.ClosedThrough ?? index.StartDate).Year;
        var points = new List<IntensityPoint>();
        for (var year = index.StartDate.Year; year <= lastYear; year++)
        {
            var yearEnd = new DateOnly(year, month: 12, day: 31);
            if (Calculations.DayOn(db, rules.Id, yearEnd) is not { } day)
            {
                continue;
            }

            var holdings = new Holdings(rules, market, day.Date, day.Constituents);
            var figures = disclosure.Averages(holdings.Sustainability());
            if (figures.CarbonToRevenue.Value is not null)
            {
                points.Add(new IntensityPoint(day.Date, figures));
            }
        }

        return points;
    }

    private ClimateRecord Build(PortalDb db, RuleBook rules, ClimateTargets targets)
    {
        var reviews = ClimateReviews(db, rules.Id);
        if (reviews.Count == 0)
        {
            return new ClimateRecord(targets, BaseYear: null, Points: [], Ahead: [], Contributions: []);
        }

        var points = reviews.ConvertAll(review => review.Point);
        var baseYear = targets.BaseYear(points[0].Effective.Year);
        var history = points.ConvertAll(point => (point.Effective.Year, point.Waci));
        var ahead = targets.PathAhead(history, YearsAhead, points[^1].Inflation ?? 1);
        return new ClimateRecord(targets, baseYear, points, ahead, ByIndustry(db, rules, targets, reviews[^1]));
    }

    /// <summary>Splits a review's WACI by industry. Empty if the parts cannot be worked out or do not add up.</summary>
    private IReadOnlyList<CarbonContribution> ByIndustry(
        PortalDb db,
        RuleBook rules,
        ClimateTargets targets,
        ClimateReview last
    )
    {
        var market = markets.Latest();
        var dates = last.Review.Dates;
        try
        {
            var selected = IndexState.FromJson(Calculations.StateAfter(db, last.Review.SelectRunId), market);
            var intensityOf = targets.Intensities(rules, market, selected, dates);
            var stocks = last.Report.Composition.Select(held =>
                (IndustryOf(held.Id, market, dates.CutOff), held.Weight, intensityOf(held.Id) ?? double.NaN)
            );
            var groups = Contributions.ByGroup(stocks, disclosure.LeastCompanies);

            // A missing intensity makes the gap NaN, which is not within the tolerance.
            var waci = last.Point.Waci;
            var gap = Math.Abs(groups.Sum(group => group.Amount) - waci);
            return gap <= Tolerance * waci ? groups : [];
        }
        catch (RefusalException)
        {
            return [];
        }
    }

    /// <summary>A review that had a carbon target, with its report and its figures.</summary>
    private sealed record ClimateReview(Review Review, ReviewReport Report, ClimatePoint Point);
}
