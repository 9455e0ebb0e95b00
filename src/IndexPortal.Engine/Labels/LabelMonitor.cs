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

    /// <summary>
    /// Tests the index against both labels on its reviews alone. Those do not say what it held at a year's end, so the
    /// trajectory is read as <see cref="PathReading.LastReview"/>, whatever the rule book asks.
    /// </summary>
    /// <param name="reviews">The reviews in order, starting with the launch. There must be at least that one.</param>
    /// <param name="load">Is asked for the latest review, and for each year's last from the base year on.</param>
    /// <param name="closedThrough">The index's last close.</param>
    public LabelReport Report(
        IReadOnlyList<ReviewDates> reviews,
        Func<ReviewDates, LabelReview> load,
        DateOnly closedThrough
    ) => Report(new IndexPast(reviews, load, HeldOn: _ => null, closedThrough), PathReading.LastReview);

    /// <summary>Tests the index against both labels: its latest review, and its trajectory.</summary>
    public LabelReport Report(IndexPast past) => Report(past, rules.Label.Reading);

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
        return [.. Measure(asIfReviewed).Exclusions(label, WeaponsRule.On(day, rules, market).Tested)];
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

    private static List<LabelAssessment> Assess(ReviewMeasures latest, LabelPath path, WeaponsKind weapons)
    {
        var ofIndex = latest.Intensity();
        var ofUniverse = latest.UniverseIntensity();
        var highImpact = HighImpactTest(latest.HighImpactWeight(), latest.UniverseHighImpactWeight());
        var assessments = new List<LabelAssessment>();
        foreach (var label in Enum.GetValues<ClimateLabel>())
        {
            var intensity = IntensityTest(label, ofIndex, ofUniverse);
            var exclusions = latest.Exclusions(label, weapons);
            LabelTest[] tests = [intensity, highImpact, path.Trajectory, path.LabelKept, .. exclusions];
            assessments.Add(new LabelAssessment(label, tests));
        }

        return assessments;
    }

    private static int CountMissing(Average index, Average universe) => index.Missing.Union(universe.Missing).Count();

    private LabelReport Report(IndexPast past, PathReading reading)
    {
        var dates = past.Reviews[^1];
        var decided = past.Load(dates);
        var latest = Measure(decided);
        var years = new PathYears(rules, market, past, Measure);
        var path = years.Path(reading);
        var weapons = WeaponsRule.On(dates.Effective, rules, market);
        return new LabelReport(
            rules.Label.Claim,
            dates.Effective,
            dates.CutOff,
            (decided.Rules ?? rules).Label.Universe ?? "candidates",
            years.BaseYear,
            latest.Intensity().Known,
            latest.UniverseIntensity().Known,
            Assess(latest, path, weapons.Tested),
            path.Years
        )
        {
            Reading = reading,
            TestedYear = path.TestedYear?.Year,
            Weapons = weapons,
            PathIgnoresInflation = rules.Label.PathIgnoresInflation,
            YearsAtReview = reading == PathReading.LastReview ? null : years.AtLatestReview(reading).Years,
        };
    }

    private ReviewMeasures Measure(LabelReview review) =>
        new(new Quotes(market, review.Rules ?? rules, review.Directions), review, leastCompanies);
}
