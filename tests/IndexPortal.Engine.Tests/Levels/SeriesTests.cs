namespace IndexPortal.Engine.Tests.Levels;

public class SeriesTests
{
    [Fact]
    public void A_decrement_in_points_accrues_by_calendar_day()
    {
        var run = TestMarket.Three(start: Fri).Close("A", NextMon, 120).TakeOver(CA, NextTue);

        Near(1100 - (50 * 3 / 365.0), run.Level(SeriesKind.Decrement, NextMon));
        Near(1100 - (50 * 4 / 365.0), run.Level(SeriesKind.Decrement, NextTue));
    }

    [Fact]
    public void A_decrement_follows_the_gross_series() =>
        Near(
            1010 - (50 / 365.0),
            TestMarket.Three().Event("A", Tue, ActionType.Dividend, 2).TakeOver(CA, Tue).Level(SeriesKind.Decrement)
        );

    [Fact]
    public void A_decrement_in_percent_uses_its_day_count()
    {
        var run = TestMarket
            .Three(start: Fri)
            .Close("A", NextMon, 120)
            .TakeOver(Book(CA, ("points: 50", "rate: 3.6%"), ("days_in_year: 365", "days_in_year: 360")), NextMon);

        Near(1099.7, run.Level(SeriesKind.Decrement)); // 1000 × (1.1 − 0.036 × 3 ÷ 360)
    }

    [Fact]
    public void A_decrement_stops_at_zero() =>
        Assert.Equal(
            0,
            TestMarket.Three().TakeOver(Book(CA, ("points: 50", "points: 200000")), Fri).Level(SeriesKind.Decrement)
        );

    // Half the index is in dollars, sold on 10 April at 1.28 with spot at 1.25. On the 15th, 15 of 20 days are left and
    // $125 is €96.15.
    [Theory]
    [InlineData("interpolated", "100%", 0.5 * ((1.25 / 1.28) - (1.25 / 1.33)))] // 1.30 + 0.04 × 15 ÷ 20
    [InlineData("spot", "100%", 0.5 * ((1.25 / 1.28) - (1.25 / 1.30)))]
    [InlineData("interpolated", "50%", 0.25 * ((1.25 / 1.28) - (1.25 / 1.33)))]
    public void The_hedge_adds_the_gain_on_the_open_forward(string valuation, string ratio, double gain)
    {
        var book = Book(
            Multiplier,
            ("open_forward_at: interpolated", $"open_forward_at: {valuation}"),
            ("hedge_ratio: 100%", $"hedge_ratio: {ratio}")
        );

        Near(
            1000 * ((((125 / 1.3) + 100) / 200) + gain),
            HalfInDollars().TakeOver(book, NextMon).Level(SeriesKind.Hedged)
        );
    }

    [Fact]
    public void The_hedge_rolls_on_the_months_last_trading_day()
    {
        var run = HalfInDollars().TakeOver(Multiplier, Day("2024-05-02"));

        // On 30 April the forward settles at spot. The next is sold at 1.34, and on 2 May has 29 of 31 days left.
        var rolled = 1000 * ((((125 / 1.3) + 100) / 200) + (0.5 * ((1.25 / 1.28) - (1.25 / 1.3))));
        var weight = 125 / 1.3 / ((125 / 1.3) + 100);
        Near(rolled, run.Level(SeriesKind.Hedged, Day("2024-04-30")));
        Near(rolled * (1 + (weight * ((1.3 / 1.34) - (1.3 / (1.3 + (0.04 * 29 / 31)))))), run.Level(SeriesKind.Hedged));
    }

    [Fact]
    public void A_hedge_without_a_forward_rate_is_refused() =>
        Refused(
            () => TestMarket.Three("currency=USD").Rate("USD", Mon, 1.25).TakeOver(Multiplier, Tue),
            "USD",
            "forward_1m"
        );

    [Fact]
    public void Low_carbon_rounds_its_coefficient_to_nine_decimals_and_return_levels_to_seven()
    {
        // 200,000 ÷ 300,000 gives 0.666666667, and 200,000 ÷ (300 × 0.666666667) = 999.9999995.
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Removal)
            .TakeOver(LC, Tue, TestMarket.Hold("A"), TestMarket.Hold("B", 4000));

        Assert.Equal(200.0000001, run.Divisor(), 1e-10);
        Assert.Equal(999.9999995, run.Gross());
    }

    [Theory]
    [InlineData("units_per_euro", 1 / 0.8568 / 100)] // 0.85675 rounds away from zero
    [InlineData("euros_per_unit", 1.1672 / 100)] // 1 ÷ 0.85675 = 1.167202
    public void Low_carbon_rounds_the_pounds_rate_to_four_decimals(string quotation, double rate) =>
        Near(
            rate,
            TestMarket
                .Three("currency=GBX")
                .Rate("GBP", Mon, 0.85675)
                .TakeOver(Over(LC, $"exchange_rates: {{quoted_as: {quotation}}}"), Mon)
                .Held("A")
                .Rate
        );

    [Fact]
    public void A_close_on_a_day_euronext_was_shut_counts_on_the_next()
    {
        var run = TestMarket.Three().Close("A", Day("2024-05-01"), 120).TakeOver(WS, Day("2024-05-02"));

        Assert.DoesNotContain(run.Levels, level => level.Date == Day("2024-05-01"));
        Near(1100, run.Price());
    }

    [Theory]
    [InlineData(1000.005, 1000.01)]
    [InlineData(1.005, 1.01)]
    [InlineData(1000.0049, 1000)]
    public void Levels_are_published_half_away_from_zero(double exact, double published) =>
        Assert.Equal(published, new Level(Mon, "P", exact).Published);

    private static TestMarket HalfInDollars() =>
        new TestMarket(Wed)
            .Company("A", 125, "currency=USD")
            .Company("B", 50)
            .Company("C", 50)
            .Rate("USD", Wed, 1.25, 1.28)
            .Rate("USD", NextMon, 1.30, 1.34);
}
