namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>The index holds 1,000 shares of A with a free float of 40%.</summary>
public class ShareUpdateTests
{
    [Theory]
    [InlineData(1100, 0.4, true)] // shares exactly +10%
    [InlineData(900, 0.4, true)]
    [InlineData(1099, 0.4, false)]
    [InlineData(1000, 0.45, true)] // exactly 5 points, and +12.5%
    [InlineData(1000, 0.35, true)]
    [InlineData(1000, 0.449, false)] // +12%, but under 5 points
    [InlineData(1250, 0.32, false)] // 400 float-adjusted shares, as before
    public void A_large_change_applies_from_the_third_day(double shares, double freeFloat, bool applies)
    {
        var run = Run(TestMarket.Three().Shares("A", Tue, shares, freeFloat), Book(LC));

        Assert.Equal((1000, 0.4), Figures(run, Thu));
        Assert.Equal(applies ? (shares, freeFloat) : (1000, 0.4), Figures(run, Fri));
        Near(1000, run.Price());
    }

    [Fact]
    public void The_figures_are_those_of_the_last_day_of_notice() =>
        Assert.Equal(
            (1150, 0.4),
            Figures(Run(TestMarket.Three().Shares("A", Tue, 1200, 0.4).Shares("A", Thu, 1150, 0.4), Book(LC)), Fri)
        );

    [Fact]
    public void A_row_on_a_closed_day_counts_from_the_next_trading_day()
    {
        var run = TestMarket.Three().Shares("A", Sat, 2000).TakeOver(LC, NextWed.AddDays(1));

        Assert.Equal((1000, 2000), (run.Held("A", NextWed).Shares, run.Held("A").Shares));
    }

    [Fact]
    public void A_row_that_only_confirms_a_split_is_no_update()
    {
        var run = Run(
            TestMarket.Three().Event("A", Tue, ActionType.Split, ratio: (2, 1)).Shares("A", Tue, 2000, 0.4),
            Book(LC)
        );

        Assert.Equal("split", Assert.Single(run.Adjustments).Type);
    }

    [Fact]
    public void A_split_on_the_day_of_an_update_applies_after_it() =>
        Assert.Equal(
            (2400, 0.4),
            Figures(
                Run(
                    TestMarket.Three().Shares("A", Tue, 1200, 0.4).Event("A", Fri, ActionType.Split, ratio: (2, 1)),
                    Book(LC)
                ),
                Fri
            )
        );

    [Fact]
    public void Without_notice_a_change_applies_the_next_day() =>
        Assert.Equal(
            (1100, 0.4),
            Figures(
                Run(
                    TestMarket.Three().Shares("A", Tue, 1100, 0.4),
                    Over(LC, "corporate_actions: {share_updates: {notice_trading_days: 0}}")
                ),
                Wed
            )
        );

    [Fact]
    public void Read_as_more_than_ten_percent_exactly_ten_is_no_update() =>
        Assert.Empty(
            Run(
                TestMarket.Three().Shares("A", Tue, 1100, 0.4),
                Over(LC, "corporate_actions: {share_updates: {inclusive: false}}")
            ).Adjustments
        );

    [Theory]
    [InlineData(CA)]
    [InlineData(WS)]
    [InlineData(ESI)]
    public void The_other_rule_books_wait_for_their_review(string book) =>
        Assert.Empty(Run(TestMarket.Three().Shares("A", Tue, 5000), Book(book)).Adjustments);

    private static IndexRun Run(TestMarket market, Engine.RuleBooks.RuleBook book) =>
        market.TakeOver(book, Fri, TestMarket.Hold("A", 1000, 0.4), TestMarket.Hold("B"));

    private static (double, double) Figures(IndexRun run, DateOnly day) =>
        (run.Held("A", day).Shares, run.Held("A", day).FreeFloat);
}
