using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;

namespace IndexPortal.Files.Writing;

/// <summary>One all-day entry in a calendar.</summary>
/// <param name="Id">It stays the same when the day moves, so that a subscriber's calendar moves it too.</param>
public sealed record FeedDay(string Id, DateOnly Date, string Summary, string Description, bool IsCancelled);

/// <summary>Writes all-day entries as iCalendar, to which a calendar program can subscribe.</summary>
public static class CalendarFeed
{
    public static string Write(string name, IEnumerable<FeedDay> days, DateTime stampUtc)
    {
        var calendar = new Calendar();
        calendar.AddProperty("X-WR-CALNAME", Text(name));
        calendar.Events.AddRange(
            days.Select(day => new CalendarEvent
            {
                Uid = day.Id,
                DtStamp = new CalDateTime(stampUtc, "UTC"),
                Start = new CalDateTime(day.Date),
                End = new CalDateTime(day.Date.AddDays(1)),
                Summary = Text(day.Summary),
                Description = Text(day.Description),
                Status = day.IsCancelled ? EventStatus.Cancelled : EventStatus.Confirmed,
                Transparency = TransparencyType.Transparent,
            })
        );
        return new CalendarSerializer().SerializeToString(calendar) ?? "";
    }

    /// <summary>A text on one line, and without the backslash, which is the format's own escape character.</summary>
    private static string Text(string text)
    {
        var oneLine = string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
        return oneLine.Replace('\\', '/');
    }
}
