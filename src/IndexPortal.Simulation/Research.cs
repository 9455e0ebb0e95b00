using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Simulation;

/// <summary>
/// The invented research provider. It reports on every company each spring, and now and then downgrades one in between.
/// </summary>
internal sealed class Research(Stage stage)
{
    private const string RatingField = "ethibel_rating";
    private const string LowestRating = "M";

    /// <summary>Providers have gaps. These are the fields that ours sometimes lacks.</summary>
    private static readonly string[] FieldsWithGaps = ["scope3", "trust_metric", "ungc_breach", "revenue"];

    private readonly LabelResearch labels = new();

    private Dice Dice => stage.Dice;

    public static Value Amount(double amount) => new(Rounding.ToDigits(amount, digits: 4));

    public static Value Flag(bool set) => new(set ? "yes" : "no");

    /// <summary>Lets a year pass for every company's conduct and emissions, and reports on each.</summary>
    public void Refresh()
    {
        const double virtueKept = 0.96;
        const double virtueDeviation = 0.28;
        const double carbonKept = 0.965;
        foreach (var company in stage.Companies)
        {
            company.Virtue = (virtueKept * company.Virtue) + (virtueDeviation * Dice.Bell());
            company.CarbonFactor *= carbonKept * Dice.Factor(deviation: 0.06);

            var wouldStayRatedM = company.Business.IsAlwaysRatedM || Dice.Chance(0.7);
            company.IsRatedM = company.IsRatedM && wouldStayRatedM;
            Report(company);
        }
    }

    /// <summary>Gives the company the lowest rating at once.</summary>
    public void Downgrade(Company company)
    {
        company.IsRatedM = true;
        Deliver(company, new Dictionary<string, Value> { [RatingField] = new(LowestRating) });
    }

    /// <summary>Delivers every field of research for the company.</summary>
    public void Report(Company company)
    {
        var revenue = DrawRevenue(company);
        var tonnes = revenue * company.Business.Tonnes * company.CarbonFactor;
        var values = new Dictionary<string, Value>
        {
            ["esg_score"] = DrawEsgScore(company),
            ["energy_transition_score"] = DrawTransitionScore(company),
        };
        AddAccounts(company.Business, revenue, tonnes, values);
        AddAssessments(company, values);
        AddFlags(company, values);
        AddSectorFigures(company, tonnes, values);
        labels.Add(company, revenue, values);

        var hasGap = Dice.Chance(0.02);
        if (hasGap)
        {
            values[Dice.Pick(FieldsWithGaps)] = Value.Missing;
        }

        Deliver(company, values);
    }

    /// <param name="tonnes">The emissions of scope 1 and 2 together.</param>
    private static void AddAccounts(Business business, double revenue, double tonnes, Dictionary<string, Value> values)
    {
        const double partInScope1 = 0.75;
        var borrowsHeavily = business.Industry is "Financials" or "Utilities" or "Real Estate";
        var debtPerRevenue = borrowsHeavily ? 1.4 : 0.35;
        values["scope1"] = Amount(tonnes * partInScope1);
        values["scope2"] = Amount(tonnes * (1 - partInScope1));
        values["scope3"] = Amount(tonnes * business.Scope3);
        values["revenue"] = Amount(revenue);
        values["debt"] = Amount(revenue * debtPerRevenue);
    }

    private static void AddFlags(Company company, Dictionary<string, Value> values)
    {
        var business = company.Business;
        var breachesGlobalCompact = company.Virtue < -1.7;
        var makesBannedWeapons = business.Subsector == "Defense" && company.Virtue < 0.3;
        var hasNuclearPlants = business.GeneratesElectricity && company.CarbonFactor < 0.6;
        values["ungc_breach"] = Flag(breachesGlobalCompact);
        values["controversial_weapons"] = Flag(makesBannedWeapons);
        values["nuclear_generation"] = Flag(hasNuclearPlants);
        values["controversial_activity"] = Flag(business.Subsector == "Exploration & Production");
    }

    private static double DisclosureFactor(double virtue) =>
        virtue switch
        {
            > 0.7 => 0.9,
            < -0.7 => 1.1,
            _ => 1,
        };

    private static double TrustMetric(double virtue)
    {
        const double average = 0.8;
        const double perVirtue = 0.13;
        var trust = Math.Clamp(average + (perVirtue * virtue), min: 0.2, max: 1);
        return Decimals.Round(trust, decimals: 1);
    }

    private static string Rating(Company company) =>
        company.Virtue switch
        {
            _ when company.IsRatedM => LowestRating,
            > 1.5 => "A",
            > 0.55 => "B",
            > -0.35 => "C",
            > -1.3 => "D",
            _ => "E",
        };

    private static Value Score(double score) => new(Math.Round(Math.Clamp(score, min: 1, max: 99)));

    /// <summary>Draws a revenue in €m. It follows only half of what the company's own news did to its price.</summary>
    private double DrawRevenue(Company company)
    {
        const double million = 1e6;
        const double revenuePerCap = 0.75;
        var usual = stage.CapEur(company) / million * revenuePerCap;
        return usual * Math.Exp(-company.Drift / 2) * Dice.Factor(deviation: 0.1);
    }

    private Value DrawEsgScore(Company company)
    {
        const double average = 49;
        const double perVirtue = 11;
        const double deviation = 2;
        return Score(average + (perVirtue * company.Virtue) + (deviation * Dice.Bell()));
    }

    private Value DrawTransitionScore(Company company)
    {
        const double average = 48;
        const double perVirtue = 8;
        const double perLogCarbon = 7;
        const double deviation = 4;
        var expected = average + (perVirtue * company.Virtue) - (perLogCarbon * Math.Log(company.CarbonFactor));
        return Score(expected + (deviation * Dice.Bell()));
    }

    private double DrawCarbonBudgetPercent(Company company)
    {
        const double usualPercent = 80;
        var sectorFactor = company.Business.IsHeavyEmitter ? 1.5 : 1;
        var expected = usualPercent * Math.Sqrt(company.CarbonFactor) * sectorFactor;
        return Math.Round(expected * Dice.Factor(deviation: 0.06));
    }

    private void AddAssessments(Company company, Dictionary<string, Value> values)
    {
        var tobaccoPercent = company.Business.Sector == "Tobacco" ? 95 : 0;
        values["disclosure_factor"] = new Value(DisclosureFactor(company.Virtue));
        values["trust_metric"] = new Value(TrustMetric(company.Virtue));
        values["carbon_budget_pct"] = new Value(DrawCarbonBudgetPercent(company));
        values["tobacco_revenue_pct"] = new Value(tobaccoPercent);
        values[RatingField] = new Value(Rating(company));
    }

    /// <summary>Adds the figure that only oil and gas producers, car makers or utilities have.</summary>
    private void AddSectorFigures(Company company, double tonnes, Dictionary<string, Value> values)
    {
        var business = company.Business;
        if (business.ProducesOilAndGas)
        {
            var tonnesPerTerajoule = 72 * Dice.Factor(deviation: 0.08);
            values["energy_tj"] = Amount(tonnes * (1 + business.Scope3) / tonnesPerTerajoule);
        }
        else if (business.Subsector == "Automobiles")
        {
            var gramsPerKm = Math.Clamp(165 * Math.Sqrt(company.CarbonFactor), min: 60, max: 230);
            values["fleet_gco2_km"] = new Value(Math.Round(gramsPerKm));
        }
        else if (business.Industry == "Utilities")
        {
            const double partFromOilAndGas = 0.1;
            values["oil_gas_emissions"] = Amount(tonnes * partFromOilAndGas);
        }
    }

    private void Deliver(Company company, Dictionary<string, Value> values) =>
        stage.Tables.Research.Add(new ResearchRow(stage.Day, company.Id, values, Stage.Origin));
}
