namespace IndexPortal.Engine.Tests.Reviews.Weighting;

public class WeightChangeTests
{
    private static TestMarket Market => new TestMarket().Company("A", 10, "x=1").Company("B", 10, "x=2");

    [Fact]
    public void Each_step_says_why_and_the_selection_keeps_its_reason()
    {
        var run = Weighted.By(
            "{step: tilt, section: T, scores: {field: x, by: rank, better: higher}}, "
                + "{step: concentration, section: K, max: 60%}",
            Market
        );

        var changes = run.Review.WeightChanges.Where(change => change.Id == "B").ToList();
        Assert.Equal(
            [
                "x 2 has rank 1 of 2, which gives a factor of 0.75 at a strength of 1; all weights are then rescaled",
                "it is held at the maximum of 60%",
            ],
            changes.Select(change => change.Reason)
        );
        Near(0.75, changes[1].Before);
        Near(0.6, changes[1].After);
        Assert.Equal(Market.Launch(Steps()).Decision("B"), run.Decision("B"));
    }

    [Fact]
    public void A_review_without_such_steps_stores_nothing_new() =>
        Assert.Null(Weighted.By("{step: cap, section: K, max: 60%}", Market).Review.WeightChanges);
}
