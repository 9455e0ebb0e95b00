using IndexPortal.Web.Ops.Parts;

namespace IndexPortal.Web.Tests.Ops;

public sealed class TimeLeftTests
{
    [Theory]
    [InlineData(0, "under 1 min left")]
    [InlineData(119, "1 min left")]
    [InlineData(65 * 60, "1 h 05 min left")]
    [InlineData(47 * 3600, "47 h 00 min left")]
    [InlineData(48 * 3600, "2 days left")]
    [InlineData(-1, "under 1 min late")]
    [InlineData(-12 * 60, "12 min late")]
    public void A_moment_is_counted_in_whole_minutes(int secondsAhead, string expected)
    {
        var now = new DateTime(2024, 6, 5, 17, 0, 0, DateTimeKind.Utc);

        Assert.Equal(expected, TimeLeft.Until(now.AddSeconds(secondsAhead), now));
    }

    [Theory]
    [InlineData(5, "today")]
    [InlineData(6, "1 day left")]
    [InlineData(2, "3 days late")]
    public void A_day_is_not_late_until_it_is_over(int dayInJune, string expected) =>
        Assert.Equal(expected, TimeLeft.Until(new DateOnly(2024, 6, dayInJune), new DateOnly(2024, 6, 5)));
}
