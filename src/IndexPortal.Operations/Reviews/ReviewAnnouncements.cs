using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Reviews;

/// <summary>Words the announcements of reviews. They name companies and dates, and never a research value.</summary>
internal static class ReviewAnnouncements
{
    /// <summary>Announces the selection or the composition, whichever stage the review has just reached.</summary>
    /// <returns>The announcement's title.</returns>
    public static string AnnounceReview(this PortalDb db, Clock clock, RuleBook rules, Review review, MarketData market)
    {
        var outcome = ReviewOutcome.Of(db, review, market)
            ?? throw new InvalidOperationException("Only a computed review is announced.");
        var isComposition = review.Stage == ReviewStage.CompositionAnnounced;
        var what = isComposition ? "composition" : "selection";
        var prefix = $"review {review.Id} {what} ";
        var key = prefix + Packed.Hash(review.Fingerprint, isComposition ? Figures(outcome) : null);
        var amends = db.Announcements.Any(earlier => earlier.Key.StartsWith(prefix));
        var subject = amends ? $"amended {what}" : what;
        var title =
            $"{rules.Name}: {subject} of the {NameOf(review)} effective {Announcer.Day(review.Dates.Effective)}";

        var composition = AnnouncedComposition.Of(db, rules, review, outcome, market, clock.Today);
        var wording = new ReviewWording(rules, review, composition, market);
        var members = wording.Members(outcome.Report.Composition.Select(held => held.Id));
        var exceptions = ApprovedExceptions(db, review);
        string[] paragraphs = isComposition
            ? [.. members, .. wording.Factors(), .. ReviewWording.Limits(outcome.Report.Optimisation), .. exceptions]
            : [.. members, wording.WhenFactorsFollow(clock.Today), .. exceptions, .. wording.PreliminaryFreeFloats()];

        var due = isComposition ? review.Dates.CompositionAnnouncement : review.FirstAnnouncement;
        var draft = new AnnouncementDraft(rules.Id, AnnouncementKind.Review, key, title, paragraphs)
        {
            ReviewId = review.Id,
            BackTestedOn = review.IsBackTested ? due : null,
        };
        db.Announce(clock, draft);
        return title;
    }

    /// <summary>Announces the new dates of a review that was moved.</summary>
    public static void AnnounceDates(this PortalDb db, Clock clock, RuleBook rules, Review review)
    {
        var dates = review.Dates;
        var key = $"dates {review.Id} {Guid.NewGuid():N}";
        var title = $"{rules.Name}: new dates for the {NameOf(review)} of {Announcer.Day(dates.Scheduled)}";
        var body =
            $"The cut-off is {Announcer.Day(dates.CutOff)}, "
            + $"the composition is announced on {Announcer.Day(dates.CompositionAnnouncement)}, "
            + $"and it takes effect after the close of {Announcer.Day(dates.Effective)}.";
        db.Announce(clock, new AnnouncementDraft(rules.Id, AnnouncementKind.Schedule, key, title, [body]));
    }

    /// <summary>
    /// Announces that a review is cancelled, unless it is an extraordinary one that nobody was told of.
    /// </summary>
    public static void AnnounceCancellation(this PortalDb db, Clock clock, RuleBook rules, Review review)
    {
        var isPublic = !review.IsExtraordinary || db.Announcements.Any(earlier => earlier.ReviewId == review.Id);
        if (!isPublic)
        {
            return;
        }

        const string Body =
            "With the supervisor's approval, the current constituents and their factors stay until the next review.";
        var key = $"cancelled {review.Id}";
        var title = $"{rules.Name}: the {NameOf(review)} of {Announcer.Day(review.Dates.Effective)} is cancelled";
        db.Announce(clock, new AnnouncementDraft(rules.Id, AnnouncementKind.Exception, key, title, [Body]));
    }

    private static string NameOf(Review review) => review.Name.ToLowerInvariant();

    /// <summary>
    /// The figures of a composition. They are hashed into its key, so other figures make an amendment.
    /// </summary>
    private static IEnumerable<double[]> Figures(ReviewOutcome outcome) =>
        outcome.Report.Composition.Select(held => new[] { held.Shares, held.FreeFloat, held.Capping });

    /// <summary>A paragraph on the review's approved exceptions, or no paragraph if it has none.</summary>
    private static string[] ApprovedExceptions(PortalDb db, Review review)
    {
        var sections = db
            .Exceptions.Where(request => request.ReviewId == review.Id && request.Status == ExceptionStatus.Approved)
            .AsEnumerable()
            .Select(request => $"§{request.Ruling.Section}")
            .ToList();
        if (sections.Count == 0)
        {
            return [];
        }

        var count = Words.Count(sections.Count, "exception");
        return [$"The supervisor approved {count} for this review, to {string.Join(", ", sections.Distinct())}."];
    }
}
