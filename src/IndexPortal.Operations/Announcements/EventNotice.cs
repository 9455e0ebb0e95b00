using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Announcements;

/// <summary>An event that a notice is about.</summary>
/// <param name="Type">Its type as the adjustments name it, such as "split" or "share_update".</param>
/// <param name="Date">Its date in the actions table or, if it has no row there, the day on which it applies.</param>
internal sealed record NoticedEvent(string Type, DateOnly Date);

/// <summary>
/// A stored notice of what one open does to one security. The calendar and the end-of-day files repeat these notices,
/// so the three cannot differ. What a program needs to know of one is kept in its announcement's key.
/// </summary>
/// <param name="First">The number of the first notice about these events. An amendment has the same.</param>
/// <param name="Day">The day at whose open the events apply.</param>
/// <param name="Fingerprint">A hash of the terms and the treatment, without figures that move with prices.</param>
internal sealed record EventNotice(
    int Number,
    int First,
    DateOnly Day,
    string Fingerprint,
    IReadOnlyList<NoticedEvent> Events,
    string SecurityId
)
{
    /// <summary>The fingerprint of a notice that takes an earlier one back.</summary>
    public const string Withdrawn = "withdrawn";

    /// <summary>No notice is given longer than this before its day.</summary>
    public const int MostDaysAhead = 366;

    private const string Prefix = "event ";
    private const int PartsOfKey = 7;
    private const char BetweenEvents = '+';
    private const char BeforeDate = '@';

    /// <summary>The body's first paragraph names the events, and its second is the treatment.</summary>
    private const int TreatmentParagraph = 1;

    public string IndexId { get; private init; } = "";

    public string Treatment { get; private init; } = "";

    public bool IsBackTested { get; private init; }

    /// <summary>The key of its announcement, from which <see cref="Read"/> gets the notice back.</summary>
    public string Key
    {
        get
        {
            var events = string.Join(BetweenEvents, Events.Select(WriteEvent));
            return FormattableString.Invariant(
                $"{Prefix}{Number} {First} {Day.Iso()} {Fingerprint} {events} {SecurityId}"
            );
        }
    }

    /// <summary>The notices about days after the given one that are neither amended nor withdrawn.</summary>
    /// <param name="indexId">The index, or null for all indices.</param>
    /// <param name="asOf">Leaves out what was said after that day.</param>
    public static List<EventNotice> Standing(PortalDb db, string? indexId, DateOnly after, DateOnly? asOf = null)
    {
        var earliest = DateOnly.FromDayNumber(Math.Max(0, after.DayNumber - MostDaysAhead));
        var latest = asOf ?? DateOnly.MaxValue;
        var newestFirst = db
            .Announcements.Where(notice => notice.Kind == AnnouncementKind.CorporateAction)
            .Where(notice => notice.Key.StartsWith(Prefix))
            .Where(notice => indexId == null || notice.IndexId == indexId)
            .Where(notice => notice.Date >= earliest && notice.Date <= latest)
            .OrderByDescending(notice => notice.Number)
            .AsEnumerable();
        var lastAmendments = newestFirst.Select(Read).DistinctBy(notice => notice.First);
        return lastAmendments
            .Where(notice => notice.Fingerprint != Withdrawn && notice.Day > after)
            .OrderBy(notice => notice.Day)
            .ToList();
    }

    private static EventNotice Read(Announcement stored)
    {
        var parts = stored.Key.Split(' ', PartsOfKey);
        if (parts is not [_, _, var first, var day, var fingerprint, var events, var id])
        {
            throw new InvalidOperationException($"The key of announcement {stored.Number} is damaged.");
        }

        var firstNumber = int.Parse(first, CultureInfo.InvariantCulture);
        var noticed = events.Split(BetweenEvents).Select(ReadEvent);
        return new EventNotice(stored.Number, firstNumber, Date(day), fingerprint, [.. noticed], id)
        {
            IndexId = stored.IndexId,
            Treatment = stored.Body.Split('\n')[TreatmentParagraph],
            IsBackTested = stored.IsBackTested,
        };
    }

    private static string WriteEvent(NoticedEvent noticed) => $"{noticed.Type}{BeforeDate}{noticed.Date.Iso()}";

    private static NoticedEvent ReadEvent(string text)
    {
        var parts = text.Split(BeforeDate);
        return new NoticedEvent(parts[0], Date(parts[1]));
    }

    private static DateOnly Date(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);
}
