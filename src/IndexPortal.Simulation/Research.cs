using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>The invented research provider: every company each spring, and now and then a downgrade in between.</summary>
internal sealed class Research(Stage stage)
{
    private readonly LabelResearch labels = new();

    private Dice Dice => stage.Dice;

    public void Refresh()
    {
        foreach (var company in stage.Companies)
        {
            company.Virtue = (0.96 * company.Virtue) + (0.28 * Dice.Bell());
            company.CarbonFactor *= 0.965 * Dice.Factor(0.06);
            company.IsRatedM &= company.Business.Subsector is "Tobacco" or "Defense" || Dice.Chance(0.7);
            Report(company);
        }
    }

    public void Downgrade(Company company)
    {
        company.IsRatedM = true;
        stage.Tables.Research.Add(
            new ResearchRow(
                stage.Day,
                company.Id,
                new Dictionary<string, Value> { ["ethibel_rating"] = new("M") },
                Stage.Origin
            )
        );
    }

    public void Report(Company company)
    {
        var (business, virtue) = (company.Business, company.Virtue);
        var revenue = stage.CapEur(company) / 1e6 * 0.75 * Math.Exp(-company.Drift / 2) * Dice.Factor(0.1);
        var tonnes = revenue * business.Tonnes * company.CarbonFactor;
        var values = new Dictionary<string, Value>
        {
            ["esg_score"] = Score(49 + (11 * virtue) + (2 * Dice.Bell())),
            ["energy_transition_score"] = Score(
                48 + (8 * virtue) - (7 * Math.Log(company.CarbonFactor)) + (4 * Dice.Bell())
            ),
            ["scope1"] = Amount(tonnes * 0.75),
            ["scope2"] = Amount(tonnes * 0.25),
            ["scope3"] = Amount(tonnes * business.Scope3),
            ["revenue"] = Amount(revenue),
            ["debt"] = Amount(
                revenue * (business.Industry is "Financials" or "Utilities" or "Real Estate" ? 1.4 : 0.35)
            ),
            ["disclosure_factor"] = new(
                virtue > 0.7 ? 0.9
                : virtue < -0.7 ? 1.1
                : 1
            ),
            ["trust_metric"] = new(Decimals.Round(Math.Clamp(0.8 + (0.13 * virtue), 0.2, 1), 1)),
            ["carbon_budget_pct"] = new(
                Math.Round(80 * Math.Sqrt(company.CarbonFactor) * (business.Tonnes > 300 ? 1.5 : 1) * Dice.Factor(0.06))
            ),
            ["tobacco_revenue_pct"] = new(business.Sector == "Tobacco" ? 95 : 0),
            ["ethibel_rating"] = new(
                company.IsRatedM ? "M"
                : virtue > 1.5 ? "A"
                : virtue > 0.55 ? "B"
                : virtue > -0.35 ? "C"
                : virtue > -1.3 ? "D"
                : "E"
            ),
            ["ungc_breach"] = Flag(virtue < -1.7),
            ["controversial_weapons"] = Flag(business.Subsector == "Defense" && virtue < 0.3),
            ["nuclear_generation"] = Flag(business.Sector == "Electricity" && company.CarbonFactor < 0.6),
            ["controversial_activity"] = Flag(business.Subsector == "Exploration & Production"),
        };
        if (business.Sector == "Oil & Gas Producers")
        {
            values["energy_tj"] = Amount(tonnes * (1 + business.Scope3) / (72 * Dice.Factor(0.08)));
        }
        else if (business.Subsector == "Automobiles")
        {
            values["fleet_gco2_km"] = new(Math.Round(Math.Clamp(165 * Math.Sqrt(company.CarbonFactor), 60, 230)));
        }
        else if (business.Industry == "Utilities")
        {
            values["oil_gas_emissions"] = Amount(tonnes * 0.1);
        }

        labels.Add(company, revenue, values);

        // Providers have gaps.
        if (Dice.Chance(0.02))
        {
            values[Dice.Pick<string>(["scope3", "trust_metric", "ungc_breach", "revenue"])] = Value.Missing;
        }

        stage.Tables.Research.Add(new ResearchRow(stage.Day, company.Id, values, Stage.Origin));
    }

    private static Value Score(double score) => new(Math.Round(Math.Clamp(score, 1, 99)));

    public static Value Amount(double amount) => new(Stage.Round(amount, 4));

    public static Value Flag(bool set) => new(set ? "yes" : "no");
}
