namespace IndexPortal.Simulation;

internal enum Region
{
    Eurozone,
    OtherEurope,
    NorthAmerica,
    AsiaPacific,
}

/// <param name="MedianCapEur">At the start.</param>
internal sealed record Country(
    string Code,
    string Currency,
    Region Region,
    int Companies,
    double MedianCapEur,
    int DividendsPerYear,
    double WithholdingPercent,
    string LegalForm
);

/// <param name="Share">Of the number of companies.</param>
/// <param name="Tonnes">Scope 1 and 2 emissions for each €m of revenue.</param>
/// <param name="Scope3">As a multiple of those.</param>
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
    params string[] Nouns
);

/// <summary>Rough orders of magnitude for an invented market. None of it is data.</summary>
internal static class World
{
    public static IReadOnlyList<Country> Countries { get; } =
    [
        new("FR", "EUR", Region.Eurozone, 90, 5e9, 1, 25, "SA"),
        new("DE", "EUR", Region.Eurozone, 85, 5e9, 1, 26.375, "AG"),
        new("NL", "EUR", Region.Eurozone, 38, 5e9, 2, 15, "NV"),
        new("IT", "EUR", Region.Eurozone, 40, 3.5e9, 1, 26, "SpA"),
        new("ES", "EUR", Region.Eurozone, 36, 4e9, 2, 19, "SA"),
        new("BE", "EUR", Region.Eurozone, 17, 3e9, 1, 30, "NV"),
        new("FI", "EUR", Region.Eurozone, 17, 3e9, 1, 20, "Oyj"),
        new("IE", "EUR", Region.Eurozone, 10, 3e9, 2, 25, "plc"),
        new("AT", "EUR", Region.Eurozone, 9, 2e9, 1, 27.5, "AG"),
        new("PT", "EUR", Region.Eurozone, 6, 2.5e9, 1, 25, "SA"),
        new("GB", "GBX", Region.OtherEurope, 115, 5.5e9, 2, 0, "plc"),
        new("CH", "CHF", Region.OtherEurope, 45, 6e9, 1, 35, "AG"),
        new("SE", "SEK", Region.OtherEurope, 36, 3.5e9, 1, 30, "AB"),
        new("DK", "DKK", Region.OtherEurope, 17, 3.5e9, 1, 27, "A/S"),
        new("NO", "NOK", Region.OtherEurope, 14, 3e9, 1, 25, "ASA"),
        new("US", "USD", Region.NorthAmerica, 190, 19e9, 4, 30, "Inc."),
        new("CA", "CAD", Region.NorthAmerica, 35, 8e9, 4, 25, "Corp."),
        new("JP", "JPY", Region.AsiaPacific, 90, 9e9, 2, 15.315, "Co."),
        new("AU", "AUD", Region.AsiaPacific, 32, 7e9, 2, 30, "Ltd"),
        new("HK", "HKD", Region.AsiaPacific, 14, 7e9, 2, 0, "Ltd"),
    ];

    public static IReadOnlyList<Business> Businesses { get; } =
    [
        new(
            "Basic Materials",
            "Chemicals",
            "Specialty Chemicals",
            "C",
            4,
            1.05,
            0.026,
            420,
            2,
            "Chemicals",
            "Polymers",
            "Coatings"
        ),
        new("Basic Materials", "Mining", "General Mining", "B", 3, 1.3, 0.034, 750, 4, "Mining", "Minerals", "Metals"),
        new(
            "Consumer Discretionary",
            "Automobiles & Parts",
            "Automobiles",
            "C",
            2,
            1.25,
            0.035,
            40,
            22,
            "Motors",
            "Automotive"
        ),
        new("Consumer Discretionary", "Automobiles & Parts", "Tires", "C", 1, 1.1, 0.028, 130, 6, "Tyres", "Rubber"),
        new("Consumer Discretionary", "Media", "Publishing", "J", 3, 0.95, 0.028, 12, 5, "Media", "Publishing"),
        new(
            "Consumer Discretionary",
            "Personal Goods",
            "Clothing & Accessories",
            "C",
            4,
            1,
            0.018,
            16,
            9,
            "Brands",
            "Apparel"
        ),
        new(
            "Consumer Discretionary",
            "General Retailers",
            "Broadline Retailers",
            "G",
            3,
            0.9,
            0.025,
            30,
            9,
            "Stores",
            "Retail"
        ),
        new(
            "Consumer Discretionary",
            "Travel & Leisure",
            "Airlines",
            "H",
            1.2,
            1.35,
            0.014,
            1050,
            0.4,
            "Airways",
            "Air"
        ),
        new(
            "Consumer Discretionary",
            "Travel & Leisure",
            "Hotels & Restaurants",
            "I",
            2,
            1.1,
            0.022,
            110,
            3,
            "Hotels",
            "Resorts"
        ),
        new(
            "Consumer Staples",
            "Food Producers",
            "Food Products",
            "C",
            6,
            0.6,
            0.027,
            85,
            8,
            "Foods",
            "Dairy",
            "Beverages"
        ),
        new("Consumer Staples", "Tobacco", "Tobacco", "C", 0.6, 0.55, 0.055, 35, 5, "Tobacco"),
        new("Energy", "Oil & Gas Producers", "Integrated Oil & Gas", "B", 2.4, 1, 0.048, 380, 9, "Petroleum", "Energy"),
        new(
            "Energy",
            "Oil & Gas Producers",
            "Exploration & Production",
            "B",
            2,
            1.25,
            0.028,
            560,
            8,
            "Exploration",
            "Offshore"
        ),
        new("Financials", "Banks", "Banks", "K", 10, 1.3, 0.043, 5, 6, "Bank", "Financial", "Credit"),
        new("Financials", "Insurance", "Life Insurance", "K", 6, 1.15, 0.043, 3, 6, "Assurance", "Life", "Re"),
        new(
            "Health Care",
            "Pharmaceuticals",
            "Pharmaceuticals",
            "C",
            6,
            0.7,
            0.024,
            28,
            5,
            "Pharma",
            "Therapeutics",
            "Laboratories"
        ),
        new(
            "Health Care",
            "Health Care Services",
            "Health Care Providers",
            "Q",
            3,
            0.75,
            0.013,
            26,
            3,
            "Health",
            "Clinics"
        ),
        new(
            "Industrials",
            "Industrial Engineering",
            "Industrial Machinery",
            "C",
            8,
            1.15,
            0.022,
            38,
            12,
            "Engineering",
            "Industries",
            "Automation"
        ),
        new(
            "Industrials",
            "Construction & Materials",
            "Heavy Construction",
            "F",
            4,
            1.15,
            0.03,
            480,
            1.5,
            "Construction",
            "Cement"
        ),
        new("Industrials", "Aerospace & Defense", "Defense", "C", 1.6, 1, 0.019, 26, 12, "Aerospace", "Defence"),
        new(
            "Industrials",
            "Support Services",
            "Business Support Services",
            "N",
            4,
            0.95,
            0.022,
            20,
            4,
            "Services",
            "Staffing"
        ),
        new("Real Estate", "Real Estate", "Office Property", "L", 4, 0.95, 0.04, 75, 2, "Properties", "Estates"),
        new("Technology", "Software", "Software", "J", 6, 1.05, 0.009, 9, 4, "Software", "Systems", "Digital"),
        new("Technology", "Hardware", "Semiconductors", "C", 4, 1.3, 0.011, 70, 4, "Semiconductor", "Microdevices"),
        new("Telecommunications", "Telecommunications", "Mobile", "J", 4, 0.7, 0.047, 42, 3, "Telecom", "Mobile"),
        new(
            "Utilities",
            "Electricity",
            "Conventional Electricity",
            "D",
            3,
            0.65,
            0.044,
            1700,
            0.6,
            "Power",
            "Electric"
        ),
        new(
            "Utilities",
            "Gas, Water & Multi-utilities",
            "Multi-utilities",
            "D",
            2,
            0.65,
            0.046,
            750,
            1.5,
            "Utilities",
            "Water"
        ),
    ];

    /// <summary>Units per euro that each rate drifts round, its daily deviation, and its interest rate over the euro's.</summary>
    public static IReadOnlyList<(string Code, double Level, double Deviation, double Carry)> Currencies { get; } =
    [
        ("USD", 1.22, 0.0055, 0.011),
        ("GBP", 0.82, 0.0045, 0.01),
        ("CHF", 1.2, 0.0035, -0.011),
        ("SEK", 9.9, 0.004, 0.001),
        ("DKK", 7.45, 0.0001, 0),
        ("NOK", 9.3, 0.0045, 0.012),
        ("CAD", 1.47, 0.005, 0.009),
        ("JPY", 131, 0.0065, -0.012),
        ("AUD", 1.56, 0.0055, 0.02),
        ("HKD", 9.5, 0.0055, 0.008),
    ];

    /// <summary>The market's rough path, and how nervous it is from each date on.</summary>
    public static IReadOnlyList<(DateOnly Date, double Level, double Nerves)> Path { get; } =
    [
        (new(2003, 12, 1), 1, 0.75),
        (new(2007, 7, 16), 1.7, 1.3),
        (new(2008, 9, 1), 1.25, 2.8),
        (new(2008, 11, 20), 0.85, 2),
        (new(2009, 3, 9), 0.74, 1.4),
        (new(2010, 4, 15), 1.2, 1.1),
        (new(2011, 7, 1), 1.24, 1.9),
        (new(2011, 10, 3), 0.98, 1.1),
        (new(2013, 1, 2), 1.25, 0.8),
        (new(2015, 4, 15), 1.8, 1.3),
        (new(2016, 2, 11), 1.4, 0.75),
        (new(2018, 1, 23), 1.82, 0.9),
        (new(2018, 12, 24), 1.53, 0.8),
        (new(2020, 2, 19), 2.05, 3.2),
        (new(2020, 3, 18), 1.28, 1.6),
        (new(2020, 6, 8), 1.72, 1),
        (new(2022, 1, 4), 2.32, 1.4),
        (new(2022, 9, 29), 1.85, 0.8),
        (new(2025, 3, 3), 2.7, 1.7),
        (new(2025, 4, 9), 2.3, 0.9),
        (new(2025, 12, 31), 2.8, 0.85),
        (new(2200, 1, 1), 2.8 * 2500, 1),
    ];

    /// <summary>A few of each market's own holidays, so that closes are sometimes carried forward.</summary>
    public static bool IsHoliday(Country country, DateOnly day) =>
        country.Code switch
        {
            "US" => day is { Month: 7, Day: 4 } or { Month: 11, Day: >= 22 and <= 28, DayOfWeek: DayOfWeek.Thursday },
            "GB" => day is { Month: 5 or 8, Day: >= 25, DayOfWeek: DayOfWeek.Monday },
            "JP" => day is { Month: 1, Day: 2 or 3 } or { Month: 5, Day: 3 or 4 },
            "AU" => day is { Month: 1, Day: 26 },
            "CH" => day is { Month: 8, Day: 1 },
            _ => false,
        };
}
