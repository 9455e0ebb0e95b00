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
    public static string AnnounceReview(this PortalDb db, Clock clock, RuleBook rules, Review review, MarketData market)
    {
        var outcome = ReviewOutcome.Of(db, review, market)
            ?? throw new InvalidOperationException("Only a computed review is announced.");
        var isComposition = review.Stage == ReviewStage.CompositionAnnounced;
        var what = isComposition ? "composition" : "selection";
        var exceptions = db
            .Exceptions.Where(request => request.ReviewId == review.Id && request.Status == ExceptionStatus.Approved)
            .AsEnumerable()
            .Select(request => $"§{request.Ruling.Section}")
            .ToList();
        var prefix = $"review {review.Id} {what} ";
        var amends = db.Announcements.Any(earlier => earlier.Key.StartsWith(prefix));
        var key =
            prefix
            + Packed.Hash(
                review.Fingerprint,
                isComposition
                    ? outcome.Report.Composition.Select(held => new[] { held.Shares, held.FreeFloat, held.Capping })
                    : null
            );
        var title =
            $"{rules.Name}: {(amends ? "amended " : "")}{what} of the {review.Name.ToLowerInvariant()} effective {Announcer.Day(review.Dates.Effective)}";
        var composition = AnnouncedComposition.Of(db, rules, review, outcome, market, clock.Today);
        var wording = new ReviewWording(rules, review, composition, id =>
            market.Find(id)?.NameOn(composition.Closed) ?? id
        );
        var paragraphs = wording.Members(outcome.Report.Composition.Select(held => held.Id)).ToList();
        if (isComposition)
        {
            paragraphs.AddRange(wording.Factors());
        }
        else
        {
            var isLate = !review.IsBackTested && review.Dates.CompositionAnnouncement < clock.Today;
            var when = isLate ? "in the next notice" : $"on {Announcer.Day(review.Dates.CompositionAnnouncement)}";
            paragraphs.Add($"Shares and factors follow {when}.");
        }

        if (exceptions.Count > 0)
        {
            var count = Words.Count(exceptions.Count, "exception");
            var sections = string.Join(", ", exceptions.Distinct());
            paragraphs.Add($"The supervisor approved {count} for this review, to {sections}.");
        }

        paragraphs.AddRange(isComposition ? [] : wording.PreliminaryFreeFloats());
        var due = isComposition ? review.Dates.CompositionAnnouncement : review.FirstAnnouncement;
        DateOnly? backTestedOn = review.IsBackTested ? due : null;
        var draft = new AnnouncementDraft(
            rules.Id,
            AnnouncementKind.Review,
            key,
            title,
            [.. paragraphs.OfType<string>()]
        );
        db.Announce(clock, draft with { ReviewId = review.Id, BackTestedOn = backTestedOn });
        return title;
    }

    public static void AnnounceDates(this PortalDb db, Clock clock, RuleBook rules, Review review) =>
        db.Announce(
            clock,
            new AnnouncementDraft(
                rules.Id,
                AnnouncementKind.Schedule,
                $"dates {review.Id} {Guid.NewGuid():N}",
                $"{rules.Name}: new dates for the {review.Name.ToLowerInvariant()} of {Announcer.Day(review.Dates.Scheduled)}",
                [
                    $"The cut-off is {Announcer.Day(review.Dates.CutOff)}, the composition is announced on {Announcer.Day(review.Dates.CompositionAnnouncement)}, and it takes effect after the close of {Announcer.Day(review.Dates.Effective)}.",
                ]
            )
        );

    /// <summary>An extraordinary review that nobody was told of is dropped quietly.</summary>
    public static void AnnounceCancellation(this PortalDb db, Clock clock, RuleBook rules, Review review)
    {
        if (!review.IsExtraordinary || db.Announcements.Any(earlier => earlier.ReviewId == review.Id))
        {
            db.Announce(
                clock,
                new AnnouncementDraft(
                    rules.Id,
                    AnnouncementKind.Exception,
                    $"cancelled {review.Id}",
                    $"{rules.Name}: the {review.Name.ToLowerInvariant()} of {Announcer.Day(review.Dates.Effective)} is cancelled",
                    [
                        "With the supervisor's approval, the current constituents and their factors stay until the next review.",
                    ]
                )
            );
        }
    }
}
