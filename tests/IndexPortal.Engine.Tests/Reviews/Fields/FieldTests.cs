namespace IndexPortal.Engine.Tests.Reviews.Fields;

public class FieldTests
{
    [Fact]
    public void Average_turnover_is_over_the_securitys_own_rows_in_the_period()
    {
        // 8 January is just outside. 100 × 30 and 10 × 100 average 2,000; a row without a volume is left out.
        var market = new TestMarket()
            .Company("A", 100, "volume=30")
            .Close("A", Day("2024-01-08"), 10, 1e9)
            .Close("A", Day("2024-01-09"), 10, 100)
            .Close("A", Day("2024-02-01"), 10);

        Assert.Equal("2000", Measure("measure: average_turnover, months: 3", market));
    }

    [Theory]
    [InlineData("0.5", "0.4")]
    [InlineData("0.1", "0.8")]
    public void Velocity_uses_each_days_shares_and_a_free_float_of_at_least_a_quarter(string freeFloat, string velocity)
    {
        // 100 of 1,000 before the split and 200 of 2,000 after it.
        var market = new TestMarket()
            .Company("A", 50, $"shares=1000; volume=200; free_float={freeFloat}")
            .Close("A", Day("2024-01-09"), 100, 100)
            .Event("A", Day("2024-02-01"), ActionType.Split, ratio: (2, 1));

        Assert.Equal(velocity, Measure("measure: velocity, months: 12, least_free_float: 25%", market));
    }

    [Theory]
    [InlineData("formula: (a + b) * 2 - -a / 4", "17.5")]
    [InlineData("formula: 1 / 2", "0.5")]
    [InlineData("formula: a / (b - 2)", null)]
    [InlineData("formula: a + c", null)]
    [InlineData(
        "formula: 'a', cases: [{when: {field: b, above: 5}, formula: '1'}, {when: {field: b, above: 1}, formula: b}]",
        "2"
    )]
    [InlineData("formula: ffmc / market_cap * price", "40")]
    public void A_formula_is_missing_where_a_figure_is_or_it_divides_by_zero(string field, string? value) =>
        Assert.Equal(value, Measure(field, new TestMarket().Company("A", 100, "a=6; b=2; c=NA; free_float=0.4")));

    private static string Measure(string field, TestMarket market) =>
        market
            .Launch(
                Steps(
                    "{step: screen, section: X, field: x, present: true, missing: pass}",
                    more: $"fields: {{x: {{{field}}}}}"
                )
            )
            .Decision("A")
            .Value;
}
