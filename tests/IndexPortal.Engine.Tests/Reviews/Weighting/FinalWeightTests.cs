using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Engine.Tests.Reviews.Weighting;

/// <summary>
/// A weighs 50% with an intensity of 0, B 30% with 100 and C 20% with 400. Only C has a high climate impact.
/// The WACI is 30 + 80 = 110, which meets a target of 100% of the universe's without a cut.
/// </summary>
public class FinalWeightTests
{
    private const string Impact =
        "{step: climate_impact, section: I, field: nace, high: [C], at_least_as_in: all, max: 100%}";

    private const string Decarbonise =
        "{step: decarbonise, section: D, intensity: scope1, universe: all, "
        + "share_of_universe: 100%, trajectory: {base_year: 2024, yearly_cut: 7%}, "
        + "move_within: climate_impact_section, "
        + "reweighting: {stocks_per_batch: 5, cuts_per_stock: 3, cut: 10%, max: 100%, least_intensity: 0.01, "
        + "most_batches: 10, least_progress: 0.000001}}";

    private const string Climate = $"{ByFfmc}, {Impact}, {Decarbonise}";
    private const string Cap40 = "{step: cap, section: K, max: 40%}";

    [Fact]
    public void A_cap_after_the_carbon_target_may_not_undo_it() =>
        // A gives 10 points to B and C: 36% × 100 + 24% × 400.
        Refused(
            () => Launch(Market(), $"{Climate}, {Cap40}, {ToFactors}"),
            "stops at D",
            "WACI is 132",
            "target of 110"
        );

    [Fact]
    public void Nor_may_a_cap_on_the_effective_date() =>
        Refused(
            () => Launch(Market(), $"{Climate}, {ToFactors}, {{step: cap_at_effective, section: K, max: 40%}}"),
            "WACI is 132"
        );

    [Fact]
    public void An_accepted_miss_is_reported_with_the_final_figures()
    {
        var review = Launch(Market().Except(RulingKind.AcceptShortfall), $"{Climate}, {Cap40}, {ToFactors}").Review;

        Near(132, review.Climate.Waci);
        Near(0.24, review.Climate.HighImpactWeight);
        Mentions(Assert.Single(review.Warnings).Text, "WACI is 132", "exception 7 accepts");
    }

    [Fact]
    public void A_later_step_that_lowers_the_intensity_shows_in_the_record_and_the_trajectory()
    {
        // B and C swap intensities with A: 50% × 400 + 30% × 100 = 230, and after the cap 40% × 400 + 36% × 100.
        var market = Market(a: 400, c: 0);

        var run = Launch(market, $"{Climate}, {Cap40}, {ToFactors}");

        Near(196, run.Review.Climate.Waci);
        Near(196, run.State().Memory.BaseWaci);
    }

    [Fact]
    public void An_alignment_after_a_cap_may_not_undo_it() =>
        Refused(
            () =>
                Launch(
                    Market(),
                    $"{ByFfmc}, {Cap40}, {{step: align, section: A, group: sector, with: all}}, {ToFactors}"
                ),
            "stops at K",
            "A weighs 50% against a cap of 40%"
        );

    [Fact]
    public void A_cap_on_stocks_may_not_undo_one_on_groups()
    {
        // The group of B and C is at its 50%, and then gets the 10 points that A loses.
        var groups = "{step: cap_groups, section: G, group: industry, max: 50%, stock_max: 100%}";

        Refused(() => Launch(Market(), $"{ByFfmc}, {groups}, {Cap40}, {ToFactors}"), "stops at G", "Rest weighs 60%");
    }

    [Fact]
    public void A_cap_may_not_take_the_high_impact_section_below_the_universe()
    {
        var market = Market().Describe("A", Mon, "nace=C").Describe("C", Mon, "nace=K");

        Refused(() => Launch(market, $"{ByFfmc}, {Impact}, {Cap40}, {ToFactors}"), "weighs 40%", "target of 50%");
    }

    [Fact]
    public void Rounding_to_whole_shares_is_no_breach()
    {
        // 40% of 1,070 buys 8.56 shares of A, so 9 of them: 450 of 1,100.
        var run = Launch(
            Market(),
            $"{ByFfmc}, {Cap40}, {{step: shares_from_weights, section: S, notional: 1070, whole_shares: true}}"
        );

        Near(450.0 / 1100, run.Held("A").Weight);
    }

    [Fact]
    public void A_negative_intensity_stops_the_review() =>
        Refused(() => Launch(Market(a: -800), $"{Climate}, {ToFactors}"), "A has -800 for scope1", "below zero");

    [Fact]
    public void The_first_arithmetic_still_reports_the_figure_before_the_cap() =>
        Near(110, Launch(Market().Under(Arithmetic.First), $"{Climate}, {Cap40}, {ToFactors}").Review.Climate.Waci);

    private static IndexRun Launch(TestMarket market, string weighting) => market.Launch(Steps(weighting: weighting));

    private static TestMarket Market(int a = 0, int c = 400) =>
        new TestMarket()
            .Company("A", 50, $"scope1={a}; nace=K; sector=One; industry=First")
            .Company("B", 30, "scope1=100; nace=K; sector=Two; industry=Rest")
            .Company("C", 20, $"scope1={c}; sector=Three; industry=Rest");
}
