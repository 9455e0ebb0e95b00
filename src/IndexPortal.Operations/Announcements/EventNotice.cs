using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Announcements;

/// <summary>An event that a notice is about.</summary>
/// <param name="Type">As in the adjustments, such as "split" or "share_update".</param>
/// <param name="Date">Its date in the actions table or, if it has no row there, the day on which it applies.</param>
internal sealed record NoticedEvent(string Type, DateOnly Date);

/// <summary>
/// A stored notice of what one open does to one security. The calendar and the end-of-day files repeat these notices,
/// so the three cannot differ. What a program needs to know of one is kept in its announcement's key.
/// </summary>
/// <param name="First">The number of the first notice about these events. An amendment has the same.</param>
/// <param name="Day">At whose open the events apply.</param>
/// <param name="Fingerprint">Of the terms and the treatment, without the figures that move with prices.</param>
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

    /// <summary>The body's first paragraph names the events, and its second is the treatment.</summary>
    private const int TreatmentParagraph = 1;

    public string IndexId { get; private init; } = "";

    public string Treatment { get; private init; } = "";

    public bool IsBackTested { get; private init; }

    public string Key
    {
        get
        {
            var events = string.Join('+', Events.Select(noticed => $"{noticed.Type}@{noticed.Date.Iso()}"));
            return FormattableString.Invariant(
                $"{Prefix}{Number} {First} {Day.Iso()} {Fingerprint} {events} {SecurityId}"
            );
        }
    }

    /// <summary>The notices about days after the given one that are neither amended nor withdrawn.</summary>
    /// <param name="indexId">Null for all indices.</param>
    /// <param name="asOf">Leaves out what was said after that day.</param>
    public static List<EventNotice> Standing(PortalDb db, string? indexId, DateOnly after, DateOnly? asOf = null)
    {
        var earliest = DateOnly.FromDayNumber(Math.Max(0, after.DayNumber - MostDaysAhead));
        var latest = asOf ?? DateOnly.MaxValue;
        return db
            .Announcements.Where(notice =>
                notice.Kind == AnnouncementKind.CorporateAction && notice.Key.StartsWith(Prefix)
            )
            .Where(notice => indexId == null || notice.IndexId == indexId)
            .Where(notice => notice.Date >= earliest && notice.Date <= latest)
            .OrderByDescending(notice => notice.Number)
            .AsEnumerable()
            .Select(Read)
            .DistinctBy(notice => notice.First)
            .Where(notice => notice.Fingerprint != Withdrawn && notice.Day > after)
            .OrderBy(notice => notice.Day)
            .ToList();
    }

    private static EventNotice Read(Announcement stored)
    {
        if (stored.Key.Split(' ', PartsOfKey) is not [_, _, var first, var day, var fingerprint, var events, var id])
        {
            throw new InvalidOperationException($"The key of announcement {stored.Number} is damaged.");
        }

        var firstNumber = int.Parse(first, CultureInfo.InvariantCulture);
        var noticed = events
            .Split('+')
            .Select(one => one.Split('@'))
            .Select(one => new NoticedEvent(one[0], Date(one[1])));
        return new EventNotice(stored.Number, firstNumber, Date(day), fingerprint, [.. noticed], id)
        {
            IndexId = stored.IndexId,
            Treatment = stored.Body.Split('\n')[TreatmentParagraph],
            IsBackTested = stored.IsBackTested,
        };
    }

    private static DateOnly Date(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);
}
