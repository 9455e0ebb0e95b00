using IndexPortal.Files.Writing;

namespace IndexPortal.Web.Tests.Public;

/// <summary>What RFC 5545 requires of a calendar (3.6) and of a time zone in it (3.6.5).</summary>
public sealed class CalendarFeedTests
{
    [Fact]
    public void A_calendar_without_entries_still_has_a_component_and_shows_no_event()
    {
        var feed = CalendarFeed.Write("Dates", [], DateTime.UnixEpoch);

        Assert.Contains("\r\nVERSION:2.0\r\n", feed, StringComparison.Ordinal);
        Assert.Contains("\r\nPRODID:", feed, StringComparison.Ordinal);
        Assert.Equal(
            [
                "BEGIN:VTIMEZONE",
                "TZID:UTC",
                "BEGIN:STANDARD",
                "DTSTART:19700101T000000",
                "TZOFFSETFROM:+0000",
                "TZOFFSETTO:+0000",
                "END:STANDARD",
                "END:VTIMEZONE",
                "END:VCALENDAR",
            ],
            feed.TrimEnd().Split("\r\n").Skip(1).SkipWhile(line => !line.StartsWith("BEGIN:", StringComparison.Ordinal))
        );
    }
}
