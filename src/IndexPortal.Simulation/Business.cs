namespace IndexPortal.Simulation;

/// <summary>
/// A line of business, with the figures that are typical of its companies. None of them is real data.
/// </summary>
/// <param name="Nace">The letter of its section in the EU's classification of economic activities.</param>
/// <param name="Share">How common it is among companies, relative to the other businesses.</param>
/// <param name="Beta">How strongly its prices follow the market.</param>
/// <param name="Yield">A year's dividends, as a part of the price.</param>
/// <param name="Tonnes">Scope 1 and 2 emissions for each €m of revenue.</param>
/// <param name="Scope3">Scope 3 emissions, as a multiple of scope 1 and 2.</param>
/// <param name="Nouns">Words for its companies' names.</param>
internal sealed record Business(
    string Industry,
    string Sector,
    string Subsector,
    string Nace,
    double Share,
    double Beta,
    double Yield,
    double Tonnes,
    double Scope3,
    string[] Nouns
)
{
    private const double HeavyEmitterTonnes = 300;

    // csharpier-ignore
    public static IReadOnlyList<Business> All { get; } =
    [
        new("Basic Materials", "Chemicals", "Specialty Chemicals", Nace: "C",
            Share: 4, Beta: 1.05, Yield: 0.026, Tonnes: 420, Scope3: 2,
            Nouns: ["Chemicals", "Polymers", "Coatings"]),
        new("Basic Materials", "Mining", "General Mining", Nace: "B",
            Share: 3, Beta: 1.3, Yield: 0.034, Tonnes: 750, Scope3: 4,
            Nouns: ["Mining", "Minerals", "Metals"]),
        new("Consumer Discretionary", "Automobiles & Parts", "Automobiles", Nace: "C",
            Share: 2, Beta: 1.25, Yield: 0.035, Tonnes: 40, Scope3: 22,
            Nouns: ["Motors", "Automotive"]),
        new("Consumer Discretionary", "Automobiles & Parts", "Tires", Nace: "C",
            Share: 1, Beta: 1.1, Yield: 0.028, Tonnes: 130, Scope3: 6,
            Nouns: ["Tyres", "Rubber"]),
        new("Consumer Discretionary", "Media", "Publishing", Nace: "J",
            Share: 3, Beta: 0.95, Yield: 0.028, Tonnes: 12, Scope3: 5,
            Nouns: ["Media", "Publishing"]),
        new("Consumer Discretionary", "Personal Goods", "Clothing & Accessories", Nace: "C",
            Share: 4, Beta: 1, Yield: 0.018, Tonnes: 16, Scope3: 9,
            Nouns: ["Brands", "Apparel"]),
        new("Consumer Discretionary", "General Retailers", "Broadline Retailers", Nace: "G",
            Share: 3, Beta: 0.9, Yield: 0.025, Tonnes: 30, Scope3: 9,
            Nouns: ["Stores", "Retail"]),
        new("Consumer Discretionary", "Travel & Leisure", "Airlines", Nace: "H",
            Share: 1.2, Beta: 1.35, Yield: 0.014, Tonnes: 1050, Scope3: 0.4,
            Nouns: ["Airways", "Air"]),
        new("Consumer Discretionary", "Travel & Leisure", "Hotels & Restaurants", Nace: "I",
            Share: 2, Beta: 1.1, Yield: 0.022, Tonnes: 110, Scope3: 3,
            Nouns: ["Hotels", "Resorts"]),
        new("Consumer Staples", "Food Producers", "Food Products", Nace: "C",
            Share: 6, Beta: 0.6, Yield: 0.027, Tonnes: 85, Scope3: 8,
            Nouns: ["Foods", "Dairy", "Beverages"]),
        new("Consumer Staples", "Tobacco", "Tobacco", Nace: "C",
            Share: 0.6, Beta: 0.55, Yield: 0.055, Tonnes: 35, Scope3: 5,
            Nouns: ["Tobacco"]),
        new("Energy", "Oil & Gas Producers", "Integrated Oil & Gas", Nace: "B",
            Share: 2.4, Beta: 1, Yield: 0.048, Tonnes: 380, Scope3: 9,
            Nouns: ["Petroleum", "Energy"]),
        new("Energy", "Oil & Gas Producers", "Exploration & Production", Nace: "B",
            Share: 2, Beta: 1.25, Yield: 0.028, Tonnes: 560, Scope3: 8,
            Nouns: ["Exploration", "Offshore"]),
        new("Financials", "Banks", "Banks", Nace: "K",
            Share: 10, Beta: 1.3, Yield: 0.043, Tonnes: 5, Scope3: 6,
            Nouns: ["Bank", "Financial", "Credit"]),
        new("Financials", "Insurance", "Life Insurance", Nace: "K",
            Share: 6, Beta: 1.15, Yield: 0.043, Tonnes: 3, Scope3: 6,
            Nouns: ["Assurance", "Life", "Re"]),
        new("Health Care", "Pharmaceuticals", "Pharmaceuticals", Nace: "C",
            Share: 6, Beta: 0.7, Yield: 0.024, Tonnes: 28, Scope3: 5,
            Nouns: ["Pharma", "Therapeutics", "Laboratories"]),
        new("Health Care", "Health Care Services", "Health Care Providers", Nace: "Q",
            Share: 3, Beta: 0.75, Yield: 0.013, Tonnes: 26, Scope3: 3,
            Nouns: ["Health", "Clinics"]),
        new("Industrials", "Industrial Engineering", "Industrial Machinery", Nace: "C",
            Share: 8, Beta: 1.15, Yield: 0.022, Tonnes: 38, Scope3: 12,
            Nouns: ["Engineering", "Industries", "Automation"]),
        new("Industrials", "Construction & Materials", "Heavy Construction", Nace: "F",
            Share: 4, Beta: 1.15, Yield: 0.03, Tonnes: 480, Scope3: 1.5,
            Nouns: ["Construction", "Cement"]),
        new("Industrials", "Aerospace & Defense", "Defense", Nace: "C",
            Share: 1.6, Beta: 1, Yield: 0.019, Tonnes: 26, Scope3: 12,
            Nouns: ["Aerospace", "Defence"]),
        new("Industrials", "Support Services", "Business Support Services", Nace: "N",
            Share: 4, Beta: 0.95, Yield: 0.022, Tonnes: 20, Scope3: 4,
            Nouns: ["Services", "Staffing"]),
        new("Real Estate", "Real Estate", "Office Property", Nace: "L",
            Share: 4, Beta: 0.95, Yield: 0.04, Tonnes: 75, Scope3: 2,
            Nouns: ["Properties", "Estates"]),
        new("Technology", "Software", "Software", Nace: "J",
            Share: 6, Beta: 1.05, Yield: 0.009, Tonnes: 9, Scope3: 4,
            Nouns: ["Software", "Systems", "Digital"]),
        new("Technology", "Hardware", "Semiconductors", Nace: "C",
            Share: 4, Beta: 1.3, Yield: 0.011, Tonnes: 70, Scope3: 4,
            Nouns: ["Semiconductor", "Microdevices"]),
        new("Telecommunications", "Telecommunications", "Mobile", Nace: "J",
            Share: 4, Beta: 0.7, Yield: 0.047, Tonnes: 42, Scope3: 3,
            Nouns: ["Telecom", "Mobile"]),
        new("Utilities", "Electricity", "Conventional Electricity", Nace: "D",
            Share: 3, Beta: 0.65, Yield: 0.044, Tonnes: 1700, Scope3: 0.6,
            Nouns: ["Power", "Electric"]),
        new("Utilities", "Gas, Water & Multi-utilities", "Multi-utilities", Nace: "D",
            Share: 2, Beta: 0.65, Yield: 0.046, Tonnes: 750, Scope3: 1.5,
            Nouns: ["Utilities", "Water"]),
    ];

    /// <summary>The names of the industries, in the order in which they first appear above.</summary>
    public static List<string> Industries { get; } = [.. All.Select(business => business.Industry).Distinct()];

    public bool IsHeavyEmitter => Tonnes > HeavyEmitterTonnes;

    /// <summary>Whether it takes oil, gas or minerals out of the ground.</summary>
    public bool IsExtractive => Nace == "B";

    public bool ProducesOilAndGas => Sector == "Oil & Gas Producers";

    public bool GeneratesElectricity => Sector == "Electricity";

    public bool IsMultiUtility => Subsector == "Multi-utilities";

    /// <summary>Whether its products alone earn a company the lowest ethical rating, M.</summary>
    public bool IsAlwaysRatedM => Subsector is "Tobacco" or "Defense";
}
