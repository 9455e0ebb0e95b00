using IndexPortal.Engine.Labels;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Checks;

/// <summary>A column of the research table, and the values that it can have.</summary>
internal sealed record ResearchField(string Name)
{
    public double Least { get; private init; } = double.NegativeInfinity;

    public double Most { get; private init; } = double.PositiveInfinity;

    /// <summary>
    /// No working company's figure falls to zero, so a zero after a number stands for a missing value.
    /// </summary>
    public bool NeverFallsToZero { get; private init; }

    /// <summary>
    /// It follows a company's trading in fuel, so it can change a hundredfold from one year to the next.
    /// </summary>
    public bool IsErratic { get; private init; }

    public bool IsPercentage => Name.EndsWith("pct", StringComparison.Ordinal);

    /// <summary>
    /// The columns that a rule book reads, with its label tests' if it has a label or climate targets.
    /// </summary>
    public static IEnumerable<ResearchField> UsedBy(RuleBook rules)
    {
        // A rule book can have a label input under another name. It is still the same kind of figure.
        var inputs = Enum.GetValues<LabelInput>();
        var usualNames = inputs.DistinctBy(rules.Label.Column).ToDictionary(rules.Label.Column, input => input.Name());
        var isLabelled = rules.Label.Claim is not null || rules.HasClimateTargets;
        var names = isLabelled ? rules.FieldNames.Union(usualNames.Keys) : rules.FieldNames;
        return names.Select(name => Describe(name, usualNames.GetValueOrDefault(name, name)));
    }

    private static ResearchField Describe(string name, string usualName) =>
        usualName switch
        {
            "scope1" or "scope2" or "scope3" or "revenue" or "energy_tj" or "disclosure_factor" => new(name)
            {
                Least = 0,
                NeverFallsToZero = true,
            },
            "oil_gas_emissions" => new(name) { Least = 0, IsErratic = true },
            "fleet_gco2_km" or "debt" or "preferred_shares" or "carbon_budget_pct" => new(name) { Least = 0 },
            "trust_metric" => new(name) { Least = 0, Most = 1 },
            _ when usualName.EndsWith("revenue_pct", StringComparison.Ordinal) => new(name) { Least = 0, Most = 100 },
            _ => new(name),
        };
}
