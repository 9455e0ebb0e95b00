namespace IndexPortal.Simulation;

/// <summary>A part of the world whose prices move together and whose exchanges keep the same hours.</summary>
internal enum Region
{
    Eurozone,
    OtherEurope,
    NorthAmerica,
    AsiaPacific,
}

/// <summary>A country of the demo market. Its figures are rough orders of magnitude, not real data.</summary>
/// <param name="Companies">How many companies it has at the start.</param>
/// <param name="MedianCapEur">Their median market capitalisation at the start.</param>
/// <param name="LegalForm">The last word of its companies' names.</param>
internal sealed record Country(
    string Code,
    string Currency,
    Region Region,
    int Companies,
    double MedianCapEur,
    int DividendsPerYear,
    double WithholdingPercent,
    string LegalForm
)
{
    public static IReadOnlyList<Country> All { get; } =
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

    public bool IsInEurope => Region is Region.Eurozone or Region.OtherEurope;

    public bool IsBritain => Code == "GB";

    /// <summary>Whether some of its companies list preference shares beside their ordinary ones.</summary>
    public bool HasPreferenceShares => Code is "DE" or "SE" or "IT";

    /// <summary>
    /// Whether a day on which Euronext trades is its usual holiday. A few such holidays are enough to have closes
    /// carried forward now and then.
    /// </summary>
    public bool HasHoliday(DateOnly day) =>
        Code switch
        {
            "US" => day is { Month: 7, Day: 4 } || IsThanksgiving(day),
            "GB" => IsLastMondayOfMayOrAugust(day),
            "JP" => day is { Month: 1, Day: 2 or 3 } or { Month: 5, Day: 3 or 4 },
            "AU" => day is { Month: 1, Day: 26 },
            "CH" => day is { Month: 8, Day: 1 },
            _ => false,
        };

    /// <summary>
    /// Whether it has no closes on a day. For two jubilees London moved its May holiday and traded on the usual day, so
    /// the portal's calendar expects closes then.
    /// </summary>
    public bool IsShut(DateOnly day) => HasHoliday(day) && !(IsBritain && day is { Year: 2012 or 2022, Month: 5 });

    private static bool IsThanksgiving(DateOnly day) =>
        day is { Month: 11, Day: >= 22 and <= 28, DayOfWeek: DayOfWeek.Thursday };

    private static bool IsLastMondayOfMayOrAugust(DateOnly day) =>
        day is { Month: 5 or 8, Day: >= 25, DayOfWeek: DayOfWeek.Monday };
}
