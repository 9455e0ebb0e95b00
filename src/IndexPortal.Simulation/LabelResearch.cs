using IndexPortal.Engine.Market;

namespace IndexPortal.Simulation;

/// <summary>The research that the EU climate labels ask for. It has dice of its own, so no other simulated value depends on it.</summary>
internal sealed class LabelResearch
{
    private readonly Dice dice = new(2020_1818);
    private readonly Dictionary<Company, (double Fuel, double Conduct, double Capital)> traits = [];

    /// <param name="revenue">In €m.</param>
    public void Add(Company company, double revenue, Dictionary<string, Value> values)
    {
        if (!traits.TryGetValue(company, out var trait))
        {
            traits[company] = trait = (dice.Next(), dice.Next(), dice.Next());
        }

        var (business, fuel) = (company.Business, trait.Fuel);
        var (isProducer, isMultiUtility) = (
            business.Sector == "Oil & Gas Producers",
            business.Subsector == "Multi-utilities"
        );
        values["coal_revenue_pct"] = Percent(business.Sector == "Mining" ? (fuel - 0.5) * 60 : 0);
        values["oil_revenue_pct"] = Percent(
            isProducer ? 35 + (45 * fuel)
            : business.Sector == "Chemicals" ? (fuel - 0.6) * 40
            : 0
        );
        values["gas_revenue_pct"] = Percent(
            isProducer ? 60 - (45 * fuel)
            : isMultiUtility ? 70 * fuel
            : 0
        );
        values["high_carbon_power_revenue_pct"] = Percent(
            business.Sector == "Electricity" ? Math.Min(95, 90 * company.CarbonFactor)
            : isMultiUtility ? 30 * (1 - fuel)
            : 0
        );
        values["oecd_breach"] = Research.Flag(company.Virtue < -1.5 && trait.Conduct < 0.5);
        values["environmental_harm"] = Research.Flag(
            business.Tonnes > 300 && company.Virtue < -0.5 && trait.Conduct > 0.5
        );
        if (trait.Capital < 0.3)
        {
            values["minority_interests"] = Research.Amount(revenue * trait.Capital * 0.1);
        }
        else if (trait.Capital > 0.95)
        {
            values["preferred_shares"] = Research.Amount(revenue * 0.03);
        }
    }

    private static Value Percent(double percent) => new(Math.Round(Math.Max(0, percent)));
}
