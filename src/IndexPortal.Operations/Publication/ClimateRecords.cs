using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>One review against its limits.</summary>
/// <param name="TrajectoryLimit">Null up to and in the base year.</param>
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
    public bool TrajectoryBinds => TrajectoryLimit < UniverseLimit;

    public bool IsMet => ClimateTargets.Meets(Waci, Target);
}

/// <param name="Contributions">At the last review. Empty if they cannot be made to add up to its WACI.</param>
public sealed record ClimateRecord(
    ClimateTargets Targets,
    int? BaseYear,
    IReadOnlyList<ClimatePoint> Points,
    IReadOnlyList<PathPoint> Ahead,
    IReadOnlyList<CarbonContribution> Contributions
);

public sealed record IntensityPoint(DateOnly Date, Sustainability Figures);

/// <summary>An index's carbon figures over time. A review's follow from its weights, so they are public only with its composition.</summary>
public sealed class ClimateRecords(Store store, Library library, Markets markets, Disclosure disclosure, Memo memo)
{
    private const int YearsAhead = 5;

    /// <summary>Rounded factors move weights a little. More than this means that the figures are not the review's.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>Null for an index without climate targets.</summary>
    public ClimateRecord? Of(RuleBook rules) =>
        library.Outline(rules).Climate is { } targets
            ? memo.Get(rules.Id, () => store.Read(db => Build(db, rules, targets)))
            : null;

    /// <summary>At each year's last close and the latest, where there are emissions to average.</summary>
    public IReadOnlyList<IntensityPoint> Intensities(RuleBook rules) => memo.Get(rules.Id, () => store.Read(db =>
            {
                var (index, market) = (db.Indices.Single(stored => stored.Id == rules.Id), markets.Latest());
                return Enumerable
                    .Range(
                        index.StartDate.Year,
                        (index.ClosedThrough ?? index.StartDate).Year - index.StartDate.Year + 1
                    )
                    .Select(year => Calculations.DayOn(db, rules.Id, new DateOnly(year, 12, 31)))
                    .OfType<IndexDay>()
                    .Select(day => new IntensityPoint(
                        day.Date,
                        disclosure.Averages(new Holdings(rules, market, day.Date, day.Constituents).Sustainability())
                    ))
                    .Where(point => point.Figures.CarbonToRevenue.Value is not null)
                    .ToList();
            })) ?? [];

    private ClimateRecord Build(PortalDb db, RuleBook rules, ClimateTargets targets)
    {
        var reviews = (
            from review in db.Reviews.Where(review => review.IndexId == rules.Id).ToList()
            where Disclosure.HasPublicWeights(review)
            let report = (review.PriceRunId ?? review.SelectRunId) is { } run
                ? Calculations.JournalOf(db, run).Review
                : null
            let climate = report?.Climate
            where climate is not null
            orderby review.Dates.Effective, review.Id
            select (
                Review: review,
                Report: report,
                Point: new ClimatePoint(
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
            )
        ).ToList();
        return reviews is not [.., var last]
            ? new ClimateRecord(targets, null, [], [], [])
            : new ClimateRecord(
                targets,
                targets.BaseYear(reviews[0].Point.Effective.Year),
                reviews.ConvertAll(review => review.Point),
                targets.PathAhead(
                    reviews.ConvertAll(review => (review.Point.Effective.Year, review.Point.Waci)),
                    YearsAhead
                ),
                Split(db, rules, targets, last.Review, last.Report, last.Point.Waci)
            );
    }

    private IReadOnlyList<CarbonContribution> Split(
        PortalDb db,
        RuleBook rules,
        ClimateTargets targets,
        Review review,
        ReviewReport report,
        double waci
    )
    {
        var market = markets.Latest();
        try
        {
            var intensity = targets.Intensities(
                rules,
                market,
                IndexState.FromJson(Calculations.StateAfter(db, review.SelectRunId), market),
                review.Dates
            );
            var groups = Contributions.ByGroup(
                report.Composition.Select(held =>
                    (
                        market.Find(held.Id)?.AttributeOn(SecurityRow.Industry, review.Dates.CutOff)
                            ?? "Not classified",
                        held.Weight,
                        intensity(held.Id) ?? double.NaN
                    )
                ),
                disclosure.LeastCompanies
            );
            return Math.Abs(groups.Sum(group => group.Amount) - waci) <= Tolerance * waci ? groups : [];
        }
        catch (RefusalException)
        {
            return [];
        }
    }
}
