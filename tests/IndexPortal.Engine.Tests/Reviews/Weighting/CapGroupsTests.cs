namespace IndexPortal.Engine.Tests.Reviews.Weighting;

public class CapGroupsTests
{
    /// <summary>France has 60%, Germany 30% and Spain 10%.</summary>
    private static TestMarket Market =>
        new TestMarket()
            .Company("A", 45, "country=FR")
            .Company("B", 15, "country=FR")
            .Company("C", 20, "country=DE")
            .Company("D", 10, "country=DE")
            .Company("E", 10, "country=ES");

    [Theory]
    [InlineData("60%", "100%", new[] { 0.45, 0.15, 0.2, 0.1, 0.1 })]
    [InlineData("50%", "100%", new[] { 0.375, 0.125, 0.25, 0.125, 0.125 })]
    // France's 20 points take Germany to 45%, so it is capped too, and Spain has the rest.
    [InlineData("40%", "100%", new[] { 0.3, 0.1, 0.4 * 2 / 3, 0.4 / 3, 0.2 })]
    // Within their groups, A and C then give to B and D.
    [InlineData("40%", "25%", new[] { 0.25, 0.15, 0.25, 0.15, 0.2 })]
    public void Both_caps_hold(string max, string stockMax, double[] weights) =>
        Assert.All(Launch(max, stockMax).Review.Composition.Zip(weights), pair => Near(pair.Second, pair.First.Weight));

    [Theory]
    [InlineData("30%", "100%", "10% is left over")]
    [InlineData("35%", "25%", "5% is left over")]
    public void Caps_that_cannot_hold_say_by_how_much(string max, string stockMax, string left) =>
        Refused(() => Launch(max, stockMax), "3 groups by country", left);

    private static IndexRun Launch(string max, string stockMax)
    {
        var cap = $"{{step: cap_groups, section: K, group: country, max: {max}, stock_max: {stockMax}}}";
        return Market.Launch(Steps(weighting: $"{ByFfmc}, {cap}, {ToFactors}"));
    }
}
