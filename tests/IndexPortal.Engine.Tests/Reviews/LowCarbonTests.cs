namespace IndexPortal.Engine.Tests.Reviews;

public class LowCarbonTests
{
    private const string Figures =
        "scope1=600; scope2=400; scope3=3000; revenue=100; energy_tj=50; fleet_gco2_km=120; oil_gas_emissions=500";
    private static readonly (string, string) Eight = ("count: 100", "count: 8");

    [Theory]
    [InlineData("sector=Banks", "10", "Banks")] // 1,000 ÷ 100
    [InlineData("sector=Banks; disclosure_factor=1.1", "11", "Banks")]
    [InlineData("sector=Chemicals", "15", "Chemicals")] // 1,500 ÷ 100
    [InlineData("sector=Gas, Water & Multi-utilities; oil_gas_emissions=", "10", "Multi-utilities")]
    [InlineData("sector=Oil & Gas Producers; subsector=Integrated", "80", "Integrated")] // 4,000 ÷ 50
    [InlineData("sector=Automobiles & Parts; subsector=Automobiles", "12", "Automobiles;")] // 10 × 120 ÷ 100
    [InlineData("sector=Automobiles & Parts; subsector=Tires", "10", "Tires")]
    [InlineData("sector=Travel & Leisure; subsector=Airlines", "10", "Airlines")]
    public void Carbon_performance_and_peer_group_follow_the_sector(string cells, string performance, string group)
    {
        var decision = Seven().Company("A", 10, $"{Figures}; {cells}").Launch(Book(LC, Eight)).Decision("A");

        Assert.Equal(performance, decision.Value);
        Mentions(decision.Reason, group);
    }

    [Fact]
    public void A_car_maker_can_be_measured_without_its_revenue() =>
        Assert.Equal(
            "1200",
            Seven()
                .Company("A", 10, $"{Figures}; subsector=Automobiles")
                .Launch(
                    Book(
                        LC,
                        Eight,
                        ("/ revenue * fleet_gco2_km", "* fleet_gco2_km"),
                        ("formula: sector\n", "formula: subsector\n")
                    )
                )
                .Decision("A")
                .Value
        );

    [Fact]
    public void A_company_without_figures_counts_in_its_groups_weight_and_is_never_selected()
    {
        // With N's 50 the banks are worth 80, and it takes all three others to exceed a third of that.
        var run = Seven()
            .Company("N", 50, "sector=Banks; revenue=")
            .Companies("B", 3, _ => 10, n => $"sector=Banks; scope1={n}")
            .Launch(Book(LC, ("count: 100", "count: 10")));

        Assert.Equal(("§3.5.1 step 8", "§3.5.1 step 4"), (run.Decision("B03").Rule, run.Decision("N").Rule));
        Refused(() => Seven().Company("N", 50, "revenue=0").Launch(Book(LC, Eight)), "1 too few");
    }

    [Fact]
    public void The_list_needs_a_country_and_two_billion_in_full_and_only_it_fills_the_index()
    {
        var market = Seven()
            .Company("A", 2, "free_float=0.5")
            .Company("B", 1.99)
            .Company("C", 50, "country=PL")
            .Company("D", 2, "free_float=0.4");
        var run = market.Launch(Book(LC, Eight, ("count: 300", "count: 8")));

        Assert.Equal(
            ["§3.5.1 steps 10 and 11", "§3.5.1 step 1", "Appendix B", "§3.5.1 step 2"],
            run.Review.Decisions.Take(4).Select(decision => decision.Rule)
        );
        Refused(() => market.Launch(Book(LC, ("count: 100", "count: 9"), ("count: 300", "count: 8"))), "1 too few");
    }

    [Fact]
    public void The_cap_is_set_on_the_effective_dates_closes_and_share_updates_keep_it()
    {
        var market = Seven(Day("2024-02-01"))
            .Company("A", null)
            .Close("A", Day("2023-11-01"), 10)
            .Close("A", Day("2024-03-15"), 30)
            .Close("A", Mon, 60)
            .Shares("A", Mon, 1.05e9, 0.987);
        Enumerable.Range(1, 7).ToList().ForEach(n => market.Close($"S0{n}", Day("2023-11-30"), 10));
        var run = market.TakeOver(Book(LC, Eight), Day("2024-06-21"), TestMarket.Hold("S01"));

        Near(0.15, run.Held("A", Day("2024-03-15")).Weight);
        Assert.Equal(
            (1e9, 1.05e9, 0.987),
            (run.Held("A", Day("2024-06-20")).Shares, run.Held("A").Shares, run.Held("A").FreeFloat)
        );
        Near(70 * 15 / 85.0 / 30, run.Held("A").Capping);
    }

    [Fact]
    public void A_share_update_carries_a_company_spun_off_that_day_until_its_test()
    {
        var pricing = Day("2024-06-19");
        var market = TestMarket.Three().Company("N", null, "shares=");
        var run = market
            .Event("A", pricing, ActionType.SpinOff, ratio: (1, 2), other: "N")
            .Close("N", pricing, 40)
            .TakeOver(LC, Day("2024-06-21"));

        Assert.Equal(("A B C", 1e9), (run.Ids(), run.Held("A").Shares));
        Near(1000, run.Price());
    }

    private static TestMarket Seven(DateOnly? start = null) => new TestMarket(start).Companies("S", 7, _ => 10);
}
