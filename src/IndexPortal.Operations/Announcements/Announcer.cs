using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Announcements;

/// <summary>Words the public notices. They name companies and dates, and never a vendor's research value or the reason for an exception.</summary>
internal static class Announcer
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
            $"{rules.Name}: {(amends ? "amended " : "")}{what} of the {review.Name.ToLowerInvariant()} effective {Day(review.Dates.Effective)}";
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
            var when = isLate ? "in the next notice" : $"on {Day(review.Dates.CompositionAnnouncement)}";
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
        db.Add(clock, rules, AnnouncementKind.Review, key, title, review, backTestedOn, [.. paragraphs]);
        return title;
    }

    public static void AnnounceDates(this PortalDb db, Clock clock, RuleBook rules, Review review) =>
        db.Add(
            clock,
            rules,
            AnnouncementKind.Schedule,
            $"dates {review.Id} {Guid.NewGuid():N}",
            $"{rules.Name}: new dates for the {review.Name.ToLowerInvariant()} of {Day(review.Dates.Scheduled)}",
            null,
            null,
            $"The cut-off is {Day(review.Dates.CutOff)}, the composition is announced on {Day(review.Dates.CompositionAnnouncement)}, and it takes effect after the close of {Day(review.Dates.Effective)}."
        );

    /// <summary>An extraordinary review that nobody was told of is dropped quietly.</summary>
    public static void AnnounceCancellation(this PortalDb db, Clock clock, RuleBook rules, Review review)
    {
        if (!review.IsExtraordinary || db.Announcements.Any(earlier => earlier.ReviewId == review.Id))
        {
            db.Add(
                clock,
                rules,
                AnnouncementKind.Exception,
                $"cancelled {review.Id}",
                $"{rules.Name}: the {review.Name.ToLowerInvariant()} of {Day(review.Dates.Effective)} is cancelled",
                null,
                null,
                "With the supervisor's approval, the current constituents and their factors stay until the next review."
            );
        }
    }

    public static void AnnounceException(
        this PortalDb db,
        Clock clock,
        RuleBook rules,
        ExceptionRequest request,
        MarketData market
    )
    {
        var name = market.Find(request.Ruling.Id ?? "")?.NameOn(clock.Today);
        db.Add(
            clock,
            rules,
            AnnouncementKind.Exception,
            $"exception {request.Id} {request.Basis}",
            $"{rules.Name}: specific treatment of {name}",
            null,
            null,
            $"The supervisor approved an exception to §{request.Ruling.Section}: {request.Ruling.Describe()}."
        );
    }

    public static void AnnounceCorrection(this PortalDb db, Clock clock, RuleBook rules, Correction correction) =>
        db.Add(
            clock,
            rules,
            AnnouncementKind.Correction,
            $"correction {correction.Id}",
            $"{rules.Name}: correction from {Day(correction.Effect.From)}",
            null,
            null,
            [
                (
                    correction.Arithmetic is null
                        ? "Input data was corrected or arrived late. "
                        : "A fault in the calculation was mended. "
                )
                    + (
                        correction.Restates
                            ? "The levels below are restated; those first published remain available."
                            : "Published levels stand, and the index continues from the corrected figures below."
                    ),
                .. correction.Effect.Series.Select(series =>
                    Describe(series, correction.Effect.Levels.FirstOrDefault(level => level.Series == series.Series))
                ),
            ]
        );

    /// <param name="reason">Written for the public.</param>
    public static void AnnouncePublication(this PortalDb db, Clock clock, RuleBook rules, string what, string reason) =>
        db.Add(
            clock,
            rules,
            AnnouncementKind.Publication,
            $"publication {Guid.NewGuid():N}",
            $"{rules.Name}: {what}",
            null,
            null,
            string.Create(
                CultureInfo.InvariantCulture,
                $"At {Clock.InParis(clock.UtcNow):HH:mm} Paris time on {Day(clock.Today)}, {what}."
            ),
            reason.ReplaceLineEndings(" ")
        );

    /// <summary>Tells the public, once, that a day's close has missed its deadline.</summary>
    public static void AnnounceDelay(this PortalDb db, Clock clock, RuleBook rules, DateOnly day, bool awaitsData)
    {
        var cause = awaitsData ? "Some of their input data has not arrived." : "They are being checked.";
        var title = $"{rules.Name}: the close of {Day(day)} is delayed";
        var body = $"The closing levels of {Day(day)} are not yet published. {cause} They follow as soon as possible.";
        db.Add(clock, rules, AnnouncementKind.Publication, DelayKey(rules.Id, day), title, null, null, body);
    }

    public static string DelayKey(string indexId, DateOnly day) => $"delay {indexId} {day.Iso()}";

    /// <summary>One notice for each stage that a public proposal reaches.</summary>
    public static void AnnounceProposal(this PortalDb db, Clock clock, Proposal proposal)
    {
        var (day, closes) = (
            Day(proposal.Effective.GetValueOrDefault()),
            DateOnly.FromDateTime(Clock.InParis(proposal.ClosesAt.GetValueOrDefault()))
        );
        var effect = proposal.Kind switch
        {
            ProposalKind.Launch => $"The index is published from {day}. Its earlier levels are back-tested.",
            ProposalKind.Change =>
                $"The new rules apply from {day}, and to each review whose cut-off is on or after that day. Earlier levels stand.",
            _ => $"No level is calculated from {day} on. Earlier levels stay available.",
        };
        var (what, text) = proposal.Stage switch
        {
            ProposalStage.Consultation => (
                "consultation",
                $"{proposal.Rationale}\n{(proposal.ClosesAt > proposal.OpenedAt ? $"Comments are welcome until the end of {Day(closes)}." : "The consultation is informal.")}"
            ),
            ProposalStage.Submitted => ("summary of the consultation", proposal.Summary ?? ""),
            ProposalStage.Approved => ("approved", effect),
            ProposalStage.InForce => ("in force", effect),
            _ => (proposal.Stage.Name(), "It will not go ahead."),
        };
        var key = $"proposal {proposal.Id} {proposal.Stage}";
        db.Announcements.AddRange(
            db.Announcements.Any(earlier => earlier.Key == key)
                ? []
                :
                [
                    new Announcement
                    {
                        Number = NextNumber(db),
                        Key = key,
                        IndexId = proposal.IndexId,
                        Kind = AnnouncementKind.RuleChange,
                        Date = clock.Today,
                        PublishedAt = clock.UtcNow,
                        Title = $"{proposal.Title}: {what}",
                        Body = text.ReplaceLineEndings("\n"),
                        ProposalId = proposal.Id,
                    },
                ]
        );
    }

    private static string Describe(SeriesChange series, LevelChange? first)
    {
        var basisPoints = (Math.Abs(series.LargestChange) * 1e4).ToString("0.##", CultureInfo.InvariantCulture);
        var text =
            $"{series.Series} differs on {Words.Count(series.Days, "day")}, by up to {basisPoints} basis points.";
        if (first is not null)
        {
            text += $" On {Day(first.Date)} it was {Level(first.Was)} and is recalculated as {Level(first.Is)}.";
        }

        if (series.LastIs == first?.Is)
        {
            return text;
        }

        return Level(series.LastWas) == Level(series.LastIs)
            ? $"{text} Its last level stands."
            : $"{text} Its last level was {Level(series.LastWas)} and is recalculated as {Level(series.LastIs)}.";
    }

    private static string Level(double exact) => Decimals.Round(exact, 2).ToString("F2", CultureInfo.InvariantCulture);

    /// <summary>A server's own counter would leave gaps, which a reader would take for missing notices.</summary>
    public static int NextNumber(PortalDb db) =>
        db.Announcements.Local.Select(notice => notice.Number)
            .Append(db.Announcements.Max(notice => (int?)notice.Number) ?? 0)
            .Max() + 1;

    public static string Day(DateOnly date) => date.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    private static void Add(
        this PortalDb db,
        Clock clock,
        RuleBook rules,
        AnnouncementKind kind,
        string key,
        string title,
        Review? review,
        DateOnly? backTestedOn,
        params string?[] paragraphs
    )
    {
        if (!db.Announcements.Any(earlier => earlier.Key == key))
        {
            db.Announcements.Add(
                new Announcement
                {
                    Number = NextNumber(db),
                    Key = key,
                    IndexId = rules.Id,
                    Kind = kind,
                    Date = backTestedOn ?? clock.Today,
                    PublishedAt = clock.UtcNow,
                    IsBackTested = backTestedOn is not null,
                    Title = title,
                    Body = string.Join('\n', paragraphs.OfType<string>()),
                    ReviewId = review?.Id,
                }
            );
        }
    }
}
