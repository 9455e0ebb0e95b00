namespace IndexPortal.Engine.Market;

/// <summary>An interest rate in percent a year, with the date of its row.</summary>
internal readonly record struct InterestRate(DateOnly Date, double Percent);

/// <summary>The delivered interest rates. Case is ignored in the name of a rate.</summary>
internal sealed class InterestRates(IEnumerable<KeyValuePair<string, Timeline<double>>> rates)
{
    public static InterestRates None { get; } = new([]);

    /// <summary>Each rate's rows, in percent a year.</summary>
    public IReadOnlyDictionary<string, Timeline<double>> ByName { get; } =
        new Dictionary<string, Timeline<double>>(rates, StringComparer.OrdinalIgnoreCase);

    /// <summary>The names of the rates, in order.</summary>
    public IReadOnlyList<string> Names => [.. ByName.Keys.Order(StringComparer.Ordinal)];

    /// <summary>
    /// The subject of the findings on a rate. It is not the bare name, since a rate can be called USD like a currency,
    /// and its findings must not hold the indices that only use that currency.
    /// </summary>
    public static string Subject(string name) => $"{name.ToUpperInvariant()} interest";

    /// <summary>A rate's latest row on or before the date, or null if there is none.</summary>
    public InterestRate? On(string name, DateOnly date) =>
        ByName.GetValueOrDefault(name)?.On(date) is { } row ? new InterestRate(row.Date, row.Value) : null;
}
