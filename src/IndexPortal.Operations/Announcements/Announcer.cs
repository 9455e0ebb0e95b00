using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Announcements;

/// <summary>Numbers and stores announcements. Each feature words its own; those about publication itself are worded here.</summary>
internal static class Announcer
{
    /// <param name="reason">Written for the public.</param>
    public static void AnnouncePublication(this PortalDb db, Clock clock, RuleBook rules, string what, string reason) =>
        db.Announce(
            clock,
            new AnnouncementDraft(
                rules.Id,
                AnnouncementKind.Publication,
                $"publication {Guid.NewGuid():N}",
                $"{rules.Name}: {what}",
                [
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"At {Clock.InParis(clock.UtcNow):HH:mm} Paris time on {Day(clock.Today)}, {what}."
                    ),
                    reason.ReplaceLineEndings(" "),
                ]
            )
        );

    /// <summary>Tells the public, once, that a day's close has missed its deadline.</summary>
    public static void AnnounceDelay(this PortalDb db, Clock clock, RuleBook rules, DateOnly day, bool awaitsData)
    {
        var cause = awaitsData ? "Some of their input data has not arrived." : "They are being checked.";
        var title = $"{rules.Name}: the close of {Day(day)} is delayed";
        var body = $"The closing levels of {Day(day)} are not yet published. {cause} They follow as soon as possible.";
        db.Announce(
            clock,
            new AnnouncementDraft(rules.Id, AnnouncementKind.Publication, DelayKey(rules.Id, day), title, [body])
        );
    }

    public static string DelayKey(string indexId, DateOnly day) => $"delay {indexId} {day.Iso()}";

    /// <summary>A server's own counter would leave gaps, which a reader would take for missing notices.</summary>
    public static int NextNumber(PortalDb db) =>
        db.Announcements.Local.Select(notice => notice.Number)
            .Append(db.Announcements.Max(notice => (int?)notice.Number) ?? 0)
            .Max() + 1;

    public static string Day(DateOnly date) => date.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>Publishes an announcement, unless one with its key has been made.</summary>
    public static void Announce(this PortalDb db, Clock clock, AnnouncementDraft draft)
    {
        if (db.Announcements.Any(earlier => earlier.Key == draft.Key))
        {
            return;
        }

        var announcement = new Announcement
        {
            Number = NextNumber(db),
            Key = draft.Key,
            IndexId = draft.IndexId,
            Kind = draft.Kind,
            Date = draft.BackTestedOn ?? clock.Today,
            PublishedAt = clock.UtcNow,
            IsBackTested = draft.BackTestedOn is not null,
            Title = draft.Title,
            Body = string.Join('\n', draft.Paragraphs),
            ReviewId = draft.ReviewId,
            ProposalId = draft.ProposalId,
        };
        db.Announcements.Add(announcement);
    }
}
