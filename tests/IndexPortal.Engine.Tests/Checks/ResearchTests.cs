using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>
/// Every company has had a scope 1 of 1,000, a score of 50 and a carbon budget of 50% since long ago.
/// </summary>
public class ResearchTests
{
    private const FindingKind Jump = FindingKind.ResearchJump;
    private const FindingKind Impossible = FindingKind.ImpossibleResearch;

    [Theory]
    [InlineData(WS, "scope1=21", null)]
    [InlineData(WS, "scope1=20", Jump)]
    [InlineData(WS, "scope1=1.1e9", Jump)]
    [InlineData(WS, "scope1=0", Jump)]
    [InlineData(WS, "scope1=NA", null)]
    [InlineData(WS, "scope1=-1", Impossible)]
    [InlineData(WS, "debt=-1", Impossible)]
    [InlineData(WS, "esg_score=0.52", Jump)]
    [InlineData(WS, "tobacco_revenue_pct=100", null)]
    [InlineData(WS, "tobacco_revenue_pct=101", Impossible)]
    [InlineData(CA, "scope1=-1", null)] // not used by this rule book
    [InlineData(CA, "trust_metric=60", Impossible)]
    [InlineData(CA, "carbon_budget_pct=0.55", Jump)]
    [InlineData(CA, "carbon_budget_pct=2", null)]
    public void A_value_must_be_possible_and_keep_its_unit(string book, string cells, FindingKind? kind) =>
        TestMarket.Three().Research("A", Tue, cells).Raises(kind, Book(book));

    [Theory]
    [InlineData("oil_gas_emissions=5", false)]
    [InlineData("oil_gas_emissions=1.05", true)]
    [InlineData("oil_gas_emissions=0.002", true)]
    public void An_erratic_field_must_change_by_a_unit(string cells, bool isFound) =>
        TestMarket.Three("oil_gas_emissions=1000").Research("A", Tue, cells).RaisesIf(isFound, Jump, Book(LC));

    [Fact]
    public void A_withdrawn_value_is_still_compared_with() =>
        TestMarket.Three().Research("A", Tue, "scope1=NA").Research("A", Wed, "scope1=1").Raises(Jump);

    [Fact]
    public void The_value_in_force_at_the_start_is_checked() =>
        TestMarket.Three().Research("A", Mon.AddMonths(-3), "scope1=1").Raises(Jump);

    [Theory]
    [InlineData(5, 0)]
    [InlineData(6, 6)]
    public void A_tenfold_change_is_a_switch_if_most_companies_have_it(int changed, int found)
    {
        var market = new TestMarket().Companies("S", 10, _ => 1);
        for (var number = 1; number <= changed; number++)
        {
            market.Research($"S0{number}", Tue, "esg_score=5");
        }

        Assert.Equal(found, market.Findings().Count(finding => finding.Kind == Jump));
    }

    [Theory]
    [InlineData("minority_interests=-100999", false)]
    [InlineData("minority_interests=-101000", true)]
    public void An_enterprise_value_must_be_above_zero(string cells, bool isFound) =>
        TestMarket
            .Three("debt=1000") // beside a capitalisation of 100,000, in €m
            .Research("A", Tue, cells)
            .RaisesIf(isFound, Impossible);

    [Fact]
    public void An_enterprise_value_is_reported_on_the_day_that_a_fall_takes_it_below_zero()
    {
        var market = TestMarket.Three("minority_interests=-90000").Close("A", Tue, 95).Close("A", Wed, 89);

        Assert.Equal(Wed, Assert.Single(market.Close("A", Thu, 88).Findings()).Date);
    }
}
