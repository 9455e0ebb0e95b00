using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;
using static IndexPortal.Engine.Tests.Reviews.Weighting.Optimising.Optimised;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Optimising;

public class CarbonPathTests
{
    [Theory]
    [InlineData(125, 1.25)]
    [InlineData(80, 1)]
    public void The_path_starts_at_the_launch_years_last_review_and_inflation_is_at_least_1(int value, double inflation)
    {
        var run = Halving(value).Launch(Climate(), SecondReview);

        // X is 70% of the parent. Its intensity halves to 50 after the launch.
        var path = 0.8 * 35 * 0.93 / inflation;
        Near(0.8 * 70, run.Reviews[0].Climate.Waci);
        Assert.Null(run.Reviews[1].Climate.TrajectoryTarget);
        Near(path, run.Review.Climate.Target);
        Near(inflation, run.Review.Climate.Inflation);
        run.HasInY(1 - (path / 50));
        Assert.All(run.Reviews, review => Assert.True(review.Climate.Waci <= review.Climate.Target));
    }

    [Fact]
    public void A_published_start_belongs_to_its_own_year()
    {
        var run = Four().Launch(Climate(", base_year: 2022, base_waci: 50, base_enterprise_value: 80"));

        Near(50 * 0.93 * 0.93 / 1.25, run.Review.Climate.Waci);
        Refused(() => Climate(", base_year: 2022, base_waci: 50"), "needs 'base_enterprise_value'");
    }

    [Fact]
    public void An_index_without_a_review_in_its_base_year_has_no_path()
    {
        var afterLastReview = Day("2024-12-02");
        var market = Four().Close("A", afterLastReview, 40).Build();
        var takenOver = new Launch(afterLastReview, 1000, [TestMarket.Hold("A")]);

        Refused(() => new IndexRun(Climate(), market, takenOver, SecondReview), "no starting point");
    }

    [Fact]
    public void An_exception_does_not_move_the_target()
    {
        var book = Climate(before: "{limit: each_stock, within: 5%}, ");

        var climate = Four().Except(RulingKind.AcceptShortfall).Launch(book).Review.Climate;

        Near(56, climate.Target);
        Assert.InRange(climate.Waci, 60, 60.01);
    }

    [Fact]
    public void A_state_that_is_stored_after_every_step_gives_the_same_bits()
    {
        var book = Climate(before: "{limit: average, field: score, at_least: 15, missing: leave_out}, ");
        var market = Halving(125).Research("D", Tue, "score=NA");
        var run = market.Launch(book, SecondReview);

        var data = market.Build();
        var calculator = new IndexCalculator(book, data);
        var state = calculator.Launch(new Launch(Mon, 1000)).State;
        foreach (var _ in run.Steps.Skip(1))
        {
            state = calculator.Advance(IndexState.FromJson(state.ToJson(), data)).State;
        }

        Assert.Equal(run.State().ToJson(), state.ToJson());
    }

    [Fact]
    public void The_example_states_each_limit_and_its_climate_targets()
    {
        var file = RuleBookFile.Load("example-optimised");

        var outline = RuleBookOutline.Of(file);

        var lines = outline.Reviews[0].Weighting;
        Assert.Contains(new RuleLine("Hard limits", "Each stock's weight is at most 10 times the parent's"), lines);
        Mentions(lines[9].Text, "'ESG score' by 1 point a turn, as far as 100%", "turn 40");
        Assert.Equal((0.475, 0.07), (outline.Climate.ShareOfUniverse, outline.Climate.YearlyCut));
        Near(100 * 0.93 / 1.25, outline.Climate.PathAhead([(2015, 100)], years: 1, inflation: 1.25)[0].Limit);
    }

    private static TestMarket Halving(int laterEnterpriseValue)
    {
        var market = Four().Research("A", Tue, "ci=50").Research("B", Tue, "ci=50");
        foreach (var id in new[] { "A", "B", "C", "D" })
        {
            market.Research(id, Day("2025-01-02"), FormattableString.Invariant($"ev={laterEnterpriseValue}"));
        }

        return market;
    }

    private static RuleBook Climate(string pathKeys = "", string before = "") =>
        With(
            before
                + "{limit: climate_impact, of: {field: nace, is: C}, at_least_of_parent: 100%}, "
                + "{limit: carbon, field: ci, at_most_of_parent: 80%}, "
                + $"{{limit: carbon_path, yearly_cut: 7%, inflation_of: ev{pathKeys}}}"
        );
}
