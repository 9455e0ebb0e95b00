using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.AdvanceNotices;

/// <summary>Stores one index's notices of events: first ones, amendments and withdrawals.</summary>
internal sealed class EventNoticeWriter(PortalDb db, Clock clock, RuleBook rules)
{
    private readonly List<Ruling> rulings = db
        .Exceptions.Where(request => request.IndexId == rules.Id && request.Status == ExceptionStatus.Approved)
        .OrderBy(request => request.Id)
        .Select(request => request.Ruling)
        .ToList();

    /// <summary>
    /// Gives notice of a change, or amends the earlier notice. It says nothing if that notice is still right, or if
    /// an event that nobody was told of changes nothing or is a routine share update.
    /// </summary>
    public void Tell(KnownChange known, EventNotice? earlier)
    {
        var change = known.Change;
        var wording = new EventWording(change, rules, rulings);
        var needsNotice = change.HasEffect && !change.IsRoutine;
        var isNews = earlier is null ? needsNotice : earlier.Fingerprint != wording.Fingerprint;
        if (!isNews)
        {
            return;
        }

        var number = Announcer.NextNumber(db);
        var notice = new EventNotice(
            number,
            earlier?.First ?? number,
            change.Day,
            wording.Fingerprint,
            wording.Events,
            change.Security.Id
        );
        var subject = $"{EventWording.Kinds(notice.Events)} of {wording.Name} on {Announcer.Day(change.Day)}";
        Store(
            notice,
            earlier is null ? subject : $"{subject} (amended)",
            backTestedOn: known.IsBackTested ? change.Day : null,
            wording.Summary(known.IsApplied),
            wording.Treatment,
            wording.Figures(known.IsApplied),
            Remark(known, earlier)
        );
    }

    public void Withdraw(EventNotice earlier, MarketData market)
    {
        var deliveredName = market.Find(earlier.SecurityId)?.NameOn(earlier.Day) ?? earlier.SecurityId;
        var name = deliveredName.ReplaceLineEndings(" ");
        var kinds = EventWording.Kinds(earlier.Events);
        var day = Announcer.Day(earlier.Day);
        var withdrawal = earlier with { Number = Announcer.NextNumber(db), Fingerprint = EventNotice.Withdrawn };
        Store(
            withdrawal,
            $"{kinds} of {name} on {day} (withdrawn)",
            backTestedOn: null,
            $"{name}: the {kinds} announced for the open of {day} does not apply to this index.",
            "The event was cancelled or changed, or the company is not a constituent on that day.",
            $"This withdraws notice no. {earlier.Number}."
        );
    }

    /// <summary>A notice's last paragraph, if it amends another or comes after the event; otherwise null.</summary>
    private static string? Remark(KnownChange known, EventNotice? earlier)
    {
        if (earlier is null)
        {
            return known is { IsApplied: true, IsBackTested: false } ? "No notice could be given beforehand." : null;
        }

        return earlier.Day == known.Change.Day
            ? $"This amends notice no. {earlier.Number}."
            : $"This amends notice no. {earlier.Number}, which gave {Announcer.Day(earlier.Day)}.";
    }

    /// <param name="backTestedOn">For a back-tested event, its day, which the notice is then dated.</param>
    /// <param name="paragraphs">The body. A null is left out.</param>
    private void Store(EventNotice notice, string subject, DateOnly? backTestedOn, params string?[] paragraphs) =>
        db.Announcements.Add(
            new Announcement
            {
                Number = notice.Number,
                Key = notice.Key,
                IndexId = rules.Id,
                Kind = AnnouncementKind.CorporateAction,
                Date = backTestedOn ?? clock.Today,
                PublishedAt = clock.UtcNow,
                IsBackTested = backTestedOn is not null,
                Title = $"{rules.Name}: {subject}",
                Body = string.Join('\n', paragraphs.OfType<string>()),
            }
        );
}
