namespace IndexPortal.Engine.Tests.Levels;

public class LaunchTests
{
    private static readonly (string, string) BaseMonday = ("base_date: 2004-12-17", "base_date: 2024-04-08");
    private static readonly (string, string) LateWednesday = ("base_date: 2013-09-27", "base_date: 2024-04-10");

    [Fact]
    public void A_late_series_starts_on_its_base_date_at_the_price_level()
    {
        var run = FromBaseDate(LateWednesday);

        Assert.Equal(Wed, run.Levels.First(level => level.Series == "ESIEG").Date);
        Near(1100, run.Gross(Wed));
        Near(1110, run.Gross(Thu)); // 2 a share on A is 1% of the 200 that made 1000
    }

    [Fact]
    public void A_late_series_can_be_set_to_start_with_the_index() =>
        Near(1000, FromBaseDate(LateWednesday, ("on_base_date", "with_index")).Gross(Mon));

    [Theory]
    [InlineData("2024-04-10")]
    [InlineData("2024-04-08")]
    public void A_series_with_its_own_base_value_starts_at_it(string date) =>
        Near(500, FromBaseDate(("base_date: 2013-09-27", $"base_date: {date}\n    base_value: 500")).Gross(Day(date)));

    [Fact]
    public void With_a_start_date_given_every_series_starts_on_it() =>
        Assert.Equal(
            [1000, 1000, 1000],
            TestMarket.Three().Launch(Book(ESI, LateWednesday)).Levels.Select(level => level.Exact)
        );

    [Fact]
    public void The_hedged_series_starts_with_its_underlying() =>
        Near(
            1000,
            new IndexRun(Book(Multiplier, BaseMonday), TestMarket.Three().Build(), new Launch(), Mon).Level(
                SeriesKind.Hedged
            )
        );

    [Fact]
    public void A_launch_skips_a_review_that_is_past_its_cut_off_and_a_takeover_runs_it()
    {
        var market = TestMarket.Three(start: Day("2024-02-16")).Company("X", 100);
        var launched = market.Launch(Book(ESI), Day("2024-03-15"));
        var takenOver = market.TakeOver(ESI, Day("2024-03-15"));

        Assert.Empty(launched.Adjustments);
        Assert.Equal(("A B C", "A B C X"), (takenOver.Ids(Day("2024-03-14")), takenOver.Ids()));
        Near(3e8, takenOver.Divisor()); // €300bn at level 1000
    }

    [Fact]
    public void The_history_joins_the_stages_of_each_review()
    {
        var market = TestMarket.Three(start: Day("2024-02-01")).Close("A", Day("2024-03-15"), 300).Build();
        var history = new IndexHistory(new IndexCalculator(Book(ESI), market), new Launch(Day("2024-02-01")));

        Assert.Equal(["launch", "semi_annual"], history.Reviews.Select(review => review.Dates.Kind));
        Assert.Equal(3, history.Reviews[1].Decisions.Count);
        Near(0.75, history.Reviews[1].Composition[0].Weight); // at the effective date's close: 300 of 400
        Near(2000, history.Levels[^1].Exact);
    }

    [Theory]
    [InlineData(null, null, "no base date")]
    [InlineData("2024-04-05", null, "prices run from 2024-04-08")]
    [InlineData("2024-04-13", null, "not a trading day")]
    [InlineData("2024-04-09", "2024-04-08", "cannot end on")]
    [InlineData("2024-04-09", "2024-04-16", "no prices after 2024-04-15")]
    public void A_period_that_the_data_does_not_cover_is_refused(string? start, string? end, string cause)
    {
        var calculator = new IndexCalculator(Steps(), TestMarket.Three().Close("A", NextMon, 100).Build());

        Refused(
            () =>
                new IndexHistory(
                    calculator,
                    new Launch(start is null ? null : Day(start)),
                    end is null ? null : Day(end)
                ),
            cause
        );
    }

    [Fact]
    public void A_composition_with_unknown_or_repeated_rows_is_refused_with_all_of_them() =>
        Refused(
            () =>
                TestMarket.Three().TakeOver(WS, Mon, TestMarket.Hold("Z"), TestMarket.Hold("A"), TestMarket.Hold("A")),
            "'Z' is not in",
            "A is in the composition twice"
        );

    [Theory]
    [InlineData(-10, 1, 1)]
    [InlineData(10, 85, 1)]
    [InlineData(10, 1, -1)]
    [InlineData(double.NaN, 1, 1)]
    public void A_position_that_cannot_be_held_is_refused(double shares, double freeFloat, double capping) =>
        Refused(
            () =>
                TestMarket
                    .Three()
                    .TakeOver(WS, Mon, TestMarket.Hold("A"), TestMarket.Hold("B", shares, freeFloat, capping)),
            "composition.csv, line 2",
            "B"
        );

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.PositiveInfinity)]
    public void A_base_value_must_be_above_zero(double value) =>
        Refused(
            () => new IndexCalculator(Steps(), TestMarket.Three().Build()).Launch(new Launch(Mon, value)),
            "base value"
        );

    [Fact]
    public void A_constituent_without_a_price_is_refused() =>
        Refused(
            () => TestMarket.Three().Company("N", null).TakeOver(WS, Mon, TestMarket.Hold("N")),
            "N has no price on or before 2024-04-08"
        );

    [Fact]
    public void A_currency_without_a_rate_is_refused() =>
        Refused(
            () => TestMarket.Three("currency=USD").Rate("USD", Tue, 1.1).TakeOver(WS, Mon),
            "no exchange rate for USD"
        );

    [Fact]
    public void A_stored_state_that_holds_an_unknown_security_is_refused() =>
        Refused(
            () =>
                IndexState.FromJson(
                    TestMarket.Three().TakeOver(WS, Tue).State().ToJson(),
                    new TestMarket().Company("A", 1).Build()
                ),
            "holds B"
        );

    private static IndexRun FromBaseDate(params (string, string)[] edits) =>
        new(
            Book(ESI, [BaseMonday, .. edits]),
            TestMarket.Three().Close("A", Tue, 120).Event("A", Thu, ActionType.Dividend, 2).Build(),
            new Launch(),
            Thu
        );
}
