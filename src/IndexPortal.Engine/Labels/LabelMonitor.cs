using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Pricing;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Labels;

/// <summary>What a review decided.</summary>
/// <param name="Composition">At the weights that the review set.</param>
/// <param name="Before">The constituents at its cut-off; none for a launch.</param>
/// <param name="Directions">Its exceptions, whose values stand for the delivered ones.</param>
/// <param name="Rules">The version that it followed, where that is not the monitor's.</param>
public sealed record LabelReview(
    ReviewDates Dates,
    IReadOnlyList<Constituent> Composition,
    IReadOnlyList<Constituent> Before,
    Directions? Directions = null,
    RuleBook? Rules = null
);

/// <summary>Tests an index against Delegated Regulation (EU) 2020/1818, in the regulation's own measure and whatever the rule book's.</summary>
/// <param name="leastCompanies">An average over fewer counts as missing.</param>
public sealed class LabelMonitor(RuleBook rules, MarketData market, int leastCompanies = 1)
{
    /// <param name="reviews">In order from the launch, and at least that. Only each year's last is asked for, from the base year on.</param>
    /// <param name="closedThrough">The index's last close.</param>
    public LabelReport Report(
        IReadOnlyList<ReviewDates> reviews,
        Func<ReviewDates, LabelReview> load,
        DateOnly closedThrough
    )
    {
        var (dates, baseYear) = (reviews[^1], rules.Label.BaseYear(reviews[0].Effective.Year));
        var decided = load(dates);
        var latest = Measure(decided);
        var lastYear = Math.Max(dates.Effective.Year, closedThrough.Year - 1);
        var path = new LabelPath(
            baseYear,
            [.. Enumerable.Range(baseYear, Math.Max(0, lastYear - baseYear + 1)).Select(Year)]
        );
        var (index, universe) = (latest.Intensity(), latest.UniverseIntensity());
        var highImpact = HighImpact(latest.HighImpactWeight(), latest.UniverseHighImpactWeight());
        return new LabelReport(
            rules.Label.Claim,
            dates.Effective,
            dates.CutOff,
            (decided.Rules ?? rules).Label.Universe ?? "candidates",
            baseYear,
            index.Known,
            universe.Known,
            [
                .. Enum.GetValues<ClimateLabel>()
                    .Select(label => new LabelAssessment(
                        label,
                        [
                            Intensity(label, index, universe),
                            highImpact,
                            path.Trajectory,
                            path.LabelKept,
                            .. latest.Exclusions(label),
                        ]
                    )),
            ],
            path.Years
        );

        YearFigures Year(int year)
        {
            if (reviews.LastOrDefault(review => review.Effective.Year == year) is not { } last)
            {
                return new YearFigures(null, null);
            }

            var measures = last == dates ? latest : Measure(load(last));
            var isFinal =
                year < Math.Max(closedThrough.Year, lastYear)
                || !rules
                    .ReviewsEffectiveIn(year, market)
                    .Any(due => due.Effective > last.Effective && due.Key != last.Key);
            return new YearFigures(measures.Intensity().Whole, year == baseYear ? null : measures.Inflation(), isFinal);
        }
    }

    /// <summary>A review's intensities at the weights of a later day.</summary>
    public Covered IntensityAt(LabelReview review, IReadOnlyList<Constituent> constituents) =>
        Measure(review with { Composition = constituents }).Intensity().Known;

    /// <summary>On the research of that day.</summary>
    public IReadOnlyList<LabelTest> ExclusionsOn(
        DateOnly day,
        IReadOnlyList<Constituent> constituents,
        ClimateLabel label
    ) => [.. Measure(new LabelReview(ReviewDates.Launch(day), constituents, [])).Exclusions(label)];

    private static LabelTest Intensity(ClimateLabel label, Average index, Average universe)
    {
        var (article, shareOfUniverse) = label == ClimateLabel.ParisAligned ? ("11", 0.5) : ("9", 0.7);
        return new LabelTest(
            Requirement.Intensity,
            article,
            LabelPath.AtMost(index.Whole, universe.Whole * shareOfUniverse),
            index.Whole,
            universe.Whole * shareOfUniverse,
            index.Missing.Union(universe.Missing).Count()
        );
    }

    private static LabelTest HighImpact(Average index, Average universe) =>
        new(
            Requirement.HighImpactWeight,
            "3",
            LabelPath.AtMost(universe.Whole, index.Whole),
            index.Whole,
            universe.Whole,
            index.Missing.Union(universe.Missing).Count()
        );

    private ReviewMeasures Measure(LabelReview review) =>
        new(new Quotes(market, review.Rules ?? rules, review.Directions), review, leastCompanies);
}
