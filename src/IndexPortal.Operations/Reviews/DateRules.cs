using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>What the dates of a review must satisfy when someone adds it, moves it or signs it off.</summary>
internal static class DateRules
{
    private const int MostYearsAhead = 3;

    /// <summary>Refuses dates that no exception could make right.</summary>
    public static void Check(
        PortalDb db,
        IndexRecord index,
        TradingCalendar calendar,
        Review review,
        ReviewDates dates,
        DateOnly today
    )
    {
        review.RequireNotOver();
        RequireSameSteps(review.Dates, dates);
        foreach (var day in dates.Days())
        {
            Demand.That(
                day.Year >= TradingCalendar.FirstYear && day <= today.AddYears(MostYearsAhead),
                $"{day.Iso()} is too far off. Choose a day within three years."
            );
            Demand.That(calendar.IsTradingDay(day), $"{day.Iso()} is not a trading day.");
        }

        Demand.That(
            dates.AreInOrder,
            "The dates must run from the cut-off through the announcements to the effective date, "
                + "with pricing no later than the composition's announcement."
        );
        RequireNotPast(index, review, dates, today);
        var others = db.OpenReviews(index.Id).Where(other => other.Id != review.Id);
        Demand.That(
            others.All(other => other.Dates.Effective != dates.Effective),
            $"Another review of this index takes effect on {dates.Effective.Iso()}."
        );
    }

    /// <summary>Refuses dates that give less notice than the rule book does. An exception can waive this.</summary>
    public static void RequireNotice(RuleBook rules, MarketData market, ReviewDates dates, DateOnly today)
    {
        var calendar = rules.PlannedCalendar(market);
        var usual = rules.UsualDates(dates.Kind, dates.Effective, cutOff: null, market);
        if (usual.Announcement is { } lastDayForSelection)
        {
            Require("selection", dates.Announcement, lastDayForSelection);
        }

        Require("composition", dates.CompositionAnnouncement, usual.CompositionAnnouncement);

        void Require(string what, DateOnly? planned, DateOnly lastDay)
        {
            var noticeDays = calendar.Between(lastDay.AddDays(1), dates.Effective).Count();
            var isTooLate = planned > lastDay || today > lastDay;
            if (noticeDays > 0 && isTooLate)
            {
                throw new RefusalException(
                    $"That breaks a notice period: the {what} must be announced "
                        + $"{Words.Count(noticeDays, "trading day")} before the effective date "
                        + $"{dates.Effective.Iso()}, so by {lastDay.Iso()}. "
                        + "Choose later dates, or request an exception to waive the notice."
                );
            }
        }
    }

    /// <summary>A move can neither add nor drop the separate announcement of the selection.</summary>
    private static void RequireSameSteps(ReviewDates before, ReviewDates after)
    {
        if (before.Announcement is null)
        {
            Demand.That(after.Announcement is null, "This rule book has no separate announcement of the selection.");
        }
        else
        {
            Demand.That(after.Announcement is not null, "Give the day that the selection is announced.");
        }
    }

    private static void RequireNotPast(IndexRecord index, Review review, ReviewDates dates, DateOnly today)
    {
        if (review.Stage == ReviewStage.Scheduled)
        {
            Demand.That(
                dates.CutOff >= index.ClosedThrough,
                $"The cut-off cannot be before the last close, {index.ClosedThrough?.Iso()}."
            );
        }
        else
        {
            Demand.That(
                dates.CutOff == review.Dates.CutOff,
                "The cut-off has passed and its data was pulled, so it cannot move."
            );
        }

        Demand.That(
            dates.Effective >= index.ClosedThrough && dates.Effective >= today,
            "The effective date cannot be in the past."
        );
        var missesSelection = !review.IsAnnounced && dates.Announcement < today;
        var missesComposition =
            review.Stage != ReviewStage.CompositionAnnounced && dates.CompositionAnnouncement < today;
        Demand.That(
            !missesSelection && !missesComposition,
            "An announcement that has not been made cannot be in the past. Move its date too."
        );
    }
}
