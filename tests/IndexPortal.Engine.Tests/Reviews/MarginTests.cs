using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Reviews.Margins;

namespace IndexPortal.Engine.Tests.Reviews;

/// <summary>
/// Distances from thresholds, and the grounds of a weight. A to E are worth €50bn, 40, 30, 20 and 10.
/// </summary>
public class MarginTests
{
    private static TestMarket Five() =>
        new TestMarket()
            .Company("A", 50, "esg_score=60")
            .Company("B", 40, "esg_score=33")
            .Company("C", 30, "esg_score=30")
            .Company("D", 20, "esg_score=28.5")
            .Company("E", 10, "esg_score=70");

    private static SelectionForecast Forecast(string step, TestMarket market, DateOnly? through = null)
    {
        var run = market.Launch(Steps($"{Everyone}, {step}"), through);
        return SelectionForecast.Of(run.Calculator, run.State(), "only");
    }

    private static string Within(SelectionForecast forecast, double part, int places) =>
        string.Join(
            ' ',
            forecast.Margins.Where(one => one.IsWithin(part, places)).Select(one => $"{one.Id}:{one.Distance}")
        );

    [Fact]
    public void A_screen_has_its_margin_on_both_sides_and_exactly_at_the_edge()
    {
        var forecast = Forecast("{step: screen, section: S, field: esg_score, at_least: 30}", Five());

        Assert.Equal("B:3 C:0 D:-1.5", Within(forecast, part: 0.1, places: 0));
        Assert.Equal("C:0", Within(forecast, part: 0.04, places: 9));
        Assert.Empty(forecast.Changes);
        var shortfall = Shortfall.Of(forecast.Decisions.Single(decision => decision.Id == "D"));
        Assert.Equal((1.5, 0.05), (shortfall.By, shortfall.Part));
    }

    [Theory]
    [InlineData("{step: take, section: S, by: ffmc, count: 3}", "C:0 D:-1")]
    [InlineData("{step: take, section: S, by: ffmc, count: 5}", "")]
    [InlineData("{step: drop_worst, section: S, by: esg_score, part: 40%}", "B:0 C:-1")]
    [InlineData("{step: fill_or_trim, section: S, by: ffmc, count: 4}", "D:0 E:-1")]
    public void A_cut_has_the_last_one_in_and_the_first_one_out(string step, string expected) =>
        Assert.Equal(expected, Within(Forecast(step, Five()), part: 1, places: 1));

    [Fact]
    public void A_test_that_cannot_turn_the_outcome_is_left_out()
    {
        // C passes the screen with nothing to spare, but is too small anyway.
        const string steps =
            "{step: screen, section: S, field: esg_score, at_least: 30}, {step: take, section: T, by: ffmc, count: 1}";

        Assert.Equal("D:-1.5", Within(Forecast(steps, Five()), part: 0.1, places: 0));
    }

    [Fact]
    public void A_buffer_has_one_cut_for_constituents_and_one_for_newcomers()
    {
        // A and B launch the index. Then the order is D, C, A, E, B: D enters, and A stays ahead of C.
        const string step = "{step: take_with_buffer, section: S, by: ffmc, count: 2, enter_within: 1, stay_within: 3}";
        var market = Five().Close("D", Tue, 70).Close("C", Tue, 60).Close("B", Tue, 9);

        var forecast = Forecast(step, market, through: Tue);

        Assert.Equal("A:0 B:-2 D:0 C:-1", Within(forecast, part: 0, places: 2));
        Assert.Equal(["B", "D"], forecast.Changes.Select(decision => decision.Id));
    }

    [Fact]
    public void A_size_buffer_measures_a_constituent_and_a_newcomer_against_their_own_sizes()
    {
        // A and B make €90bn. A constituent needs 30% of that, 27, and a newcomer 40%, 36.
        const string step =
            "{step: size_buffer, section: S, stay: 30%, stay_of: ffmc, enter: 40%, enter_of: ffmc, "
            + "at_launch: {count: 2, by: ffmc}}";

        var margins = Forecast(step, Five()).Margins.ToDictionary(margin => margin.Id);

        Near(13e9, margins["B"].Distance);
        Near(-6e9, margins["C"].Distance);
    }

    [Fact]
    public void A_rank_fails_by_its_places_and_a_test_without_a_scale_by_nothing()
    {
        var byRank = Forecast("{step: take, section: S, by: ffmc, count: 2}", Five()).Decisions;
        var byList = Forecast("{step: screen, section: S, field: esg_score, is: [60]}", Five()).Decisions;

        Assert.Equal([null, null, 1, 2, 3], byRank.Select(decision => Shortfall.Of(decision)?.By));
        Assert.All(byList, decision => Assert.Null(Shortfall.Of(decision)));
    }

    [Fact]
    public void Only_a_stock_at_the_cap_is_called_capped()
    {
        // A has a third, so it is cut to 30%. B rises to 28%.
        var book = Steps(weighting: $"{ByFfmc}, {{step: cap, section: M, max: 30%}}, {ToFactors}");
        var report = Five().Launch(book).Review;

        var grounds = new WeightGrounds(book, report, report.Composition);

        Assert.Equal([GroundKind.WeightingMethod, GroundKind.Capped], grounds.Of("A").Select(one => one.Kind));
        Assert.Equal([GroundKind.WeightingMethod, GroundKind.GeneralRule], grounds.Of("B").Select(one => one.Kind));
    }
}
