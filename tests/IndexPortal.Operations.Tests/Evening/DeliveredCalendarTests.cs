namespace IndexPortal.Operations.Tests.Evening;

/// <summary>Calendars that come from the holidays table.</summary>
public class DeliveredCalendarTests : EveningTest
{
    private IEnumerable<OpsTask> Warnings =>
        Get<TaskBoard>().Tasks(Operator).Where(task => task.Key.StartsWith("calendar ", StringComparison.Ordinal));

    [Fact]
    public void A_delivered_calendar_is_warned_of_90_days_before_its_end_until_the_next_year_comes()
    {
        Open();
        Deliver("securities.csv", "id,currency,exchange\nF0,EUR,XMAL");
        var holidays = Deliver("holidays.csv", "exchange,date\nXMAL,2024-12-13");
        Assert.Empty(holidays.Contents.Notices);

        // 31 December is 90 days after 2 October.
        At(new DateOnly(2024, 10, 2), "09:00");
        Assert.Empty(Warnings);
        At(new DateOnly(2024, 10, 3), "09:00");
        Assert.Equal("The calendar of XMAL runs out", Assert.Single(Warnings).Title);

        Deliver("holidays.csv", "exchange,date\nXMAL,2025-02-10");
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_mistyped_exchange_is_named()
    {
        Open();

        var holidays = Deliver("holidays.csv", "exchange,date\nXPRS,2024-07-03\nXTKS,2024-07-03");

        var notice = Assert.Single(holidays.Contents.Notices);
        Assert.StartsWith("No security trades on XPRS, so", notice, StringComparison.Ordinal);
    }
}
