namespace IndexPortal.Engine.Tests.Reviews.Weighting;

/// <summary>Launches an index that is weighted by capitalisation and then by the steps under test.</summary>
internal static class Weighted
{
    public static IndexRun By(string steps, TestMarket market) =>
        market.Launch(Steps(weighting: $"{ByFfmc}, {steps}, {ToFactors}"));

    public static string Words(string step) =>
        Steps(weighting: $"{ByFfmc}, {step}, {ToFactors}").Reviews[0].Weighting[1].Description;

    /// <summary>Asserts that the weights, in order of id, are in these proportions.</summary>
    public static void AreAs(IndexRun run, params double[] parts)
    {
        Assert.Equal(parts.Length, run.Review.Composition.Count);
        Assert.All(run.Review.Composition.Zip(parts), pair => Near(pair.Second / parts.Sum(), pair.First.Weight));
    }
}
