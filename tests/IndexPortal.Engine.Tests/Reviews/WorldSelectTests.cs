using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Reviews;

/// <summary>
/// Forty clean stocks of €10bn, of which 23 pass both worst-in-class steps, and a dirty one that fails §5.3.
/// </summary>
public class WorldSelectTests
{
    [Theory]
    [InlineData("member=no", "§5.2.2", "not a member")]
    [InlineData("country=FR", "§5.2.2", "country is FR")]
    [InlineData("domicile=GB", "§5.2.2", "domicile GB")]
    [InlineData("incorporation=JE", "§5.2.2", "incorporation JE")]
    [InlineData("scope3=", "§5.2.2", "no scope 3")]
    [InlineData("energy_transition_score=", "§5.2.2", "no energy transition score")]
    [InlineData("volume=142000", "§5.3", "average daily turnover €14.2m is below €20m")]
    [InlineData("shares=29999000", "§5.3", "€2.9999bn is below €3bn")]
    [InlineData("ungc_breach=yes", "§5.3", "Global Compact")]
    [InlineData("controversial_weapons=yes", "§5.3", "weapons")]
    [InlineData("tobacco_revenue_pct=0.1", "§5.3", "0.1% is above 0%")]
    [InlineData("nuclear_generation=yes", "§5.3", "nuclear")]
    [InlineData("esg_score=29.9", "§5.3", "29.9 is below 30")]
    [InlineData("esg_score=30; volume=200000; shares=3e7", "§5.4", "ESG score 30 ranks 41 of 41")]
    [InlineData("energy_transition_score=1", "§5.4", "ranks 31 of 31")]
    public void Each_exclusion_gives_its_section_value_and_threshold(string cells, string section, string reason)
    {
        var decision = Market().Company("A", 100, cells).Launch(Rules()).Decision("A");

        Assert.Equal((Outcome.Excluded, section), (decision.Outcome, decision.Rule));
        Mentions(decision.Reason, reason);
    }

    [Fact]
    public void A_missing_involvement_passes_with_a_warning_unless_set_to_fail()
    {
        var market = Market().Company("A", 100, "nuclear_generation=");
        var run = market.Launch(Rules());

        Assert.Equal(Outcome.Selected, run.Decision("A").Outcome);
        Assert.Contains(run.Review.Warnings, warning => warning is { Rule: "§5.3", Ids: ["A"] });
        Assert.Equal(Outcome.Excluded, market.Launch(Rules(("missing: warn", "missing: fail"))).Decision("A").Outcome);
    }

    [Theory]
    [InlineData("investable universe", 0.8)] // 400 of 500
    [InlineData("index universe", 1)]
    public void The_universe_for_the_high_impact_weight_can_be_set(string universe, double weight) =>
        Near(
            weight,
            Market("nace=K")
                .Launch(Rules(("at_least_as_in: investable universe", $"at_least_as_in: {universe}")))
                .Review.Climate.UniverseHighImpactWeight
        );

    [Theory]
    [InlineData("70%", 70.056)]
    [InlineData("30%", 30.024)]
    public void Intensity_is_all_three_scopes_over_full_capitalisation_and_debt(string share, double target)
    {
        // The dirty stock: 100m tonnes ÷ (100,000 + 100,000) = 500, at a fifth of the weight.
        // The others: 1,000 ÷ 10,000.
        var climate = Market("scope1=2e7; scope2=3e7; scope3=5e7; debt=100000")
            .Launch(Rules(("share_of_universe: 70%", $"share_of_universe: {share}")))
            .Review.Climate;

        Near(100.08, climate.UniverseWaci);
        Near(target, climate.Target);
    }

    [Fact]
    public void Shares_are_the_pricing_dates_free_float_the_cut_offs_and_weights_hold_at_the_pricing_dates_closes()
    {
        var market = Market()
            .Shares("S01", Day("2024-06-03"), 2e9, 0.5)
            .Close("S01", Day("2024-06-26"), 20)
            .Close("S01", Day("2024-06-28"), 40);
        var held = market.Launch(Rules(), Day("2024-06-28")).Held("S01");

        Assert.Equal((2e9, 1), (held.Shares, held.FreeFloat));
        Near(0.25, held.Capping);
        Near(2 / 21.0, held.Weight);
    }

    private static RuleBook Rules(params (string, string)[] edits) => Book(WS, [("count: 75", "count: 20"), .. edits]);

    private static TestMarket Market(string dirty = "") =>
        new TestMarket().Companies("S", 40, _ => 10).Company("Z", 100, $"scope1=1e8; ungc_breach=yes; {dirty}");
}
