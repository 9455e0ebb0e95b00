using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Announcements;

/// <summary>
/// Numbers and stores announcements. Each feature words its own; those about publication itself are worded here.
/// </summary>
internal static class Announcer
{
    /// <summary>Tells the public of something that has just happened to the publication of an index.</summary>
    /// <param name="reason">Why it happened, in words that are meant for the public.</param>
    public static void AnnouncePublication(this PortalDb db, Clock clock, RuleBook rules, string what, string reason)
    {
        var key = $"publication {Guid.NewGuid():N}";
        var title = $"{rules.Name}: {what}";
        var time = Clock.InParis(clock.UtcNow).ToString("HH:mm", CultureInfo.InvariantCulture);
        string[] paragraphs = [$"At {time} Paris time on {Day(clock.Today)}, {what}.", reason.ReplaceLineEndings(" ")];
        db.Announce(clock, new AnnouncementDraft(rules.Id, AnnouncementKind.Publication, key, title, paragraphs));
    }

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

    /// <summary>
    /// The number of the next announcement. The database's own counter is not used: it would leave gaps, which a
    /// reader would take for missing notices.
    /// </summary>
    public static int NextNumber(PortalDb db)
    {
        var lastStored = db.Announcements.Max(notice => (int?)notice.Number) ?? 0;
        var lastInThisChange = db.Announcements.Local.Max(notice => (int?)notice.Number) ?? 0;
        return Math.Max(lastStored, lastInThisChange) + 1;
    }

    /// <summary>Writes a date for the public, such as "19 Jun 2026".</summary>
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
