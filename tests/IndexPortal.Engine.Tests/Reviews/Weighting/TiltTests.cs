using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Reviews.Weighting.Tilts;

namespace IndexPortal.Engine.Tests.Reviews.Weighting;

/// <summary>The stocks start with equal weights. Of two different values, the z-scores are −1 and 1.</summary>
public class TiltTests
{
    private const string Z = "field: x, by: z_score, better: higher";
    private const string Rank = "field: x, by: rank, better: higher";
    private const string Bands = "field: x, by: table, bands: [{at_least: 0, factor: 1}, {at_least: 20, factor: 3}]";
    private const double E2 = Math.E * Math.E;

    [Theory]
    [InlineData(Z, "10 30", new[] { 1, E2 })]
    [InlineData("field: x, by: z_score, better: lower, strength: 0.5", "10 30", new[] { Math.E, 1 })]
    [InlineData(Z + ", winsorise: 0.5", "10 30", new[] { 1, Math.E })]
    [InlineData(Z + ", curve: normal", "10 30", new[] { 0.158655253931, 0.841344746069 })]
    // The logarithms are evenly spaced, so the z-scores are 0 and ±√1.5, and the strength is 1 ÷ √1.5.
    [InlineData(Z + ", logarithm: true, strength: 0.816496580928", "1 10 100", new[] { 1, Math.E, E2 })]
    [InlineData(Z, "-1e300 1e300", new[] { 1, E2 })]
    [InlineData(Z, "0.1 0.1 0.1", new[] { 1.0, 1, 1 })]
    [InlineData(Z, "0.3 0.30000000000000004", new[] { 1.0, 1 })]
    [InlineData(Z, "0 0", new[] { 1.0, 1 })]
    [InlineData(Z + ", missing: neutral", "10 NA 30", new[] { 1, Math.E, E2 })]
    [InlineData(Rank, "10 20 20 90", new[] { 0.5, 2, 2, 3.5 })]
    [InlineData(Rank + ", missing: neutral", "10 NA 30", new[] { 1.0, 2, 3 })]
    [InlineData(Bands, "0 19.9 20", new[] { 1.0, 1, 3 })]
    [InlineData("field: x, by: table, categories: {A: 2, B: 0.5}, missing: neutral", "a B NA", new[] { 2, 0.5, 1 })]
    [InlineData(Z + ", target: {at_least: 25}", "10 30", new[] { 1.0, 3 })]
    [InlineData(Z + ", target: {at_least: 15}", "10 30", new[] { 1.0, 1 })]
    [InlineData(Z + ", target: {at_least: 0}", "-30 10", new[] { 1.0, 3 })]
    [InlineData(
        "field: x, by: rank, better: lower, target: {at_most: 60%, of_universe: all}",
        "10 30",
        new[] { 9.0, 1 }
    )]
    // The average leaves out the stock without a value, whose factor is the geometric mean of the others'.
    [InlineData(Z + ", missing: neutral, target: {at_least: 130%, of_universe: all}", "10 NA 30", new[] { 1.0, 2, 4 })]
    public void Weights_follow_the_factors(string score, string values, double[] parts) =>
        Weighted.AreAs(Weighted.By(Tilt(score), Market(values)), parts);

    [Theory]
    [InlineData(Z, "10 NA", "S02 has no x")]
    [InlineData(Z + ", missing: neutral", "10 high", "where a number is needed")]
    [InlineData(Z + ", logarithm: true", "10 0", "S02 has x 0, which has no logarithm")]
    [InlineData(Bands, "-1 5", "below the first band")]
    [InlineData("field: x, by: table, categories: {A: 2}", "A Z", "S02 has 'Z' for x")]
    [InlineData("field: x, by: table", "1 2", "either 'categories' or 'bands'")]
    [InlineData(Z + ", target: {at_least: 31}", "10 30", "is 30 against a target of at least 31")]
    [InlineData(Z + ", target: {at_least: 11}", "10 10", "ask for an exception")]
    [InlineData(Z + ", target: {at_most: 15}", "10 30", "away from this target")]
    [InlineData(Z + ", strength: 1, target: {at_least: 25}", "10 30", "Remove 'strength' or 'target'")]
    [InlineData(Z + ", target: {at_least: 120%, of_universe: all}", "-10 -30", "would mean the opposite")]
    public void What_cannot_be_followed_is_refused(string score, string values, string cause) =>
        Refused(() => Weighted.By(Tilt(score), Market(values)), cause);

    [Fact]
    public void A_neutral_stock_is_warned_of()
    {
        var review = Weighted.By(Tilt(Z + ", missing: neutral"), Market("10 NA 30")).Review;

        Assert.Equal("T: no x, so the tilt takes it as neutral: S02", Assert.Single(review.Warnings).ToString());
    }

    [Fact]
    public void Groups_keep_their_weights_and_so_does_a_stock_alone()
    {
        var market = Market("10 30").Company("T", 10, "x=1000; industry=Other");

        Weighted.AreAs(Weighted.By(Tilt(Rank, ", within: industry"), market), 0.5, 1.5, 1);
    }

    [Fact]
    public void A_huge_strength_does_not_overflow()
    {
        var score = "field: x, by: table, categories: {A: 10000, B: 0.0001}, strength: 100";

        Weighted.AreAs(Weighted.By(Tilt(score, ", max: 60%"), Market("A B B")), 60, 20, 20);
        Mentions(Assert.Single(Weighted.By(Tilt(score), Market("A B")).Review.Warnings).ToString(), "less than", "S02");
    }

    [Theory]
    [InlineData(", max: 50%")]
    [InlineData(", max_multiple: 1.5")]
    public void Limits_hold_inside_the_solve(string limit) =>
        // With the best at 50%, an average of 24.5 needs 5% at 10 and 45% at 20.
        Weighted.AreAs(Weighted.By(Tilt(Z + ", target: {at_least: 24.5}", limit), Market("10 20 30")), 5, 45, 50);

    [Fact]
    public void Limits_that_cannot_hold_the_weight_are_refused() =>
        Refused(() => Weighted.By(Tilt(Z, ", max: 40%"), Market("10 30")), "20% is left over");

    [Fact]
    public void Targets_that_pull_against_each_other_are_solved_together()
    {
        // x and y are 99% correlated. 20b + 11c = 10.7 and 20b + 9c = 9.5 give c = 60%, b = 20.5% and a = 19.5%.
        var market = new TestMarket()
            .Company("A", 10, "x=0; y=0")
            .Company("B", 10, "x=20; y=20")
            .Company("C", 10, "x=11; y=9");
        var scores = Z + ", target: {at_least: 10.7}}, {field: y, by: z_score, better: lower, target: {at_most: 9.5}";

        Weighted.AreAs(Weighted.By(Tilt(scores), market), 19.5, 20.5, 60);
    }

    [Fact]
    public void An_exception_accepts_what_the_highest_strength_reaches()
    {
        var market = Market("10 30").Except(RulingKind.AcceptShortfall);

        var run = Weighted.By(Tilt(Rank + ", target: {at_least: 29, most_strength: 1}"), market);

        Weighted.AreAs(run, 1, 3);
        Mentions(Assert.Single(run.Review.Warnings).Text, "is 25 against a target of at least 29", "accepts");
    }

    [Fact]
    public void A_later_cap_may_not_undo_a_target() =>
        Refused(
            () =>
                Weighted.By(
                    Tilt(Z + ", target: {at_least: 25}") + ", {step: cap, section: K, max: 60%}",
                    Market("10 30")
                ),
            "the steps after 'tilt' undo it",
            "is 22 against"
        );

    [Fact]
    public void The_methodology_states_every_setting() =>
        Assert.Equal(
            "Weights are multiplied by the exponential of the z-score of x (higher is better, winsorised at ±3), "
                + "to the power 1. No stock weighs more than 5%",
            Weighted.Words(Tilt(Z, ", max: 5%"))
        );

    [Fact]
    public void Our_own_functions_agree_with_the_system_and_the_tables()
    {
        for (var x = -200.0; x < 200; x += 0.37)
        {
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), 1e-15);
            Assert.Equal(x, PortableMath.Log(Math.Exp(x)), 1e-13);
        }

        Assert.Equal(0.9750021048517795, PortableMath.NormalBelow(1.96), 1e-14);
        Assert.Equal(2.866515718791939e-7, PortableMath.NormalBelow(-5), 1e-14);
    }

    private static string Tilt(string score, string more = "") =>
        $"{{step: tilt, section: T, scores: [{{{score}}}]{more}}}";

    private static TestMarket Market(string values)
    {
        var all = values.Split(' ');
        return new TestMarket().Companies("S", all.Length, _ => 10, n => $"x={all[n - 1].Replace("NA", "")}");
    }
}
