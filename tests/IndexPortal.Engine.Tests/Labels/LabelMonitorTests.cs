using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Labels;
using IndexPortal.Engine.RuleBooks;
using static IndexPortal.Engine.Labels.LabelResult;

namespace IndexPortal.Engine.Tests.Labels;

/// <summary>
/// A and Z each have a capitalisation of €1,000m and no debt, so 1,000 tonnes are an intensity of 1. The index holds
/// only A.
/// </summary>
public class LabelMonitorTests
{
    private const string Clean =
        "shares=1e7; debt=0; oecd_breach=no; environmental_harm=no; coal_revenue_pct=0; oil_revenue_pct=0; "
        + "gas_revenue_pct=0; high_carbon_power_revenue_pct=0";

    [Theory]
    [InlineData(70_000, 130_000, Pass, Fail)]
    [InlineData(70_001, 129_999, Fail, Fail)]
    [InlineData(50_000, 150_000, Pass, Pass)]
    [InlineData(50_001, 149_999, Pass, Fail)]
    public void Exactly_30_or_50_percent_below_the_universe_passes(
        int a,
        int z,
        LabelResult transition,
        LabelResult paris
    )
    {
        var report = Report(Market($"scope1={a}", $"scope1={z}"));

        Near(100, report.UniverseIntensity.Value);
        Assert.Equal([transition, paris], report.Labels.Select(label => label.Result));
        Near(50, Test(report, Requirement.Intensity).Limit);
    }

    [Fact]
    public void Intensity_is_three_scopes_over_capitalisation_debt_preferred_shares_and_minority_interests() =>
        Near(
            4,
            Report(
                Market(
                    "scope1=1000; scope2=2000; scope3=5000; debt=700; preferred_shares=200; minority_interests=100; "
                        + "free_float=0.5"
                )
            ).Intensity.Value
        );

    [Fact]
    public void The_universe_is_weighted_by_free_float() =>
        // 0.8 × 10 + 0.2 × 30
        Near(14, Report(Market("scope1=10000", "scope1=30000; free_float=0.25")).UniverseIntensity.Value);

    [Theory]
    [InlineData("scope3=", "")]
    [InlineData("debt=", "")]
    [InlineData("minority_interests=unknown", "")]
    [InlineData("minority_interests=-1000", "")]
    [InlineData("", "scope2=")]
    [InlineData("", "currency=USD")]
    public void One_gap_in_the_index_or_its_universe_is_no_data_even_where_the_rule_book_has_a_stand_in(
        string a,
        string z
    )
    {
        var report = Report(
            Market(a, $"scope1=1e6; {z}"),
            Steps(more: "fields: {debt: {if_missing: 0}, scope3: {if_missing: 0}}")
        );

        Assert.Equal(
            (NoData, 1),
            (Test(report, Requirement.Intensity).Result, Test(report, Requirement.Intensity).Missing)
        );
        Assert.All(report.Labels, label => Assert.Equal(NoData, label.Result));
    }

    [Fact]
    public void An_average_over_too_few_companies_is_withheld()
    {
        var report = Report(Market(z: "scope1=1e6"), leastCompanies: 3);

        Assert.Equal(
            (null, null, null, NoData),
            (
                report.Intensity.Value,
                report.UniverseIntensity.Value,
                report.Years[0].Intensity,
                Test(report, Requirement.Intensity).Result
            )
        );
    }

    [Theory]
    [InlineData("L", "K", 0.5, Pass)]
    [InlineData("h49.1", "I", 0.5, Pass)]
    [InlineData("A", "K", 0.4999, Fail)]
    [InlineData("Chemicals", "K", 0.5, NoData)]
    [InlineData("C", "", 1, NoData)]
    public void The_high_impact_weight_may_equal_the_universes(
        string a,
        string z,
        double weightOfA,
        LabelResult result
    ) =>
        Assert.Equal(
            result,
            Test(
                Report(Market($"nace={a}", $"nace={z}"), held: [Held("A", weightOfA), Held("Z", 1 - weightOfA)]),
                Requirement.HighImpactWeight
            ).Result
        );

    [Theory]
    [InlineData("controversial_weapons=yes", Requirement.Weapons, Fail, Fail)]
    [InlineData("controversial_weapons=", Requirement.Weapons, NoData, NoData)]
    [InlineData("tobacco_revenue_pct=0.01", Requirement.Tobacco, Fail, Fail)]
    [InlineData("ungc_breach=yes; oecd_breach=", Requirement.Norms, Fail, Fail)]
    [InlineData("oecd_breach=yes", Requirement.Norms, Fail, Fail)]
    [InlineData("oecd_breach=", Requirement.Norms, NoData, NoData)]
    [InlineData("environmental_harm=yes", Requirement.EnvironmentalHarm, Fail, Fail)]
    [InlineData("environmental_harm=perhaps", Requirement.EnvironmentalHarm, NoData, NoData)]
    [InlineData("coal_revenue_pct=0.99", Requirement.Coal, Pass, Pass)]
    [InlineData("coal_revenue_pct=1", Requirement.Coal, Pass, Fail)]
    [InlineData("coal_revenue_pct=-1", Requirement.Coal, Pass, NoData)]
    [InlineData("oil_revenue_pct=9.99", Requirement.Oil, Pass, Pass)]
    [InlineData("oil_revenue_pct=10", Requirement.Oil, Pass, Fail)]
    [InlineData("gas_revenue_pct=49.99", Requirement.Gas, Pass, Pass)]
    [InlineData("gas_revenue_pct=50", Requirement.Gas, Pass, Fail)]
    [InlineData("high_carbon_power_revenue_pct=49.99", Requirement.Power, Pass, Pass)]
    [InlineData("high_carbon_power_revenue_pct=50", Requirement.Power, Pass, Fail)]
    public void Each_exclusion_has_its_threshold_and_its_labels(
        string cells,
        Requirement requirement,
        LabelResult transition,
        LabelResult paris
    )
    {
        var report = Report(Market(cells, "scope1=1e6"));

        Assert.Equal([transition, paris], report.Labels.Select(label => label.Result));
        Assert.Equal(paris, Test(report, requirement).Result);
        Assert.Equal(paris == Fail ? ["A"] : [], Test(report, requirement).Companies);
    }

    [Theory]
    [InlineData("environmental_harm=yes", Pass, Pass)]
    [InlineData("coal_revenue_pct=1", Pass, Fail)]
    [InlineData("gas_revenue_pct=", Pass, NoData)]
    [InlineData("oecd_breach=; oil_revenue_pct=10", NoData, Fail)]
    [InlineData("tobacco_revenue_pct=1", Fail, Fail)]
    public void Fund_names_need_the_first_three_exclusions_or_all_seven(
        string cells,
        LabelResult three,
        LabelResult seven
    ) =>
        Assert.Equal(
            [three, three, three, seven, seven, seven],
            FundName.Of(Report(Market(cells))).Select(name => name.Result)
        );

    [Theory]
    [InlineData("2026-01-18", "2026-06-29", "yes", "no", Fail)]
    [InlineData("2026-01-18", "2026-06-30", "yes", "no", Pass)]
    [InlineData("2026-01-19", "2026-01-19", "yes", "no", Pass)]
    [InlineData("2026-01-19", "2026-01-19", "no", "yes", Fail)]
    [InlineData("2026-01-19", "2026-01-19", "no", "", Pass)]
    [InlineData("2026-01-19", "2026-01-19", "yes", "", Fail)]
    [InlineData("2026-01-19", "2026-01-19", "", "", NoData)]
    public void Prohibited_weapons_count_at_once_for_a_new_index_and_from_30_June_2026_for_an_existing_one(
        string published,
        string day,
        string controversial,
        string prohibited,
        LabelResult result
    )
    {
        var rules = Over(WS, $"series: [{{code: X, name: X, kind: price, published_since: {published}}}]");
        var market = Market($"controversial_weapons={controversial}; prohibited_weapons={prohibited}").Build();

        var tests = new LabelMonitor(rules, market).ExclusionsOn(Day(day), [Held("A", 1)], ClimateLabel.ParisAligned);

        Assert.Equal(result, tests.Single(test => test.Requirement == Requirement.Weapons).Result);
    }

    [Fact]
    public void World_Select_claims_Climate_Transition_on_a_path_that_knows_no_inflation() =>
        Assert.Equal(
            (ClimateLabel.ClimateTransition, true),
            (Book(WS).Label.Claim, Book(WS).Label.PathIgnoresInflation)
        );

    [Fact]
    public void A_known_breach_fails_although_another_company_has_no_data()
    {
        var test = Test(
            Report(Market("coal_revenue_pct=5", "coal_revenue_pct="), held: [Held("A", 0.5), Held("Z", 0.5)]),
            Requirement.Coal
        );

        Assert.Equal((Fail, 1, 1), (test.Result, test.Value, test.Missing));
    }

    [Fact]
    public void Research_counts_as_of_the_cut_off_and_an_exceptions_value_stands_for_it()
    {
        var market = Market().Research("A", Tue, "scope1=9000");
        var ruling = new Ruling(RulingKind.OverrideValue, "9", "so advised", DateOnly.MaxValue)
        {
            Id = "A",
            Field = "scope1",
            Value = new Value(3000),
            Review = "launch 2024-04-08",
        };

        Near(1, Report(market).Intensity.Value);
        Near(3, Report(market, directions: new Directions([ruling], [])).Intensity.Value);
    }

    [Fact]
    public void On_reviews_alone_inflation_is_the_same_constituents_rise_over_the_last_calendar_year()
    {
        // Over 2024, A goes from 1,000 to 1,500 and Z from 3,000 to 3,300: 4,800 ÷ 4,000. N lists during the year.
        var market = new TestMarket(Day("2023-12-29"))
            .Company("A", 100, $"{Clean}; scope1=150000")
            .Company("Z", 100, $"{Clean}; debt=2000; scope1=330000")
            .Company("N", null, $"{Clean}; scope1=200000")
            .Close("A", Day("2024-12-31"), 150)
            .Close("Z", Day("2024-12-31"), 130)
            .Close("N", Day("2024-12-31"), 200);
        var reviews = new Dictionary<ReviewDates, Constituent[]>
        {
            [ReviewDates.Launch(Mon)] = [Held("A", 1)],
            [ReviewDates.Launch(Day("2025-06-30"))] = [Held("A", 0.5), Held("N", 0.25), Held("Z", 0.25)],
        };
        var report = new LabelMonitor(Steps(), market.Build()).Report(
            [.. reviews.Keys],
            dates => new LabelReview(dates, reviews[dates], []),
            Day("2025-06-30")
        );

        Near(100, report.Years[1].Intensity);
        Near(1.2, report.Years[1].Inflation);
        Near(120, Test(report, Requirement.Trajectory).Value);
        Near(139.5, Test(report, Requirement.Trajectory).Limit); // 150 × 0.93
    }

    [Fact]
    public void A_year_without_a_review_has_no_data_and_one_with_a_review_to_come_is_not_final()
    {
        Assert.Equal(
            [(2024, Pass, true), (2025, NoData, true)],
            Report(Market(), Book(EW), closed: Day("2026-01-05"))
                .Years.Select(year => (year.Year, year.Result, year.IsFinal))
        );
        Assert.False(Assert.Single(Report(Market(), Book(EW)).Years).IsFinal);
    }

    [Fact]
    public void The_block_names_the_claim_base_year_universe_and_columns()
    {
        var rules = Steps(
            Everyone + ", {step: screen, section: S, field: country, is: CH}, {step: universe, section: U, name: home}",
            more: "label: {claims: paris-aligned, base_year: 2023, universe: home, fields: {scope1: direct}}"
        );
        var report = Report(Market("direct=7000", "country=FR; direct=1e6"), rules);

        Assert.Equal((ClimateLabel.ParisAligned, 2023, "home"), (report.Claim, report.BaseYear, report.Universe));
        Near(7, report.UniverseIntensity.Value);
        Assert.Equal(NoData, Test(report, Requirement.Trajectory).Result);
    }

    [Theory]
    [InlineData(WS, 2010, 2021, "investable universe")]
    [InlineData(WS, 2023, 2023, "investable universe")]
    [InlineData(LC, 2008, 2020, "selection list")]
    [InlineData("ethibel-global", 2024, 2024, "market")]
    [InlineData(CA, 2024, 2024, null)]
    public void Without_the_block_the_rule_books_own_steps_give_the_defaults(
        string id,
        int launchYear,
        int baseYear,
        string? universe
    ) => Assert.Equal((baseYear, universe), (Book(id).Label.BaseYear(launchYear), Book(id).Label.Universe));

    [Fact]
    public void Without_a_named_universe_it_is_the_parent_index() =>
        Near(1, Report(Market(z: "scope1=1e6; member=no"), Book(CA)).UniverseIntensity.Value);

    [Theory]
    [InlineData("label: {claims: green}", "climate_transition, paris_aligned")]
    [InlineData("label: {reading: daily}", "year_end, same_companies, last_review")]
    [InlineData("label: {universe: every}", "no 'universe' step named 'every'")]
    [InlineData("label: {fields: {scope4: x}}", "no setting 'scope4'")]
    [InlineData("label: {fields: {coal_revenue_pct: coal_share}}", "ends in 'pct'")]
    [InlineData("label: {fields: {debt: ffmc}}", "only delivered columns")]
    [InlineData("label: {fields: {debt: loans}}\nfields: {loans: {formula: 2 * debt}}", "only delivered columns")]
    public void A_mistake_in_the_block_is_refused_with_its_line(string block, string cause) =>
        Refused(() => Steps(more: block), "own.yaml", "14", cause);

    private static TestMarket Market(string a = "", string z = "") =>
        new TestMarket().Company("A", 100, $"{Clean}; {a}").Company("Z", 100, $"{Clean}; {z}");

    private static Constituent Held(string id, double weight) => new(id, 1, 1, 1, 100, "EUR", 1, weight);

    private static LabelReport Report(
        TestMarket market,
        RuleBook rules = null,
        Constituent[] held = null,
        int leastCompanies = 1,
        Directions directions = null,
        DateOnly? closed = null
    ) =>
        new LabelMonitor(rules ?? Steps(), market.Build(), leastCompanies).Report(
            [ReviewDates.Launch(Mon)],
            dates => new LabelReview(dates, held ?? [Held("A", 1)], [], directions),
            closed ?? Mon
        );

    private static LabelTest Test(LabelReport report, Requirement requirement) =>
        report
            .Labels.Single(label => label.Label == ClimateLabel.ParisAligned)
            .Tests.Single(test => test.Requirement == requirement);
}
