namespace IndexPortal.Engine.Tests.Reviews;

public class ClimateAmbitionTests
{
    [Fact]
    public void The_largest_hundred_lose_the_quarter_with_the_highest_budget_and_the_largest_fifty_remain()
    {
        // S11 to S110 are the largest. The budget rises with size, so S86 to S110 go, which leaves S36 to S85.
        var run = new TestMarket().Companies("S", 110, n => n, n => $"carbon_budget_pct={n / 2.0}").Launch(Book(CA));

        Assert.Equal([110, 110, 110, 110, 100, 75, 50], run.Review.Funnel.Select(stage => stage.After));
        Assert.Equal(Enumerable.Range(36, 50).Select(n => $"S{n}"), run.Review.Composition.Select(held => held.Id));
        Assert.Equal((500_000, 266_667), (run.Held("S40").Shares, run.Held("S75").Shares)); // €20m each
    }

    [Theory]
    [InlineData("trust_metric=0.6; carbon_budget_pct=100", "§3.2.4")]
    [InlineData("trust_metric=0.59", "§3.2.2 Step 2a")]
    [InlineData("trust_metric=", "§3.2.2 Step 2a")]
    [InlineData("carbon_budget_pct=100.1", "§3.2.2 Step 2b")]
    [InlineData("carbon_budget_pct=", "§3.2.2 Step 2b")]
    [InlineData("member=no", "§3.2.1")]
    public void Each_screen_decides_under_its_own_section(string cells, string section) =>
        Assert.Equal(section, TestMarket.Three(cells).Launch(Book(CA, ("count: 50", "count: 2"))).Decision("A").Rule);

    [Fact]
    public void The_amount_invested_can_be_set() =>
        Assert.Equal(
            30,
            TestMarket
                .Three()
                .Launch(Book(CA, ("count: 50", "count: 2"), ("notional: 1bn", "notional: 6000")))
                .Held("A")
                .Shares
        );

    [Fact]
    public void Selection_is_on_the_cut_offs_data_and_shares_on_the_pricing_dates_closes()
    {
        var market = TestMarket
            .Three()
            .Close("C", Day("2024-05-27"), 900)
            .Close("B", Day("2024-06-19"), 25)
            .Close("B", Day("2024-06-20"), 40);
        var run = market.TakeOver(Book(CA, ("count: 50", "count: 2")), Day("2024-06-21"));

        Assert.Equal(("A B", 20e6), (run.Ids(), run.Held("B").Shares));
    }

    [Fact]
    public void Too_few_eligible_companies_stop_the_review() =>
        Refused(() => TestMarket.Three().Launch(Book(CA)), "§3.2.4", "47 too few");
}
