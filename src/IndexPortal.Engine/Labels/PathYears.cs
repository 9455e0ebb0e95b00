using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Labels;

/// <summary>Measures an index in each year of its trajectory, at the moment that a reading asks for.</summary>
internal sealed class PathYears(
    RuleBook rules,
    MarketData market,
    IndexPast past,
    Func<LabelReview, ReviewMeasures> measure
)
{
    private readonly Dictionary<int, ReviewMeasures?> yearEnds = [];

    public int BaseYear { get; } = rules.Label.BaseYear(past.Reviews[0].Effective.Year);

    /// <summary>A year has ended once the index has a close in the next.</summary>
    private int LastEndedYear => past.ClosedThrough.Year - 1;

    private int YearOfLatestReview => past.Reviews[^1].Effective.Year;

    /// <summary>
    /// The trajectory, through the year of the latest review or the last year that has ended if that is later.
    /// </summary>
    public LabelPath Path(PathReading reading)
    {
        var lastYear = Math.Max(YearOfLatestReview, LastEndedYear);
        return reading == PathReading.LastReview ? ByReviews(lastYear) : ByYearEnds(lastYear, LastEndedYear, reading);
    }

    /// <summary>The trajectory by year-ends, as it stood before the year of the latest review had ended.</summary>
    public LabelPath AtLatestReview(PathReading reading) =>
        ByYearEnds(YearOfLatestReview, Math.Min(LastEndedYear, YearOfLatestReview - 1), reading);

    /// <summary>
    /// A year that has not ended is measured at its latest review, not at the last close: a daily figure beside the
    /// weights would give away each company's intensity.
    /// </summary>
    private LabelPath ByYearEnds(int lastYear, int lastEndedYear, PathReading reading)
    {
        var years = new List<ReviewMeasures?>();
        for (var year = BaseYear; year <= lastYear; year++)
        {
            years.Add(year <= lastEndedYear ? AtEndOf(year) : AtLastReviewOf(year));
        }

        var ended = lastEndedYear - BaseYear + 1;
        return new LabelPath(BaseYear, YearEnds.Figures(years, ended, reading)) { WaitsForYearEnd = true };
    }

    private LabelPath ByReviews(int lastYear)
    {
        var currentYear = Math.Max(past.ClosedThrough.Year, lastYear);
        var figures = new List<YearFigures>();
        for (var year = BaseYear; year <= lastYear; year++)
        {
            if (LastReviewOf(year) is not { } last)
            {
                figures.Add(new YearFigures(Intensity: null, Inflation: null));
                continue;
            }

            var measures = measure(past.Load(last));
            var isFinal = year < currentYear || !IsFollowedInItsYear(last);
            var inflation = year == BaseYear ? null : measures.Inflation();
            figures.Add(new YearFigures(measures.Intensity().Whole, inflation, isFinal));
        }

        return new LabelPath(BaseYear, figures);
    }

    private ReviewDates? LastReviewOf(int year) => past.Reviews.LastOrDefault(review => review.Effective.Year == year);

    private ReviewMeasures? AtLastReviewOf(int year) =>
        LastReviewOf(year) is { } last ? measure(past.Load(last)) : null;

    private ReviewMeasures? AtEndOf(int year)
    {
        if (!yearEnds.TryGetValue(year, out var measures))
        {
            measures = MeasureClose(Month.December.Day(31, year));
            yearEnds[year] = measures;
        }

        return measures;
    }

    /// <summary>The data is as delivered, in the columns that the rule book of the time named.</summary>
    private ReviewMeasures? MeasureClose(DateOnly day)
    {
        var inEffect = past.Reviews.LastOrDefault(review => review.Effective <= day);
        if (inEffect is null || past.HeldOn(day) is not { Count: > 0 } held)
        {
            return null;
        }

        return measure(new LabelReview(ReviewDates.Launch(day), held, Before: [], Rules: past.Load(inEffect).Rules));
    }

    /// <summary>Whether the rule book has another review due later in the same year.</summary>
    private bool IsFollowedInItsYear(ReviewDates review)
    {
        var scheduled = rules.ReviewsEffectiveIn(review.Effective.Year, market);
        return scheduled.Any(due => due.Effective > review.Effective && due.Key != review.Key);
    }
}
