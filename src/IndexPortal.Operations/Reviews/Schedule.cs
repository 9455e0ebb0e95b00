using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>Keeps the table of reviews, which runs a year ahead of each index.</summary>
internal static class Schedule
{
    /// <summary>Adds the reviews of this year and the next that the table does not have yet.</summary>
    public static void ExtendSchedule(this PortalDb db, IndexRecord index, IndexCalculator calculator)
    {
        var rules = calculator.Rules;
        var year = (index.ClosedThrough ?? index.StartDate).Year;
        var known = db.Reviews.Where(review => review.IndexId == index.Id).Select(review => review.Key).ToHashSet();
        var scheduled = ByRules(rules, calculator.Market, year, cutOffAfter: index.RulesAfter ?? index.StartDate);
        foreach (var dates in scheduled.Where(dates => !known.Contains(dates.Key)))
        {
            var review = new Review
            {
                IndexId = index.Id,
                Key = dates.Key,
                Name = rules.ReviewName(dates.Kind),
                Dates = dates,
            };
            db.Reviews.Add(review);
        }
    }

    /// <summary>The dates of the reviews that a rule book has take effect in the given year and the next.</summary>
    public static IEnumerable<ReviewDates> ByRules(RuleBook rules, MarketData market, int year, DateOnly cutOffAfter)
    {
        int[] years = [year, year + 1];
        return years
            .SelectMany(one => rules.ReviewsEffectiveIn(one, market))
            .Where(dates => dates.CutOff > cutOffAfter);
    }

    /// <summary>Records the selection that an index was launched with as its first review.</summary>
    public static void AddLaunchReview(this PortalDb db, IndexRecord index, Draft launch, int runId)
    {
        if (launch.Steps[0].Review?.Dates is not { } dates)
        {
            return;
        }

        var review = new Review
        {
            IndexId = index.Id,
            Key = dates.Key,
            Name = launch.Calculator.Rules.ReviewName(dates.Kind),
            Dates = dates,
            Stage = ReviewStage.Implemented,
            IsBackTested = true,
            DataVersion = launch.Run.DataVersion,
            SelectRunId = runId,
        };
        db.Reviews.Add(review);
    }

    /// <summary>Makes an extraordinary review, not yet stored. Its other dates follow the main review's.</summary>
    public static Review Extraordinary(
        PortalDb db,
        IndexRecord index,
        RuleBook rules,
        DateOnly cutOff,
        DateOnly effective
    )
    {
        var dates = rules.UsualDates(rules.MainReviewKind, effective, cutOff) with
        {
            Scheduled = effective,
            Serial = db.Reviews.Count(other => other.IsExtraordinary) + 1,
        };
        var review = new Review
        {
            IndexId = index.Id,
            Key = dates.Key,
            Name = "Extraordinary review",
            Dates = dates,
            HasOwnDates = true,
            IsExtraordinary = true,
        };
        Demand.That(
            dates.AreInOrder,
            $"The cut-off must be on or before {review.FirstAnnouncement.Iso()}, when this review would be announced. "
                + "Choose a later effective date; an exception can then bring it forward."
        );
        return review;
    }

    /// <summary>An index's reviews that are not over, in the order in which they take effect.</summary>
    public static List<Review> OpenReviews(this PortalDb db, string indexId) =>
        db
            .Reviews.Where(review => review.IndexId == indexId)
            .Where(review => review.Stage != ReviewStage.Implemented && review.Stage != ReviewStage.Cancelled)
            .AsEnumerable()
            .OrderBy(review => review.Dates.Effective)
            .ToList();

    public static Review Review(this PortalDb db, int id) =>
        db.Reviews.SingleOrDefault(review => review.Id == id) ?? throw new NotFoundException($"review {id}");

    /// <summary>The days on which a review has a step, from its cut-off to its effective date.</summary>
    public static IEnumerable<DateOnly> Days(this ReviewDates dates)
    {
        yield return dates.CutOff;
        if (dates.Announcement is { } announcement)
        {
            yield return announcement;
        }

        yield return dates.Pricing;
        yield return dates.CompositionAnnouncement;
        yield return dates.Effective;
    }

    /// <summary>Gives a review new dates and has it computed again. If the public knew of it, they are told.</summary>
    public static void Move(this PortalDb db, Clock clock, RuleBook rules, Review review, ReviewDates dates)
    {
        var wasPublic = !review.IsExtraordinary || review.IsAnnounced;
        review.Dates = review.Dates with
        {
            CutOff = dates.CutOff,
            Announcement = dates.Announcement,
            Pricing = dates.Pricing,
            CompositionAnnouncement = dates.CompositionAnnouncement,
            Effective = dates.Effective,
        };
        review.HasOwnDates = true;
        review.Reopen();
        if (wasPublic)
        {
            db.AnnounceDates(clock, rules, review);
        }
    }
}
