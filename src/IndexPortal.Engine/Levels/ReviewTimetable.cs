using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Pricing;

namespace IndexPortal.Engine.Levels;

/// <summary>
/// The dates of an index's reviews: those of its rule book, with the moved and the extraordinary ones.
/// </summary>
internal sealed class ReviewTimetable(Quotes quotes)
{
    private readonly Dictionary<int, ReviewDates[]> byYear = [];

    /// <summary>The reviews whose cut-off can fall in the date's year, in order of effective date.</summary>
    public ReviewDates[] Around(DateOnly date)
    {
        var year = date.Year;
        if (!byYear.TryGetValue(year, out var reviews))
        {
            reviews = ListFrom(year);
            byYear[year] = reviews;
        }

        return reviews;
    }

    /// <summary>The first effective date on or after the day, or null if none is in sight.</summary>
    public DateOnly? NextEffective(DateOnly day) =>
        Array.Find(Around(day), review => review.Effective >= day)?.Effective;

    private ReviewDates[] ListFrom(int year)
    {
        var thisYear = quotes.Rules.ReviewsEffectiveIn(year, quotes.Market);
        var nextYear = quotes.Rules.ReviewsEffectiveIn(year + 1, quotes.Market);

        // Dates that people have decided come first, so they replace the scheduled ones with the same key.
        var reviews = quotes.Directions.Reviews.UnionBy(thisYear.Concat(nextYear), review => review.Key);
        return [.. reviews.OrderBy(review => review.Effective)];
    }
}
