using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>The reviews table, kept a year ahead of each index, and the rules for changing a date in it.</summary>
internal static class Schedule
{
    public static void ExtendSchedule(this PortalDb db, IndexRecord index, IndexCalculator calculator)
    {
        var year = (index.ClosedThrough ?? index.StartDate).Year;
        var known = db.Reviews.Where(review => review.IndexId == index.Id).Select(review => review.Key).ToHashSet();
        db.Reviews.AddRange(
            from dates in Enumerable
                .Range(year, 2)
                .SelectMany(next => calculator.Rules.ReviewsEffectiveIn(next, calculator.Market))
            where dates.CutOff > (index.RulesAfter ?? index.StartDate) && !known.Contains(dates.Key)
            select new Review
            {
                IndexId = index.Id,
                Key = dates.Key,
                Name = calculator.Rules.ReviewName(dates.Kind),
                Dates = dates,
            }
        );
    }

    public static void AddLaunchReview(this PortalDb db, IndexRecord index, Draft launch, int runId)
    {
        if (launch.Steps[0].Review?.Dates is { } dates)
        {
            db.Reviews.Add(
                new Review
                {
                    IndexId = index.Id,
                    Key = dates.Key,
                    Name = launch.Calculator.Rules.ReviewName(dates.Kind),
                    Dates = dates,
                    Stage = ReviewStage.Implemented,
                    IsBackTested = true,
                    DataVersion = launch.Run.DataVersion,
                    SelectRunId = runId,
                }
            );
        }
    }

    public static List<Review> OpenReviews(this PortalDb db, string indexId) =>
        [
            .. db
                .Reviews.Where(review =>
                    review.IndexId == indexId
                    && review.Stage != ReviewStage.Implemented
                    && review.Stage != ReviewStage.Cancelled
                )
                .AsEnumerable()
                .OrderBy(review => review.Dates.Effective),
        ];

    public static Review Review(this PortalDb db, int id) =>
        db.Reviews.SingleOrDefault(review => review.Id == id) ?? throw new NotFoundException($"review {id}");

    /// <summary>Refuses dates that no exception could make right.</summary>
    public static void CheckDates(
        PortalDb db,
        IndexRecord index,
        TradingCalendar calendar,
        Review review,
        ReviewDates dates,
        DateOnly today
    )
    {
        Demand.That(!review.IsOver, $"This review is already {review.Stage.Name()}.");
        Demand.That(
            (dates.Announcement is null) == (review.Dates.Announcement is null),
            dates.Announcement is null
                ? "Give the day that the selection is announced."
                : "This rule book has no separate announcement of the selection."
        );
        foreach (
            var date in new[]
            {
                dates.CutOff,
                dates.Announcement ?? dates.CutOff,
                dates.Pricing,
                dates.CompositionAnnouncement,
                dates.Effective,
            }
        )
        {
            Demand.That(
                date.Year >= TradingCalendar.FirstYear && date <= today.AddYears(3),
                $"{date.Iso()} is too far off. Choose a day within three years."
            );
            Demand.That(calendar.IsTradingDay(date), $"{date.Iso()} is not a trading day.");
        }

        Demand.That(
            dates.AreInOrder,
            "The dates must run from the cut-off through the announcements to the effective date, with pricing no later than the composition's announcement."
        );
        Demand.That(
            review.Stage == ReviewStage.Scheduled || dates.CutOff == review.Dates.CutOff,
            "The cut-off has passed and its data was pulled, so it cannot move."
        );
        Demand.That(
            review.Stage != ReviewStage.Scheduled || dates.CutOff >= index.ClosedThrough,
            $"The cut-off cannot be before the last close, {index.ClosedThrough?.Iso()}."
        );
        Demand.That(
            dates.Effective >= index.ClosedThrough && dates.Effective >= today,
            "The effective date cannot be in the past."
        );
        Demand.That(
            (review.IsAnnounced || !(dates.Announcement < today))
                && (review.Stage == ReviewStage.CompositionAnnounced || dates.CompositionAnnouncement >= today),
            "An announcement that has not been made cannot be in the past. Move its date too."
        );
        Demand.That(
            !db.OpenReviews(index.Id)
                .Exists(other => other.Id != review.Id && other.Dates.Effective == dates.Effective),
            $"Another review of this index takes effect on {dates.Effective.Iso()}."
        );
    }

    /// <summary>How the dates give less notice than the rule book does, or null.</summary>
    public static string? BrokenNotice(RuleBook rules, MarketData market, ReviewDates dates, DateOnly today)
    {
        var calendar = rules.PlannedCalendar(market);
        var usual = rules.UsualDates(dates.Kind, dates.Effective, cutOff: null, market);
        return Broken("selection", dates.Announcement, usual.Announcement)
            ?? Broken("composition", dates.CompositionAnnouncement, usual.CompositionAnnouncement);

        string? Broken(string what, DateOnly? planned, DateOnly? latest)
        {
            var needed = latest is { } day ? calendar.Between(day.AddDays(1), dates.Effective).Count() : 0;
            return needed > 0 && (planned > latest || today > latest)
                ? $"the {what} must be announced {Words.Count(needed, "trading day")} before the effective date {dates.Effective.Iso()}, so by {latest?.Iso()}"
                : null;
        }
    }

    public static void Move(this PortalDb db, Clock clock, RuleBook rules, Review review, ReviewDates dates)
    {
        var wasPublic = !review.IsExtraordinary || review.IsAnnounced;
        (review.Dates, review.HasOwnDates) = (
            review.Dates with
            {
                CutOff = dates.CutOff,
                Announcement = dates.Announcement,
                Pricing = dates.Pricing,
                CompositionAnnouncement = dates.CompositionAnnouncement,
                Effective = dates.Effective,
                Scheduled = review.Dates.Scheduled,
            },
            true
        );
        review.Reopen();
        if (wasPublic)
        {
            db.AnnounceDates(clock, rules, review);
        }
    }
}
