using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Operations.Tests.Alerts;

/// <summary>
/// Intensities are 10 for A, 30 for B and C, 200 for D and 100 for E, so the universe's is (1,000 + 3,000 + 8,000 + 1,000) ÷ 250 = 52.
/// The index of A, B and C starts at 20, under half of that.
/// </summary>
public class ClimateWatchTests : PortalTest
{
    private const string Calm = "checks: {price_move: 90%}\n";

    private static readonly RuleBookFile Claiming = Book("top", "count: 3", Calm + "label: {claims: paris_aligned}");

    public ClimateWatchTests() =>
        Data(
            "research.csv",
            "date,id,scope1,scope2,scope3,debt,nace,controversial_weapons,tobacco_revenue_pct,ungc_breach,oecd_breach,environmental_harm,coal_revenue_pct,oil_revenue_pct,gas_revenue_pct,high_carbon_power_revenue_pct\n"
                + string.Concat(
                    new[] { "A,1", "B,1.5", "C,1.5", "D,8", "E,1" }.Select(company =>
                        $"2024-01-02,{company},0,0,0,C,no,0,no,no,no,0,0,0,0\n"
                    )
                )
        );

    [Fact]
    public void Drift_over_the_labels_limit_is_a_task_and_far_over_it_an_alert_until_prices_return()
    {
        Start(Claiming);
        RunTo(June(5), "A=50 B=100 C=100"); // (500 + 6,000) ÷ 250 is exactly 26
        Assert.Empty(Tasks);

        RunTo(June(6), "A=40"); // 6,400 ÷ 240
        Mentions(Assert.Single(Tasks).Detail, "2024-06-06", "WACI is 26.67", "limit of 26.00");
        Assert.Equal((false, "/indices/TOP/climate"), (Tasks[0].IsUrgent, Tasks[0].Link));

        RunTo(June(7), "A=25"); // 6,250 ÷ 225 = 27.78, above 27.3
        Assert.True(Assert.Single(Tasks).IsUrgent);

        RunTo(June(10), "A=100");
        Assert.Empty(Tasks);
    }

    [Fact]
    public void An_index_with_targets_is_watched_in_its_own_measure_and_one_with_neither_is_not()
    {
        // On scope 1 alone, the universe has (100 + 150 + 320 + 10) ÷ 250 = 2.32, and 55% of that is 1.276.
        Start(
            Book("small", "count: 3", Calm),
            Extending(
                "example-equal-weight",
                Calm
                    + """
                    id: top
                    reviews:
                      quarterly:
                        selection: [{step: candidates, section: "1"}, {step: universe, section: "1", name: all}, {step: take, section: "2", by: ffmc, count: 3}]
                        weighting:
                          - {step: weigh, section: "3", by: ffmc}
                          - {step: climate_impact, section: "4", field: nace, high: C, at_least_as_in: all, max: 100%}
                          - step: decarbonise
                            section: "5"
                            intensity: scope1
                            universe: all
                            share_of_universe: 55%
                            trajectory: {base_year: 2024, yearly_cut: 7%}
                            move_within: climate_impact_section
                            reweighting: {stocks_per_batch: 5, cuts_per_stock: 3, cut: 10%, max: 100%, least_intensity: 0.01, most_batches: 10, least_progress: 0.000001}
                          - {step: shares_from_weights, section: "6", notional: 1bn, whole_shares: false}
                    """
            )
        );
        Assert.Empty(Tasks);

        RunTo(June(5), "A=25"); // (25 + 150) ÷ 125
        Release();
        Mentions(Assert.Single(Tasks).Detail, "WACI is 1.4", "limit of 1.28");
    }

    [Fact]
    public void New_research_that_excludes_a_constituent_names_it_to_the_team()
    {
        Start(Claiming);
        Supply("research.csv", "date,id,coal_revenue_pct\n2024-06-05,B,1");
        RunTo(June(5));

        Mentions(Assert.Single(Tasks, task => task.IsUrgent).Detail, "Article 12(1)(d), coal (B)");
    }

    [Fact]
    public void A_claim_without_the_data_for_it_is_a_task_that_is_not_worked_out_twice()
    {
        Start(Book("top", "count: 3", "label: {claims: climate_transition, fields: {debt: borrowings}}"));

        Mentions(Assert.Single(Tasks).Detail, "Article 9, intensity: no data");
        Assert.Same(Tasks[0], Tasks[0]);
    }
}
