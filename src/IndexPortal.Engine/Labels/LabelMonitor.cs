using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Labels;

/// <summary>What a review decided, as far as the label tests need it.</summary>
/// <param name="Composition">The constituents, at the weights that the review set.</param>
/// <param name="Before">The constituents at its cut-off. A launch has none.</param>
/// <param name="Directions">Its exceptions, whose values stand for the delivered ones.</param>
/// <param name="Rules">The version of the rule book that it followed, where that is not the monitor's.</param>
public sealed record LabelReview(
    ReviewDates Dates,
    IReadOnlyList<Constituent> Composition,
    IReadOnlyList<Constituent> Before,
    Directions? Directions = null,
    RuleBook? Rules = null
);

/// <summary>
/// Tests an index against Delegated Regulation (EU) 2020/1818. It uses the regulation's own measure of intensity,
/// whatever measure the rule book has.
/// </summary>
/// <param name="leastCompanies">An average over fewer companies counts as missing.</param>
public sealed class LabelMonitor(RuleBook rules, MarketData market, int leastCompanies = 1)
{
    /// <summary>The most that a Paris-aligned index's intensity may be, as a part of its universe's.</summary>
    private const double ParisAlignedShare = 0.5;

    /// <summary>The same for a Climate Transition index.</summary>
    private const double ClimateTransitionShare = 0.7;

    /// <summary>Tests the index against both labels, at its latest review.</summary>
    /// <param name="reviews">The reviews in order, starting with the launch. There must be at least that one.</param>
    /// <param name="load">Is asked for the latest review, and for each year's last from the base year on.</param>
    /// <param name="closedThrough">The index's last close.</param>
    public LabelReport Report(
        IReadOnlyList<ReviewDates> reviews,
        Func<ReviewDates, LabelReview> load,
        DateOnly closedThrough
    )
    {
        var dates = reviews[^1];
        var baseYear = rules.Label.BaseYear(reviews[0].Effective.Year);
        var decided = load(dates);
        var latest = Measure(decided);
        var path = Path(baseYear, reviews, review => review == dates ? latest : Measure(load(review)), closedThrough);
        var ofIndex = latest.Intensity();
        var ofUniverse = latest.UniverseIntensity();
        var highImpact = HighImpactTest(latest.HighImpactWeight(), latest.UniverseHighImpactWeight());
        return new LabelReport(
            rules.Label.Claim,
            dates.Effective,
            dates.CutOff,
            (decided.Rules ?? rules).Label.Universe ?? "candidates",
            baseYear,
            ofIndex.Known,
            ofUniverse.Known,
            [.. Enum.GetValues<ClimateLabel>().Select(Assess)],
            path.Years
        );

        LabelAssessment Assess(ClimateLabel label)
        {
            var intensity = IntensityTest(label, ofIndex, ofUniverse);
            LabelTest[] tests = [intensity, highImpact, path.Trajectory, path.LabelKept, .. latest.Exclusions(label)];
            return new LabelAssessment(label, tests);
        }
    }

    /// <summary>The WACI that a review's intensities give at the weights of a later day.</summary>
    public Covered IntensityAt(LabelReview review, IReadOnlyList<Constituent> constituents) =>
        Measure(review with { Composition = constituents }).Intensity().Known;

    /// <summary>Tests some constituents against a label's exclusions, on the research of that day.</summary>
    public IReadOnlyList<LabelTest> ExclusionsOn(
        DateOnly day,
        IReadOnlyList<Constituent> constituents,
        ClimateLabel label
    )
    {
        var asIfReviewed = new LabelReview(ReviewDates.Launch(day), constituents, Before: []);
        return [.. Measure(asIfReviewed).Exclusions(label)];
    }

    /// <summary>Articles 9 and 11: the index's intensity is at most a share of its universe's.</summary>
    private static LabelTest IntensityTest(ClimateLabel label, Average index, Average universe)
    {
        var isParisAligned = label == ClimateLabel.ParisAligned;
        var article = isParisAligned ? "11" : "9";
        var limit = universe.Whole * (isParisAligned ? ParisAlignedShare : ClimateTransitionShare);
        var result = LabelPath.AtMost(index.Whole, limit);
        return new LabelTest(Requirement.Intensity, article, result, index.Whole, limit, CountMissing(index, universe));
    }

    /// <summary>Article 3: the high climate impact section weighs at least what it does in the universe.</summary>
    private static LabelTest HighImpactTest(Average index, Average universe)
    {
        var result = LabelPath.AtMost(universe.Whole, index.Whole);
        var missing = CountMissing(index, universe);
        return new LabelTest(Requirement.HighImpactWeight, Article: "3", result, index.Whole, universe.Whole, missing);
    }

    private static int CountMissing(Average index, Average universe) => index.Missing.Union(universe.Missing).Count();

    /// <summary>
    /// The trajectory, through the year of the latest review or the last year that has ended if that is later.
    /// </summary>
    private LabelPath Path(
        int baseYear,
        IReadOnlyList<ReviewDates> reviews,
        Func<ReviewDates, ReviewMeasures> measure,
        DateOnly closedThrough
    )
    {
        var lastYear = Math.Max(reviews[^1].Effective.Year, closedThrough.Year - 1);
        var currentYear = Math.Max(closedThrough.Year, lastYear);
        var figures = new List<YearFigures>();
        for (var year = baseYear; year <= lastYear; year++)
        {
            if (reviews.LastOrDefault(review => review.Effective.Year == year) is not { } last)
            {
                figures.Add(new YearFigures(Intensity: null, Inflation: null));
                continue;
            }

            var measures = measure(last);
            var isFinal = year < currentYear || !IsFollowedInItsYear(last);
            var intensity = measures.Intensity().Whole;
            var inflation = year == baseYear ? null : measures.Inflation();
            figures.Add(new YearFigures(intensity, inflation, isFinal));
        }

        return new LabelPath(baseYear, figures);
    }

    /// <summary>Whether the rule book has another review due later in the same year.</summary>
    private bool IsFollowedInItsYear(ReviewDates review)
    {
        var scheduled = rules.ReviewsEffectiveIn(review.Effective.Year, market);
        return scheduled.Any(due => due.Effective > review.Effective && due.Key != review.Key);
    }

    private ReviewMeasures Measure(LabelReview review) =>
        new(new Quotes(market, review.Rules ?? rules, review.Directions), review, leastCompanies);
}
