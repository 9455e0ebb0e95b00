using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.Reviews;
using static IndexPortal.Engine.Tests.Reviews.Weighting.Optimising.Optimised;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Optimising;

/// <summary>Under relative distance, stocks that no limit tells apart keep their proportions.</summary>
public class LimitTests
{
    private const string DIsSpecial = "{limit: group, of: {field: kind, is: special}, at_least: 5%}";

    [Theory]
    [InlineData("at_most: 34%", "yes", 0.34, 0.33, 0.22, 0.11)]
    [InlineData("at_least: 14.5%", "yes", 0.38, 0.285, 0.19, 0.145)]
    [InlineData("within: 4%", "no", 0.44, 0.336, 0.224)]
    [InlineData("at_most_parent_plus: 4%", "no", 0.44, 0.336, 0.224)]
    [InlineData("at_most_or_parent: 35%", "no", 0.4, 0.35, 0.25)]
    [InlineData("at_most: 40%, at_most_of_parent: 124%", "no", 0.4, 0.36, 0.24)]
    [InlineData("at_most: 40%, at_most_of_parent: 120%", "no", 0.4, 0.36, 0.24)]
    public void Each_stock_keeps_its_bounds(string figure, string isDSelected, params double[] weights) =>
        Four(d: $"ok={isDSelected}").Launch(With($"{{limit: each_stock, {figure}}}")).HasWeights(weights);

    [Theory]
    [InlineData("each_group, field: industry, at_most: 56%", 0.44)]
    [InlineData("each_group, field: industry, at_most: 56%, except: [x]", 0.3)]
    [InlineData("group, of: {field: industry, is: Y}, at_least_of_parent: 120%", 0.36)]
    [InlineData("group, of: {where: score > 15}, at_most_parent_plus: -5%", 0.25)]
    [InlineData("average, field: score, at_least: 14", 0.4)]
    [InlineData("average, field: score, at_least_parent_plus: 2", 0.5)]
    [InlineData("average, field: score, at_least_of_parent: 110%", 0.43)]
    [InlineData("average, field: fossil, at_most_of_parent: 50%", 0.65)]
    [InlineData("ratio, field: green, to: fossil, at_least: 1", 0.5)]
    [InlineData("ratio, field: green, to: fossil, at_least_of_parent: 7", 0.75)]
    [InlineData("ratio, field: green, to: fossil, at_most: 0.25", 0.2)]
    public void A_limit_on_a_sum_moves_weight_between_the_industries(string limit, double y) =>
        Four().Launch(With($"{{limit: {limit}}}")).HasInY(y);

    [Fact]
    public void Five_days_at_a_fifth_of_340m_buy_34_percent_of_a_billion()
    {
        var book = With("{limit: days_to_trade, field: adv, notional: 1bn, participation: 20%, at_most: 5}");

        Four(a: "adv=340e6").Launch(book).HasWeights(0.34, 0.33, 0.22, 0.11);
        var untraded = Four(d: "adv=0").Launch(book);
        untraded.HasWeights(4.0 / 9, 3.0 / 9, 2.0 / 9);
        Mentions(untraded.Decision("D").Reason, "'ceiling on days to trade' leaves it no weight");
    }

    [Fact]
    public void Groups_in_the_objective_keep_more_of_an_excluded_weight_in_its_industry()
    {
        // X gains x: (x² ÷ 0.7 + (0.1 − x)² ÷ 0.2) ÷ 3 + (x² ÷ 0.7 + x² ÷ 0.3) ÷ 2 is least at x = 7 ÷ 190.
        Four(d: "ok=no")
            .Launch(With("", Distance + ", groups: [industry]"))
            .HasWeights(0.4 + (4.0 / 190), 0.3 + (3.0 / 190), 0.3 - (7.0 / 190));
    }

    [Fact]
    public void A_company_that_is_not_selected_counts_in_the_tracking_error()
    {
        var market = Four(d: "ok=no");
        foreach (var (one, other, covariance) in new[] { ("X", "X", 0.04), ("X", "Y", 0), ("Y", "Y", 0.04) })
        {
            market.Tables.Covariances.Add(new CovarianceRow(Mon, "M", one, other, covariance, new Origin("c.csv", 2)));
        }

        var risk = "model: M, groups: industry, specific_risk: risk, specific_unit: fraction";
        var keys = $"minimise: tracking_error, risk: {{{risk}, covariance_unit: fraction_squared}}";
        var run = market.Launch(With("", keys));

        // X gains x: the variance is 0.04 × (x² ÷ 2 + (0.1 − x)² + 0.1² + 2x²), which is least at x = 1 ÷ 35.
        run.HasWeights(0.4 + (1.0 / 70), 0.3 + (1.0 / 70), 0.3 - (1.0 / 35));
        Near(0.2 * Math.Sqrt(0.12 / 7), run.Report().TrackingError);
        Near(0.2 * Math.Sqrt(0.12 / 7), run.Report().ObjectiveValue);
    }

    [Fact]
    public void A_missing_value_stops_the_review_unless_the_limit_says_what_to_do()
    {
        var market = Four(d: "score=");

        Refused(() => Launch("stop"), "D has no score", "'missing'");
        Near(11 / 0.9, Launch("parent_average").Report().Limits[0].Readings[0].Parent);
        Launch("parent_average, average_within: industry").HasInY(0.5);

        // Without D, an average of 15 needs X and C to weigh the same t, and the distance is least at t = 28 ÷ 65.
        var leftOut = Launch("leave_out");
        leftOut.HasWeights(16.0 / 65, 12.0 / 65, 28.0 / 65, 9.0 / 65);
        Assert.Equal(["D"], leftOut.Review.Warnings.Single(warning => warning.Rule == "O").Ids);

        IndexRun Launch(string missing) =>
            market.Launch(With($"{{limit: average, field: score, at_least: 15, missing: {missing}}}"));
    }

    [Fact]
    public void A_stock_under_the_least_weight_is_dropped_with_a_decision()
    {
        var run = Four().Launch(With("{limit: least_weight, at_least: 15%}, {limit: each_stock, at_least: 1%}"));

        run.HasWeights(4.0 / 9, 3.0 / 9, 2.0 / 9);
        Assert.Equal(Outcome.Excluded, run.Decision("D").Outcome);
        Mentions(run.Decision("D").Reason, "least weight of 15%");
        Near(-0.1, run.Report().Part("D", CauseKind.Dropped));
        Near(((0.01 / 0.1) + (0.01 / 0.9)) / 4, run.Report().Limits[0].Cost);
    }

    [Fact]
    public void A_stock_that_a_limit_needs_or_an_exception_includes_is_raised_to_the_least_weight()
    {
        const string Least = "{limit: least_weight, at_least: 15%}";
        double[] raised = [0.85 * 4 / 9, 0.85 * 3 / 9, 0.85 * 2 / 9, 0.15];
        var market = Four(d: "kind=special");
        foreach (var id in new[] { "A", "B", "C" })
        {
            market.Research(id, Mon, "kind=plain");
        }

        market.Launch(With($"{Least}, {DIsSpecial}")).HasWeights(raised);
        Four().Except(RulingKind.Include, "D").Launch(With(Least)).HasWeights(raised);
    }

    [Fact]
    public void Bounds_that_cross_stop_the_review_unless_the_rule_book_names_the_winner()
    {
        const string Limits = "{limit: each_stock, at_most: 34%}, {limit: each_stock, at_least_parent_plus: -2%}";

        Refused(() => Four().Launch(With(Limits)), "floor of A, 38%", "ceiling, 34%", "if_bounds_cross");
        Four().Launch(With(Limits, Distance + ", if_bounds_cross: ceiling_wins")).HasWeights(0.34, 0.33, 0.22, 0.11);
        Four()
            .Launch(With(Limits, Distance + ", if_bounds_cross: floor_wins"))
            .HasWeights(0.38, 0.31, 0.62 / 3, 0.31 / 3);
    }

    [Fact]
    public void A_stock_without_a_parent_weight_is_dropped_and_one_outside_the_parent_is_refused()
    {
        var run = Four(d: "free_float=0").Launch(With("", Distance + ", groups: [industry]"));
        run.HasWeights(4.0 / 9, 3.0 / 9, 2.0 / 9);
        Mentions(run.Decision("D").Reason, "no free float");

        var book = Steps(
            "{step: screen, section: E, field: ok, is: yes}, " + Everyone,
            $"{{step: optimise, section: O, parent: all, {Distance}}}, {ToFactors}"
        );
        Refused(() => Four(d: "ok=no").Except(RulingKind.Include, "D").Launch(book), "D is selected but is not in");
    }

    [Fact]
    public void Turnover_counts_the_leavers_and_does_not_apply_at_the_launch()
    {
        // A grows to two thirds of the selection. Of the 15% that it may buy, D gives 10 points and B and C the rest.
        var market = Four().Shares("A", Tue, 2.5e9).Research("D", Tue, "ok=no");

        var run = market.Launch(With("{limit: turnover, at_most: 15%}"), FirstReview);

        run.HasWeights(0.55, 0.27, 0.18);
        Near(0.15, run.Report().Turnover);
        Assert.True(run.Report().Limits[0].Binds);
        Assert.Null(run.Reviews[0].Optimisation.Limits[0].Used);
        Refused(() => market.Launch(With("{limit: turnover, at_most: 2%}"), FirstReview), "must leave weigh 10%");
        Refused(() => market.Launch(With("{limit: turnover, at_most: 8%}"), FirstReview), "turnover is at most 8%");
    }

    [Fact]
    public void A_later_step_cannot_undo_a_limit_and_shows_as_a_cause_if_it_keeps_them()
    {
        const string Cap = "{step: cap, section: K, max: 34%}, " + ToFactors;

        Refused(() => Four().Launch(With("{limit: each_stock, within: 5%}", then: Cap)), "undo it", "for A");
        var report = Four().Launch(With("{limit: each_stock, within: 7%}", then: Cap)).Report();
        Near(-0.06, report.Part("A", CauseKind.LaterSteps));
        Near(0.06, report.Limits[0].Achieved);
    }

    [Theory]
    [InlineData("{limit: each_stock, at_most: 5%}, {limit: each_stock, at_most: 0.05}", "given twice")]
    [InlineData("{limit: turnover, at_most: 5%}, {limit: turnover, at_most: 6%}", "given twice")]
    [InlineData("{limit: each_stock}", "needs a figure")]
    [InlineData("{limit: each_stock, within: 2}", "must be from 0 to 1")]
    [InlineData("{limit: turnover, at_most: 5%, within: 1%}", "no setting 'within'")]
    [InlineData("{limit: carbon, field: ci, at_most_of_parent: 50%}", "also needs a 'carbon_path'")]
    [InlineData("{limit: carbon_path, yearly_cut: 7%}", "must come after the 'carbon' limit")]
    public void A_faulty_limit_is_refused_with_its_line(string limits, string cause) =>
        Refused(() => With(limits), "own.yaml", cause);
}
