using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Engine.Tests.Calendars;

/// <summary>An index whose rule book names an exchange under 'calendar'.</summary>
public class IndexCalendarTests
{
    [Theory]
    [InlineData("XNYS", "2024-07-03", "2024-07-08", "07-03 07-05 07-08")] // Independence Day
    [InlineData("euronext", "2024-07-03", "2024-07-08", "07-03 07-04 07-05 07-08")]
    [InlineData("XNYS", "2024-03-28", "2024-04-02", "03-28 04-01 04-02")] // New York trades on Easter Monday
    [InlineData("euronext", "2024-03-28", "2024-04-02", "03-28 04-02")]
    [InlineData("XLON", "2024-08-23", "2024-08-27", "08-23 08-27")] // the summer bank holiday
    public void It_has_a_level_on_each_day_that_its_exchange_trades(
        string calendar,
        string first,
        string last,
        string days
    )
    {
        var run = TestMarket.Three(start: Day(first)).TakeOver(On(calendar), Day(last));

        Assert.Equal(days, DaysOf(run));
    }

    [Theory]
    [InlineData("xnys")]
    [InlineData("XNAS")]
    public void A_code_can_be_in_any_case_or_that_of_a_market_with_the_same_calendar(string code) =>
        Assert.Equal("XNYS", On(code).CalendarName);

    [Fact]
    public void An_event_on_its_holiday_applies_at_the_next_open()
    {
        var market = TestMarket
            .Three(start: Day("2024-07-03"))
            .Event("A", Day("2024-07-04"), ActionType.Split, ratio: (2, 1))
            .Close("A", Day("2024-07-05"), 55);

        var run = market.TakeOver(On("XNYS"), Day("2024-07-05"));

        // 2,000 shares at 55, and 100,000 in B and C, over a divisor of 200.
        Near(1050, run.Price());
        Assert.Equal(Day("2024-07-05"), Assert.Single(run.Adjustments).Date);
    }

    [Theory]
    [InlineData("euronext", "2026-05-25", "2026-06-17", "2026-06-19")]
    [InlineData("XNYS", "2026-05-22", "2026-06-16", "2026-06-18")] // Memorial Day and Juneteenth
    public void Review_dates_on_its_holidays_are_brought_forward(
        string calendar,
        string cutOff,
        string pricing,
        string effective
    )
    {
        var review = Assert.Single(On(calendar).ReviewsEffectiveIn(2026));

        Assert.Equal(Day(cutOff), review.CutOff);
        Assert.Equal(Day(pricing), review.Pricing);
        Assert.Equal(Day(effective), review.Effective);
    }

    [Fact]
    public void A_delivered_holiday_has_no_level()
    {
        var market = TestMarket.Three(start: Day("2024-04-08"));
        market.Tables.Holidays.Add(Shut("XHKG", "2024-04-09"));

        Assert.Equal("04-08 04-10", DaysOf(market.TakeOver(On("XHKG"), Day("2024-04-10"))));
    }

    [Theory]
    [InlineData("XNYS", "XNAS", "04-08 04-10")]
    [InlineData("XNYS", "XLON", "04-08 04-09 04-10")]
    [InlineData("XPAR", "xpar", "04-08 04-10")]
    [InlineData("euronext", "XPAR", "04-08 04-09 04-10")]
    public void Only_a_holiday_of_the_named_calendar_counts(string calendar, string shut, string days)
    {
        var market = TestMarket.Three(start: Day("2024-04-08"));
        market.Tables.Holidays.Add(Shut(shut, "2024-04-09"));

        Assert.Equal(days, DaysOf(market.TakeOver(On(calendar), Day("2024-04-10"))));
    }

    [Fact]
    public void A_shipped_holiday_that_is_delivered_as_open_has_a_level()
    {
        var market = TestMarket.Three(start: Day("2024-07-03"));
        market.Tables.Holidays.Add(Shut("XNYS", "2024-07-04") with { IsOpen = true });

        Assert.Equal("07-03 07-04 07-05", DaysOf(market.TakeOver(On("XNYS"), Day("2024-07-05"))));
    }

    [Fact]
    public void A_delivered_holiday_moves_a_review()
    {
        var market = TestMarket.Three(start: Day("2024-06-03"));
        market.Tables.Holidays.Add(Shut("XNYS", "2024-06-21"));

        var review = Assert.Single(On("XNYS").ReviewsEffectiveIn(2024, market.Build()));

        // Wednesday the 19th is Juneteenth, so two trading days before Thursday is Monday.
        Assert.Equal(Day("2024-06-20"), review.Effective);
        Assert.Equal(Day("2024-06-17"), review.Pricing);
    }

    [Fact]
    public void A_later_delivery_overrules_a_holiday()
    {
        var first = TestMarket.Three().Tables;
        first.Holidays.Add(Shut("XNYS", "2024-04-09"));
        var second = new MarketTables { Holidays = [Shut("XNYS", "2024-04-09") with { IsOpen = true }] };

        Assert.False(On("XNYS").CalendarFor(MarketData.From(first)).IsTradingDay(Tue));
        Assert.True(On("XNYS").CalendarFor(MarketData.From(first, second)).IsTradingDay(Tue));
    }

    [Fact]
    public void An_unknown_code_is_refused_with_its_line_and_the_known_ones() =>
        Refused(() => On("XNYZ"), "own.yaml", "line 4", "'XNYZ'", "XNYS", "XTKS");

    [Fact]
    public void It_stops_where_the_known_years_end_and_does_not_guess_at_new_years_day()
    {
        var market = TestMarket.Three(start: Day("2030-12-30"));

        Assert.Equal("12-30 12-31", DaysOf(market.TakeOver(On("XNYS"), Day("2030-12-31"))));
        Refused(
            () => market.TakeOver(On("XNYS"), Day("2031-01-02")),
            "not known whether XNYS is open on 2031-01-01",
            "holidays of 2031"
        );
    }

    [Fact]
    public void It_cannot_start_before_the_known_years()
    {
        var start = Day("2003-07-03");

        Refused(
            () => TestMarket.Three(start: start).TakeOver(On("XNYS"), start),
            "not known whether XNYS is open on 2003-07-03"
        );
    }

    [Fact]
    public void Delivering_a_years_holidays_makes_that_year_known_and_no_other()
    {
        var market = TestMarket.Three(start: Day("2030-12-30"));
        market.Tables.Holidays.Add(Shut("XNYS", "2031-01-01"));

        Assert.Equal("12-30 12-31 01-02", DaysOf(market.TakeOver(On("XNYS"), Day("2031-01-02"))));
        Assert.Null(market.Build().Exchanges.IsOpen("XNYS", Day("2032-01-01")));
    }

    [Fact]
    public void A_row_that_says_open_makes_only_its_own_day_known()
    {
        var market = TestMarket.Three();
        market.Tables.Holidays.Add(Shut("XNYS", "2031-01-02") with { IsOpen = true });

        var exchanges = market.Build().Exchanges;

        Assert.True(exchanges.IsOpen("XNYS", Day("2031-01-02")));
        Assert.Null(exchanges.IsOpen("XNYS", Day("2031-01-03")));
    }

    private static HolidayRow Shut(string exchange, string date) =>
        new(exchange, Day(date), IsOpen: false, new Origin("holidays.csv", 2));

    /// <summary>The days with a level, as "07-03 07-05".</summary>
    private static string DaysOf(IndexRun run) =>
        string.Join(' ', run.Levels.Select(level => FormattableString.Invariant($"{level.Date:MM-dd}")));

    private static RuleBook On(string calendar)
    {
        var yaml = $$"""
            id: own
            name: Own
            currency: EUR
            calendar: {{calendar}}
            base_value: 1000
            series: [{code: P, name: Price, kind: price}]
            corporate_actions: {section: Events}
            reviews:
              annual:
                name: Review
                section: R
                dates:
                  cut_off: last Monday of May
                  pricing: 2 trading days before effective
                  composition_announcement: 2 trading days before effective
                  effective: third Friday of June
                selection: [{{Everyone}}]
                weighting: [{{Listed}}]
            """;
        return new RuleBookFile([new RuleBookText("own.yaml", yaml)]).Read();
    }
}
