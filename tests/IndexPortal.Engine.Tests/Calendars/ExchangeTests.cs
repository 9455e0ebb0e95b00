using System.Globalization;
using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Tests.Calendars;

public class ExchangeTests
{
    [Theory]
    [InlineData("XNYS", 2027, "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24")]
    [InlineData("XTSE", 2027, "01-01 02-15 03-26 05-24 07-01 08-02 09-06 10-11 12-27 12-28")]
    [InlineData("XLON", 2022, "01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27")]
    [InlineData("XDUB", 2026, "01-01 04-03 04-06 05-01 05-04 12-25 12-28")]
    [InlineData("XETR", 2026, "01-01 04-03 04-06 05-01 12-24 12-25 12-31")]
    [InlineData("XSWX", 2026, "01-01 01-02 04-03 04-06 05-01 05-14 05-25 12-24 12-25 12-31")]
    [InlineData("XWBO", 2026, "01-01 04-03 04-06 05-01 10-26 12-24 12-25 12-31")]
    [InlineData("XMIL", 2025, "01-01 04-18 04-21 05-01 08-15 12-24 12-25 12-26 12-31")]
    [InlineData("XMAD", 2026, "01-01 04-03 04-06 05-01 12-25")]
    [InlineData("XCSE", 2026, "01-01 04-02 04-03 04-06 05-14 05-15 05-25 06-05 12-24 12-25 12-31")]
    [InlineData("XHEL", 2027, "01-01 01-06 03-26 03-29 05-06 06-25 12-06 12-24 12-31")]
    [InlineData("XICE", 2026, "01-01 04-02 04-03 04-06 04-23 05-01 05-14 05-25 06-17 08-03 12-24 12-25 12-31")]
    [InlineData("XOSL", 2027, "01-01 03-25 03-26 03-29 05-06 05-17 12-24 12-31")]
    [InlineData("XSTO", 2026, "01-01 01-06 04-03 04-06 05-01 05-14 06-19 12-24 12-25 12-31")]
    [InlineData("ASEX", 2026, "01-01 01-06 02-23 03-25 04-03 04-06 04-10 04-13 05-01 06-01 10-28 12-24 12-25")]
    [InlineData("XBUD", 2026, "01-01 01-02 04-03 04-06 05-01 05-25 08-20 08-21 10-23 12-24 12-25 12-31")]
    [InlineData("XPRA", 2026, "01-01 04-03 04-06 05-01 05-08 07-06 09-28 10-28 11-17 12-24 12-25 12-31")]
    [InlineData("XWAR", 2026, "01-01 01-06 04-03 04-06 05-01 06-04 11-11 12-24 12-25 12-31")]
    [InlineData("XHKG", 2026, "01-01 02-17 02-18 02-19 04-03 04-06 04-07 05-01 05-25 06-19 07-01 10-01 10-19 12-25")]
    [InlineData("XSES", 2027, "01-01 02-08 03-10 03-26 05-17 05-20 08-09 10-28")]
    [InlineData("XASX", 2027, "01-01 01-26 03-26 03-29 06-14 12-27 12-28")]
    [InlineData("XNZE", 2027, "01-01 01-04 02-08 03-26 03-29 04-26 06-07 06-25 10-25 12-27 12-28")]
    [InlineData(
        "XTKS",
        2026,
        "01-01 01-02 01-12 02-11 02-23 03-20 04-29 05-04 05-05 05-06 "
            + "07-20 08-11 09-21 09-22 09-23 10-12 11-03 11-23 12-31"
    )]
    public void A_year_has_exactly_these_closed_weekdays(string code, int year, string expected)
    {
        var exchange = Find(code);

        var closed = KnownWeekdays(exchange)
            .Where(day => day.Year == year && exchange.IsOpenOn(day) == false)
            .Select(day => day.ToString("MM-dd", CultureInfo.InvariantCulture));

        Assert.Equal(expected, string.Join(' ', closed));
    }

    [Theory]
    [InlineData("XNYS", "2024-07-04", "Independence Day")]
    [InlineData("XNYS", "2026-07-03", "Independence Day (observed)")]
    [InlineData("XNYS", "2025-01-09", "Day of mourning for Jimmy Carter")]
    [InlineData("XLON", "2020-05-08", "Early May Bank Holiday")]
    [InlineData("XLON", "2022-12-26", "Boxing Day")]
    [InlineData("XLON", "2022-12-27", "Christmas Day (observed)")]
    [InlineData("XWBO", "2011-12-30", "New Year's Eve (observed)")]
    [InlineData("XCSE", "2023-05-05", "Great Prayer Day")]
    [InlineData("XBUD", "2024-08-19", "State Foundation Day (bridge day)")]
    [InlineData("XBUD", "2007-12-31", "New Year's Day (bridge day)")] // for a holiday of the next year
    [InlineData("XSES", "2007-01-02", "Hari Raya Haji (observed)")] // for Sunday 31 December
    [InlineData("ASEX", "2015-07-31", "Closure of the banks")]
    [InlineData("ASEX", "2024-05-07", "Labour Day (moved)")]
    [InlineData("XTKS", "2021-08-09", "Mountain Day (observed)")] // moved to a Sunday for the Olympic Games
    [InlineData("XHKG", "2012-10-02", "National Day (observed)")] // it met the day after Mid-Autumn
    [InlineData("XHKG", "2020-04-30", "Buddha's Birthday")] // the fourth month, which a leap month follows
    [InlineData("XHKG", "2020-06-25", "Tuen Ng Festival")] // the fifth month, after that leap month
    public void A_closed_day_says_why(string code, string date, string reason)
    {
        Assert.False(Find(code).IsOpenOn(Day(date)));
        Assert.Equal(reason, Find(code).HolidayOn(Day(date)));
    }

    [Theory]
    [InlineData("XNYS", "2024-07-05")]
    [InlineData("XNYS", "2021-06-18")] // the year before Juneteenth was first kept
    [InlineData("XNYS", "2021-12-31")] // New Year's Day was a Saturday
    [InlineData("XLON", "2020-05-04")] // the bank holiday was moved away
    [InlineData("XDUB", "2020-05-04")]
    [InlineData("XCSE", "2024-04-26")] // Great Prayer Day was abolished
    [InlineData("XTKS", "2021-10-11")] // Sports Day was moved away
    [InlineData("XHKG", "2010-02-17")] // a Sunday in Lunar New Year was then made up for on the Saturday
    [InlineData("XPAR", "2024-12-24")] // a half day
    public void These_are_trading_days(string code, string date)
    {
        Assert.True(Find(code).IsOpenOn(Day(date)));
        Assert.Null(Find(code).HolidayOn(Day(date)));
    }

    [Theory]
    [InlineData("2003-12-31")]
    [InlineData("2031-01-01")]
    [InlineData("0001-01-01")]
    [InlineData("9999-12-31")]
    public void A_weekday_outside_the_known_years_is_neither_open_nor_a_holiday(string date)
    {
        Assert.Null(Find("XNYS").IsOpenOn(Day(date)));
        Assert.Null(Find("XNYS").HolidayOn(Day(date)));
    }

    [Fact]
    public void The_known_years_include_their_first_and_last_day()
    {
        Assert.False(Find("XNYS").IsOpenOn(Day("2004-01-01")));
        Assert.True(Find("XNYS").IsOpenOn(Day("2030-12-31")));
    }

    [Theory]
    [InlineData("2027-12-25")]
    [InlineData("2040-01-01")]
    public void A_weekend_is_closed_in_any_year_and_needs_no_reason(string date)
    {
        Assert.False(Find("XNYS").IsOpenOn(Day(date)));
        Assert.Null(Find("XNYS").HolidayOn(Day(date)));
    }

    [Theory]
    [InlineData("XPAR")]
    [InlineData("XAMS")]
    [InlineData("XBRU")]
    [InlineData("XLUX")]
    public void Euronext_markets_agree_with_the_calendar_of_the_indices(string code)
    {
        var exchange = Find(code);

        var days = KnownWeekdays(exchange).ToList();

        Assert.Equal(days.Select(EuronextCalendar.Holiday), days.Select(exchange.HolidayOn));
    }

    [Theory]
    [InlineData("XSES", "Hari Raya Puasa", 2027)]
    [InlineData("XSES", "Hari Raya Haji", 2027)]
    [InlineData("XSES", "Vesak Day", 2027)]
    [InlineData("XSES", "Deepavali", 2027)]
    [InlineData("XNZE", "Matariki", 2030)]
    public void The_known_years_end_where_a_table_of_festivals_does(string code, string festival, int lastYear)
    {
        var exchange = Find(code);

        var lastDate = KnownWeekdays(exchange).Last(day => exchange.HolidayOn(day) == festival);

        Assert.Equal(lastYear, lastDate.Year);
        Assert.Equal(lastYear, exchange.KnownThrough.Year);
    }

    [Theory]
    [InlineData("xnys", "XNYS")]
    [InlineData("XNAS", "XNYS")]
    [InlineData("Xfra", "XETR")]
    [InlineData("XATH", "ASEX")]
    [InlineData("XBOM", null)]
    [InlineData("", null)]
    public void An_exchange_is_found_by_its_code_or_a_siblings(string mic, string? code) =>
        Assert.Equal(code, Exchange.Find(mic)?.Code);

    [Theory]
    [InlineData("US", "XNYS")]
    [InlineData("gb", "XLON")]
    [InlineData("LU", "XLUX")]
    [InlineData("IN", null)]
    public void A_country_has_a_main_exchange_or_none(string country, string? code) =>
        Assert.Equal(code, Exchange.MainOf(country)?.Code);

    private static Exchange Find(string code) => Exchange.All.Single(exchange => exchange.Code == code);

    private static IEnumerable<DateOnly> KnownWeekdays(Exchange exchange) =>
        Enumerable
            .Range(0, exchange.KnownThrough.DayNumber - exchange.KnownFrom.DayNumber + 1)
            .Select(exchange.KnownFrom.AddDays)
            .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday));
}
