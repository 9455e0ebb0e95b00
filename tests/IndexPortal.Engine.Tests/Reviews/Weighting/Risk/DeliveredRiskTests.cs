using System.Globalization;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Risk;

/// <summary>The bank A has a size of 1 and a specific risk of 20%. The miner B has -1 and 30%.</summary>
public class DeliveredRiskTests
{
    private const string Keys =
        "model=europe; market=Market; exposures=size; specific_risk=own; "
        + "specific_unit=percent; covariance_unit=percent_squared";

    private const string Sound = "Market Market 400; Market Size 50; Size Size 100";

    [Theory]
    [InlineData(Sound)]
    [InlineData("Market Market 400; size market 50; Size Size 100")]
    [InlineData(Sound + "; Size Market 50")]
    public void Exposures_and_covariances_make_the_covariance_of_shares(string rows)
    {
        var run = new RiskRun(With(rows), Keys);

        // 400 + 2 × 50 + 100, 400 - 100, and 400 - 2 × 50 + 100.
        Near(0.06, run.Shared(0, 0));
        Near(0.03, run.Shared(0, 1));
        Near(0.04, run.Shared(1, 1));
        Near(0.04, run.Model.SpecificVariance[0]);
        Near(0.09, run.Model.SpecificVariance[1]);
        Assert.Empty(run.Warnings);
    }

    [Theory]
    [InlineData(85, 1)]
    [InlineData(5, 0)]
    public void An_exposure_far_from_all_others_gets_a_warning(int size, int warnings)
    {
        var market = With(Sound).Company("C", 10).Company("D", 10);
        market.Research("C", Mon, "size=0; own=20").Research("D", Mon, $"size={size}; own=20");

        var run = new RiskRun(market, Keys);

        Assert.Equal(warnings, run.Warnings.Count);
        Assert.All(run.Warnings, warning => Assert.Equal(["D"], warning.Ids));
    }

    [Fact]
    public void A_text_field_gives_a_factor_for_each_of_its_values()
    {
        var market = With("Banks Banks 900; Basic-Resources Banks 300; Basic-Resources Basic-Resources 400; Oil Oil 1");

        var run = new RiskRun(market, $"{Keys}; market=; exposures=; groups=industry");

        Near(0.09, run.Shared(0, 0));
        Near(0.03, run.Shared(0, 1));
        Near(0.04, run.Shared(1, 1));
        Assert.Equal("", run.Warned("no security has an exposure: Oil"));
    }

    [Theory]
    [InlineData("Market Market 400; Market Size 200; Size Size 100", 0.09, 0.03, 0.01)] // 20% ± 10%
    [InlineData("Market Market 400; Market Size 0; Size Size 0", 0.04, 0.04, 0.04)]
    public void A_singular_matrix_gives_the_right_answer(string rows, double ofA, double ofBoth, double ofB)
    {
        var run = new RiskRun(With(rows), Keys);

        Assert.Single(run.Model.Loadings);
        Near(ofA, run.Shared(0, 0));
        Near(ofBoth, run.Shared(0, 1));
        Near(ofB, run.Shared(1, 1));
    }

    [Fact]
    public void Monthly_fractions_are_made_yearly()
    {
        var market = With("Market Market 0.004").Research("A", Mon, "own=0.05").Research("B", Mon, "own=0.1");

        var run = new RiskRun(
            market,
            $"{Keys}; exposures=; specific_unit=fraction; covariance_unit=fraction_squared; period=monthly"
        );

        Near(0.048, run.Shared(0, 1));
        Near(0.03, run.Model.SpecificVariance[0]);
    }

    [Fact]
    public void The_matrix_is_the_latest_by_the_cut_off_and_is_not_filled_from_an_earlier_one()
    {
        Near(0.06, new RiskRun(Add(With(Sound), Tue, "Market Market 900"), Keys).Shared(0, 0));
        Refused(
            () => new RiskRun(Add(With(Sound), Mon, "Market Market 400; Size Size 100"), Keys),
            "of 2024-04-08 has no covariance of Market and Size"
        );
    }

    [Theory]
    [InlineData(Sound + "; Size Market 60", "", "not symmetric")]
    [InlineData("Market Market 400; Market Size 201; Size Size 100", "", "allow at most 200")]
    [InlineData("Market Market 400; Market Size 50", "", "no variance of Size")]
    [InlineData("Market Market 400; Sise Sise 100", "", "Did you mean 'Sise'?")]
    [InlineData(Sound, "groups=industry", "no factor 'Banks', which is the industry of A")]
    [InlineData(Sound, "market=Size", "from both 'market' and 'size' under 'exposures'")]
    [InlineData(Sound, "model=Europa", "Did you mean 'Europe'?")]
    [InlineData(Sound, "most_age_days=9", "10 days old")]
    [InlineData(Sound, "covariance_unit=fraction_squared", "Check 'covariance_unit'")]
    [InlineData(Sound, "specific_unit=fraction", "Check 'specific_unit'")]
    [InlineData(Sound, "period=daily", "and 'period'")]
    [InlineData("Market Market 1.6; Market Size 0.2; Size Size 0.4", "", "comes to 1.414% a year")]
    [InlineData(Sound, "specific_unit=", "needs 'specific_unit'")]
    [InlineData(Sound, "market=; exposures=", "needs its factors")]
    [InlineData(Sound, "factors=5", "no setting 'factors'")]
    [InlineData("", "", "there is no covariances table")]
    public void A_model_that_is_not_sound_is_refused(string rows, string keys, string cause) =>
        Refused(() => new RiskRun(With(rows), $"{Keys}; {keys}"), cause);

    [Fact]
    public void Correlations_that_are_possible_only_one_by_one_are_refused()
    {
        // Each pair has -0.6, so the sum of the three has a variance of 400 × (3 - 6 × 0.6).
        var market = With(
            "Market Market 400; Size Size 400; Revenue Revenue 400; "
                + "Market Size -240; Market Revenue -240; Size Revenue -240"
        );
        market.Describe("A", Mon, "industry=Revenue").Describe("B", Mon, "industry=Revenue");

        Refused(() => new RiskRun(market, $"{Keys}; groups=industry"), "not positive semi-definite: a mix of");
    }

    [Theory]
    [InlineData("size=NA", "B has no size")]
    [InlineData("own=NA", "B has no own")]
    [InlineData("own=0", "B has 0 for own")]
    [InlineData("own=-30", "B has -30 for own")]
    public void A_missing_figure_is_not_taken_for_zero(string cells, string cause) =>
        Refused(() => new RiskRun(With(Sound).Research("B", Mon, cells), Keys), cause);

    [Fact]
    public void An_old_exposure_gets_a_warning()
    {
        var market = With(Sound).Company("C", 1, "size=0; own=25");

        Assert.Equal("C", new RiskRun(market, Keys).Warned("from before 2024-02-23"));
    }

    [Fact]
    public void One_specific_risk_in_another_unit_gets_a_warning()
    {
        var market = With(Sound).Company("C", 1).Research("C", Mon, "size=0; own=0.25");

        Assert.Equal("C", new RiskRun(market, Keys).Warned("check its unit"));
    }

    private static TestMarket With(string rows)
    {
        var day = Mon.AddDays(-10);
        var market = new TestMarket()
            .Company("A", 1, "industry=Banks")
            .Company("B", 1, "industry=Basic Resources")
            .Research("A", day, "size=1; own=20")
            .Research("B", day, "size=-1; own=30");
        return Add(market, day, rows);
    }

    private static TestMarket Add(TestMarket market, DateOnly day, string rows)
    {
        foreach (var cells in rows.Split("; ", StringSplitOptions.RemoveEmptyEntries).Select(row => row.Split(' ')))
        {
            var covariance = double.Parse(cells[2], CultureInfo.InvariantCulture);
            market.Tables.Covariances.Add(new CovarianceRow(day, "Europe", cells[0], cells[1], covariance, default));
        }

        return market;
    }
}
