namespace IndexPortal.Engine.Tests.Reviews.Weighting;

public class GroupWeightsTests
{
    private static TestMarket Market =>
        new TestMarket().Company("A", 60, "size=Large").Company("B", 20, "size=large").Company("C", 20, "size=Mid");

    [Fact]
    public void Each_group_gets_its_weight_and_keeps_its_proportions() =>
        Weighted.AreAs(Weighted.By(Step("Large: 50%, Mid: 50%"), Market), 37.5, 12.5, 50);

    [Theory]
    [InlineData("Large: 50%, Mid: 49.99%", "add up to 99.99%")]
    [InlineData("Large: 50%, LARGE: 50%", "given twice")]
    [InlineData("Large: 100%", "C has 'Mid' for size")]
    [InlineData("Large: 70%, Mid: 20%, Small: 10%", "no selected stock with a weight has 'Small'")]
    public void Weights_that_do_not_fit_are_refused(string weights, string cause) =>
        Refused(() => Weighted.By(Step(weights), Market), cause);

    [Fact]
    public void A_later_cap_may_not_move_weight_between_the_groups() =>
        // C gives 10 points to A and B, and A passes on what is over 40%.
        Refused(
            () => Weighted.By(Step("Large: 50%, Mid: 50%") + ", {step: cap, section: K, max: 40%}", Market),
            "stops at G",
            "Large weighs 60% against a target of 50%"
        );

    private static string Step(string weights) =>
        $"{{step: group_weights, section: G, group: size, weights: {{{weights}}}}}";
}
