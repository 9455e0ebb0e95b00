using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Climate;

/// <summary>A stock with an ESG score of 0 is in the universe only. The field 'ci' is the intensity.</summary>
public class ClimateStepTests
{
    private const string Eligible = Everyone + ", {step: screen, section: X, field: esg_score, above: 0}";

    [Theory]
    [InlineData(60, 80, 20, 0.7)] // the universe is 140 to 60
    [InlineData(80, 60, 40, 0.8)]
    public void High_impact_rises_from_60_to_the_universes_70_percent_and_80_stays(
        double held,
        double high,
        double low,
        double weight
    )
    {
        var market = new TestMarket()
            .Company("H", held)
            .Company("L", 100 - held, "nace=K")
            .Company("UH", high, "esg_score=0")
            .Company("UL", low, "nace=K; esg_score=0");

        Near(weight, market.Launch(Impact("100%")).Held("H").Weight);
    }

    [Fact]
    public void The_cap_holds_within_the_section_that_rises()
    {
        // 40 and 20 become 46.7 and 23.3, and the cap moves 6.7 from one to the other.
        var run = Seventy().Launch(Impact("40%"));

        Near(0.4, run.Held("H1").Weight);
        Near(0.3, run.Held("H2").Weight);
    }

    [Fact]
    public void A_section_that_cannot_hold_its_weight_is_refused()
    {
        Refused(() => Seventy().Launch(Impact("30%")), "stops at I", "high climate impact section", "10% is left over");
        Refused(
            () => new TestMarket().Company("L", 1, "nace=K").Company("U", 1, "esg_score=0").Launch(Impact("100%")),
            "no selected stock",
            "50%"
        );
    }

    [Fact]
    public void The_trajectory_runs_1000_930_864_9()
    {
        // The universe's limit is far off. The launch in 2021 has a WACI of 1000, which sets the base.
        var market = new TestMarket(Day("2021-07-01"))
            .Company("A", 1, "ci=1900")
            .Company("B", 1, "ci=100")
            .Company("U", 1, "ci=90000; esg_score=0");
        var climate = market.Launch(Decarbonise(), Day("2023-06-30")).Reviews.Select(review => review.Climate).ToList();

        Near(1000, climate[0].Waci);
        Assert.Null(climate[0].TrajectoryTarget);
        Near(930, climate[1].Target);
        Near(864.9, climate[2].Target);
        Near(910, climate[1].Waci); // one cut of 5 points, 1,800 apart
        Near(820, climate[2].Waci);
    }

    [Theory]
    [InlineData("2020-07-01", "", 465)] // no target up to 2021, whose review finds 500
    [InlineData("2021-01-04", "", 465)] // the base year's last review counts, not the launch
    [InlineData("2022-01-03", "", null)] // launched later, so 2022 is the base year
    [InlineData("2022-01-03", ", base_waci: 2000", 1860)]
    public void The_base_is_the_last_review_of_2021_or_of_a_later_launch_year(
        string start,
        string published,
        int? target
    )
    {
        var market = new TestMarket(Day(start))
            .Company("A", 1, "ci=1900")
            .Company("B", 1, "ci=100")
            .Company("U", 1, "ci=90000; esg_score=0")
            .Research("A", Day("2021-03-01"), "ci=900");
        var climate = market.Launch(Decarbonise(trajectory: published), Day("2022-06-30")).Review.Climate;

        Near(target ?? -1, climate.TrajectoryTarget ?? -1);
    }

    [Fact]
    public void An_index_taken_over_after_its_base_years_review_needs_the_published_base() =>
        Refused(
            () =>
                new TestMarket(Day("2023-09-01"))
                    .Company("A", 1, "ci=1")
                    .Company("B", 1, "ci=1")
                    .TakeOver(Decarbonise(), Day("2024-06-28"), TestMarket.Hold("A")),
            "base year 2023",
            "base_waci"
        );

    [Fact]
    public void The_most_intense_stock_is_replaced_by_the_largest_cleaner_one_until_the_target_is_met()
    {
        // The cap leaves no room to move.
        // The universe is (5,000 + 400 + 6,000 + 1,800 + 200) ÷ 150, so the target is 62.53.
        var run = Stuck().Launch(Decarbonise("50%"));

        Assert.Equal([("A", "D"), ("D", "E")], run.Review.Climate.Replacements.Select(swap => (swap.Out, swap.In)));
        Assert.Equal("B E", run.Ids());
        Assert.Equal((Outcome.Excluded, Outcome.Selected), (run.Decision("D").Outcome, run.Decision("E").Outcome));
    }

    [Fact]
    public void A_reserve_stock_with_a_bid_by_the_pricing_date_replaces_nobody()
    {
        var run = Stuck().Event("D", Day("2024-06-03"), ActionType.Bid).TakeOver(Decarbonise("50%"), Day("2024-06-28"));

        Assert.Equal("E", Assert.Single(run.Review.Climate.Replacements).In);
    }

    [Fact]
    public void A_target_out_of_reach_stops_the_review_and_says_by_how_much() =>
        Refused(
            () => new TestMarket().Company("A", 1, "ci=100").Company("B", 1, "ci=100").Launch(Decarbonise()),
            "stops at D",
            "WACI of 100 against a target of 70",
            "30 too high",
            "exception"
        );

    [Theory]
    [InlineData("nace=K", "climate_impact_section")]
    [InlineData("industry=Energy", "industry")]
    public void Weight_does_not_leave_its_section_or_the_group_that_is_set(string clean, string within) =>
        Refused(
            () =>
                new TestMarket()
                    .Company("A", 1, "ci=100")
                    .Company("B", 1, $"ci=0; {clean}")
                    .Launch(Decarbonise(within: within)),
            "WACI of 50 against a target of 35"
        );

    [Fact]
    public void By_default_weight_moves_between_industries() =>
        Near(
            0.35,
            new TestMarket()
                .Company("A", 1, "ci=100")
                .Company("B", 1, "ci=0; industry=Energy")
                .Launch(Decarbonise())
                .Held("A")
                .Weight
        );

    private static TestMarket Seventy() =>
        new TestMarket()
            .Company("H1", 40)
            .Company("H2", 20)
            .Company("L", 40, "nace=K")
            .Company("UH", 80, "esg_score=0")
            .Company("UL", 20, "nace=K; esg_score=0");

    private static TestMarket Stuck() =>
        new TestMarket()
            .Company("A", 40, "ci=125")
            .Company("B", 40, "ci=10")
            .Company("C", 30, "ci=200")
            .Company("D", 15, "ci=120")
            .Company("E", 5, "ci=40")
            .Company("U", 20, "ci=0; esg_score=0");

    private static RuleBook Impact(string max) => Steps(Eligible, $"{ByFfmc}, {ImpactStep(max)}, {ToFactors}");

    private static string ImpactStep(string max) =>
        $"{{step: climate_impact, section: I, field: nace, high: [C], at_least_as_in: all, max: {max}}}";

    private static RuleBook Decarbonise(
        string max = "100%",
        string within = "climate_impact_section",
        string trajectory = ""
    ) =>
        Steps(
            Eligible + ", {step: take, section: T, count: 2, by: ffmc}",
            $"{ByFfmc}, {{step: cap, section: K, max: {max}}}, {ImpactStep(max)}, "
                + "{step: decarbonise, section: D, intensity: ci, universe: all, share_of_universe: 70%, "
                + $"move_within: {within}, trajectory: {{base_year: 2021, yearly_cut: 7%{trajectory}}}, "
                + $"reweighting: {{stocks_per_batch: 5, cuts_per_stock: 3, cut: 10%, max: {max}, "
                + $"least_intensity: 0.01, most_batches: 1000, least_progress: 0.000001}}}}, {ToFactors}",
            "    dates: {cut_off: penultimate Friday of May, pricing: effective, composition_announcement: effective, "
                + "effective: last trading day of June}"
        );
}
