namespace IndexPortal.Simulation;

/// <summary>How the rate of a currency other than the euro behaves. None of the figures is real data.</summary>
/// <param name="Level">The units per euro that the rate drifts around.</param>
/// <param name="Deviation">The standard deviation of its daily moves.</param>
/// <param name="Carry">Its yearly interest rate less the euro's, which sets the forward rate.</param>
internal sealed record ForeignCurrency(string Code, double Level, double Deviation, double Carry)
{
    public static IReadOnlyList<ForeignCurrency> All { get; } =
    [
        new("USD", Level: 1.22, Deviation: 0.0055, Carry: 0.011),
        new("GBP", Level: 0.82, Deviation: 0.0045, Carry: 0.01),
        new("CHF", Level: 1.2, Deviation: 0.0035, Carry: -0.011),
        new("SEK", Level: 9.9, Deviation: 0.004, Carry: 0.001),
        new("DKK", Level: 7.45, Deviation: 0.0001, Carry: 0),
        new("NOK", Level: 9.3, Deviation: 0.0045, Carry: 0.012),
        new("CAD", Level: 1.47, Deviation: 0.005, Carry: 0.009),
        new("JPY", Level: 131, Deviation: 0.0065, Carry: -0.012),
        new("AUD", Level: 1.56, Deviation: 0.0055, Carry: 0.02),
        new("HKD", Level: 9.5, Deviation: 0.0055, Carry: 0.008),
    ];
}
