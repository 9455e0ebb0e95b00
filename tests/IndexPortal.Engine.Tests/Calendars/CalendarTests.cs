using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Tests.Calendars;

public class CalendarTests
{
    private static readonly EuronextCalendar Euronext = EuronextCalendar.Instance;

    [Theory]
    [InlineData("1954-04-18")] // this year and the next are the two exceptions of the computus
    [InlineData("1981-04-19")]
    [InlineData("2008-03-23")]
    [InlineData("2011-04-24")]
    [InlineData("2024-03-31")]
    [InlineData("2025-04-20")]
    [InlineData("2038-04-25")]
    public void The_market_shuts_from_good_friday_through_easter_monday(string easter) =>
        Assert.Equal(Day(easter).AddDays(2), Euronext.Next(Day(easter).AddDays(-3)));

    [Fact]
    public void A_year_loses_its_weekends_and_six_holidays() =>
        Assert.Equal(262 - 6, Euronext.Between(Day("2024-01-01"), Day("2024-12-31")).Count());

    [Fact]
    public void A_holiday_on_a_weekend_is_not_made_up() => Assert.True(Euronext.IsTradingDay(Day("2021-12-27")));

    [Theory]
    [InlineData("2024-12-23", 17, 30)]
    [InlineData("2024-12-24", 14, 5)]
    [InlineData("2024-12-31", 14, 5)]
    public void The_two_eves_are_half_days(string day, int hour, int minute) =>
        Assert.Equal(new Session(new TimeOnly(9, 0), new TimeOnly(hour, minute)), Euronext.SessionOn(Day(day)));

    [Fact]
    public void A_closed_day_has_no_session() => Assert.Null(Euronext.SessionOn(Day("2022-12-24")));

    [Fact]
    public void Days_are_counted_from_a_closed_day_too() =>
        Assert.Equal((NextTue, Thu), (Euronext.Add(Sat, 2), Euronext.Add(Sat, -2)));

    [Fact]
    public void A_calendar_of_priced_days_follows_the_data() =>
        Assert.Equal(
            [Mon, Thu, Sat],
            Book(PW).CalendarFor(TestMarket.Three().Close("A", Thu, 1).Close("B", Sat, 1).Build()).Between(Mon, Sat)
        );

    // Each is cut-off, announcement, pricing, composition announcement and effective date.
    [Theory]
    [InlineData(
        CA,
        2024,
        "02-16 - 03-13 03-13 03-15",
        "05-24 - 06-19 06-19 06-21",
        "08-23 - 09-18 09-18 09-20",
        "11-22 - 12-18 12-18 12-20"
    )]
    [InlineData(WS, 2024, "05-24 06-20 06-26 06-26 06-28")]
    [InlineData(WS, 2021, "05-21 06-22 06-28 06-28 06-30")]
    [InlineData(ESI, 2024, "02-16 03-07 02-16 03-13 03-15", "08-23 09-12 08-23 09-18 09-20")]
    // 21 March 2008 was Good Friday.
    [InlineData(Global, 2008, "02-22 03-12 02-22 03-18 03-20", "08-22 09-11 08-22 09-17 09-19")]
    [InlineData(
        LC,
        2025,
        "11-29 - 03-19 03-19 03-21",
        "06-18 - 06-18 06-18 06-20",
        "09-17 - 09-17 09-17 09-19",
        "12-17 - 12-17 12-17 12-19"
    )]
    public void Review_dates_follow_the_rule_book(string book, int year, params string[] reviews) =>
        Assert.Equal(reviews, Book(book).ReviewsEffectiveIn(year).Select(Show));

    [Theory]
    [InlineData(WS, "annual: {dates: {pricing: cut_off}}", "05-24 06-20 05-24 06-26 06-28")]
    [InlineData(LC, "annual: {dates: {cut_off: last Friday of February}}", "02-23 - 03-13 03-13 03-15")]
    [InlineData(
        ESI,
        "semi_annual: {dates: {announcement: , composition_announcement: 5 trading days before effective}}",
        "02-16 - 02-16 03-08 03-15"
    )]
    public void Each_date_that_is_a_judgement_can_be_set(string book, string review, string first) =>
        Assert.Equal(first, Show(Over(book, $"reviews: {{{review}}}").ReviewsEffectiveIn(2024)[0]));

    private static string Show(ReviewDates dates) =>
        string.Join(
            ' ',
            new[]
            {
                dates.CutOff,
                dates.Announcement,
                dates.Pricing,
                dates.CompositionAnnouncement,
                dates.Effective,
            }.Select(day => day?.Iso()[5..] ?? "-")
        );
}
