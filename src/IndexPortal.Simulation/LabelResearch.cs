using IndexPortal.Engine.Market;

namespace IndexPortal.Simulation;

/// <summary>
/// Invents the research that the EU climate labels ask for. It has dice of its own, so no other simulated value
/// depends on it.
/// </summary>
internal sealed class LabelResearch
{
    private readonly Dice dice = new(seed: 2020_1818);
    private readonly Dictionary<Company, Traits> traitsByCompany = [];

    /// <summary>Adds the labels' fields to the other values of a company's report.</summary>
    /// <param name="revenue">The company's revenue in €m.</param>
    public void Add(Company company, double revenue, Dictionary<string, Value> values)
    {
        var traits = TraitsOf(company);
        values["coal_revenue_pct"] = Percent(CoalPercent(company.Business, traits.Fuel));
        values["oil_revenue_pct"] = Percent(OilPercent(company.Business, traits.Fuel));
        values["gas_revenue_pct"] = Percent(GasPercent(company.Business, traits.Fuel));
        values["high_carbon_power_revenue_pct"] = Percent(HighCarbonPowerPercent(company, traits.Fuel));
        AddConduct(company, traits.Conduct, values);
        AddCapital(revenue, traits.Capital, values);
        AddProhibitedWeapons(traits.Conduct, values);
    }

    /// <summary>Half of the makers of controversial weapons make prohibited ones. No dice are thrown.</summary>
    private static void AddProhibitedWeapons(double conduct, Dictionary<string, Value> values)
    {
        const double middle = 0.5;
        var makesControversial = values["controversial_weapons"].Text == Research.Flag(set: true).Text;
        values["prohibited_weapons"] = Research.Flag(makesControversial && conduct < middle);
    }

    /// <summary>The half of the miners with the dirtier fuel sell coal.</summary>
    private static double CoalPercent(Business business, double fuel)
    {
        const double sellsAboveFuel = 0.5;
        const double percentPerFuel = 60;
        return business.Sector == "Mining" ? (fuel - sellsAboveFuel) * percentPerFuel : 0;
    }

    /// <summary>Producers sell oil, and so do some makers of chemicals.</summary>
    private static double OilPercent(Business business, double fuel)
    {
        const double leastOfProducer = 35;
        const double rangeOfProducer = 45;
        if (business.ProducesOilAndGas)
        {
            return leastOfProducer + (rangeOfProducer * fuel);
        }

        const double sellsAboveFuel = 0.6;
        const double percentPerFuel = 40;
        return business.Sector == "Chemicals" ? (fuel - sellsAboveFuel) * percentPerFuel : 0;
    }

    /// <summary>A producer sells the less gas the more oil it sells. Multi-utilities sell gas too.</summary>
    private static double GasPercent(Business business, double fuel)
    {
        const double mostOfProducer = 60;
        const double rangeOfProducer = 45;
        if (business.ProducesOilAndGas)
        {
            return mostOfProducer - (rangeOfProducer * fuel);
        }

        const double mostOfMultiUtility = 70;
        return business.IsMultiUtility ? mostOfMultiUtility * fuel : 0;
    }

    private static double HighCarbonPowerPercent(Company company, double fuel)
    {
        const double usualOfGenerator = 90;
        const double mostOfGenerator = 95;
        if (company.Business.GeneratesElectricity)
        {
            return Math.Min(mostOfGenerator, usualOfGenerator * company.CarbonFactor);
        }

        const double mostOfMultiUtility = 30;
        return company.Business.IsMultiUtility ? mostOfMultiUtility * (1 - fuel) : 0;
    }

    private static void AddConduct(Company company, double conduct, Dictionary<string, Value> values)
    {
        const double middle = 0.5;
        var breachesGuidelines = company.Virtue < -1.5 && conduct < middle;
        var harmsEnvironment = company.Business.IsHeavyEmitter && company.Virtue < -0.5 && conduct > middle;
        values["oecd_breach"] = Research.Flag(breachesGuidelines);
        values["environmental_harm"] = Research.Flag(harmsEnvironment);
    }

    private static void AddCapital(double revenue, double capital, Dictionary<string, Value> values)
    {
        const double minoritiesPerRevenue = 0.1;
        const double preferredPerRevenue = 0.03;
        var hasMinorities = capital < 0.3;
        var hasPreferredShares = capital > 0.95;
        if (hasMinorities)
        {
            values["minority_interests"] = Research.Amount(revenue * capital * minoritiesPerRevenue);
        }
        else if (hasPreferredShares)
        {
            values["preferred_shares"] = Research.Amount(revenue * preferredPerRevenue);
        }
    }

    private static Value Percent(double percent) => new(Math.Round(Math.Max(0, percent)));

    private Traits TraitsOf(Company company)
    {
        if (!traitsByCompany.TryGetValue(company, out var traits))
        {
            traits = new Traits(Fuel: dice.Next(), Conduct: dice.Next(), Capital: dice.Next());
            traitsByCompany[company] = traits;
        }

        return traits;
    }

    /// <summary>Three numbers from 0 to 1 that are drawn once for a company, so that its reports agree.</summary>
    /// <param name="Fuel">Sets its mix of fuels.</param>
    /// <param name="Conduct">Sets which kind of wrong it does, if its virtue is low.</param>
    /// <param name="Capital">Sets whether it has minority interests or preferred shares.</param>
    private sealed record Traits(double Fuel, double Conduct, double Capital);
}
