namespace IndexPortal.Engine.Tests.Reviews.Weighting;

public class WeightingStepTests
{
    [Fact]
    public void Equal_weight_buys_whole_shares_at_euro_prices()
    {
        var book = Steps(
            weighting: "{step: weigh, section: W, by: equal}, "
                + "{step: shares_from_weights, section: S, notional: 1000, whole_shares: true}"
        );
        var run = new TestMarket()
            .Company("A", 200)
            .Company("B", 60, "currency=USD; free_float=0.5")
            .Rate("USD", Mon, 2)
            .Launch(book);

        // Before rounding, the shares are 2.5 and 16.67.
        Assert.Equal((3, 17, 1), (run.Held("A").Shares, run.Held("B").Shares, run.Held("B").FreeFloat));
    }

    [Fact]
    public void A_cap_is_repeated_until_no_stock_exceeds_it()
    {
        // A's 20 points take B from 28 to 39.2, so B is capped too, and C and D share the last 40 as 12 to 10.
        var run = Weigh(
            "{step: cap, section: K, max: 30%}",
            new TestMarket().Company("A", 50).Company("B", 28).Company("C", 12).Company("D", 10)
        );

        Weights(run, 0.3, 0.3, 0.4 * 12 / 22, 0.4 * 10 / 22);
        Near(1, run.Held("D").Capping);
        Near(0.6 / (40 / 22.0), run.Held("A").Capping);
    }

    [Theory]
    [InlineData(40, 10, 0.3, 0.2, 0.25)] // B takes all of A's 10 points
    [InlineData(45, 25, 0.3, 0.3, 0.2)] // B has room for 5 of 15; C and D share the rest
    public void Surplus_stays_in_the_industry_as_far_as_it_fits(
        double a,
        double b,
        double first,
        double second,
        double others
    )
    {
        var rest = (100 - a - b) / 2;
        var market = new TestMarket()
            .Company("A", a, "industry=Energy")
            .Company("B", b, "industry=Energy")
            .Company("C", rest)
            .Company("D", rest);

        Weights(
            Weigh("{step: cap, section: K, max: 30%, surplus_within: industry}", market),
            first,
            second,
            others,
            others
        );
    }

    [Fact]
    public void A_cap_that_only_just_holds_gives_equal_weights() =>
        Weights(
            Weigh("{step: cap, section: K, max: 10%}", new TestMarket().Companies("S", 10, n => n * n)),
            [.. Enumerable.Repeat(0.1, 10)]
        );

    [Fact]
    public void Weights_are_aligned_with_the_universes_industries()
    {
        var market = new TestMarket()
            .Company("A", 30, "industry=Energy")
            .Company("B", 10, "industry=Energy")
            .Company("C", 40)
            .Company("D", 120, "esg_score=0");
        var book = Steps(
            Everyone + ", {step: screen, section: X, field: esg_score, above: 0}",
            $"{ByFfmc}, {{step: align, section: A, group: industry, with: all}}, {ToFactors}"
        );

        Weights(market.Launch(book), 0.15, 0.05, 0.8);
    }

    [Theory]
    [InlineData(ByFfmc + ", {step: cap, section: K, max: 30%}, " + ToFactors, "stops at K", "10% is left over")]
    [InlineData(Listed + ", {step: cap_at_effective, section: K, max: 15%}", "stops at K", "55% is left over")]
    [InlineData("{step: weigh, section: W, by: scope2}, " + ToFactors, "stops at W", "cannot be a weight")]
    [InlineData(
        ByFfmc + ", {step: shares_from_weights, section: S, notional: 10, whole_shares: true}",
        "stops at S",
        "rounds to none"
    )]
    [InlineData("{step: weigh, section: W, by: equal}, " + ToFactors, "stops at F", "B has no free float")]
    public void A_weighting_that_cannot_be_made_says_where_and_by_how_much(string steps, string where, string why) =>
        Refused(
            () => TestMarket.Three(b: where == "stops at F" ? "free_float=0" : "").Launch(Steps(weighting: steps)),
            where,
            why
        );

    [Fact]
    public void Factors_on_the_effective_date_leave_uncapped_stocks_at_one()
    {
        // Seven stocks worth 70 hold 85%, so the large one may be worth 70 × 15 ÷ 85 of its 30.
        var run = new TestMarket()
            .Company("A", 30)
            .Companies("S", 7, _ => 10)
            .Launch(Steps(weighting: Listed + ", {step: cap_at_effective, section: K, max: 15%}"));

        Near(70 * 15 / 85.0 / 30, run.Held("A").Capping);
        Assert.Equal(1, run.Held("S01").Capping);
    }

    private static IndexRun Weigh(string step, TestMarket market) =>
        market.Launch(Steps(weighting: $"{ByFfmc}, {step}, {ToFactors}"));

    private static void Weights(IndexRun run, params double[] expected)
    {
        Assert.Equal(expected.Length, run.Review.Composition.Count);
        Assert.All(expected.Zip(run.Review.Composition), pair => Near(pair.First, pair.Second.Weight));
    }
}
