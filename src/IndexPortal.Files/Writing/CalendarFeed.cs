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
        if (calendar.Events.Count == 0)
        {
            calendar.Children.Add(UtcZone());
        }

        return new CalendarSerializer().SerializeToString(calendar) ?? "";
    }

    /// <summary>
    /// The time zone UTC, for a calendar without entries. RFC 5545, 3.6 requires at least one component, and this one
    /// shows nothing to the subscriber.
    /// </summary>
    private static CalendarComponent UtcZone()
    {
        var allYear = new CalendarComponent("STANDARD");
        allYear.AddProperty("DTSTART", "19700101T000000");
        allYear.AddProperty("TZOFFSETFROM", "+0000");
        allYear.AddProperty("TZOFFSETTO", "+0000");

        var zone = new CalendarComponent("VTIMEZONE");
        zone.AddProperty("TZID", "UTC");
        zone.Children.Add(allYear);
        return zone;
    }

    /// <summary>A text on one line, and without the backslash, which is the format's own escape character.</summary>
    private static string Text(string text)
    {
        var oneLine = string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
        return oneLine.Replace('\\', '/');
    }
}
