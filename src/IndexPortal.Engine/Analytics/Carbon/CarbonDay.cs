namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>What is known of one company's carbon on one day.</summary>
/// <param name="Tonnes">Its yearly emissions of scopes 1 to 3. They can be zero.</param>
/// <param name="EnterpriseValue">Including cash, in €m and above zero.</param>
/// <param name="MarketCap">In €m and above zero.</param>
public sealed record CarbonFacts(double Tonnes, double EnterpriseValue, double MarketCap);

/// <summary>A constituent at one close, with its carbon.</summary>
/// <param name="Industry">Null if it has none.</param>
/// <param name="Facts">Null if any of them is missing. The company is then not covered.</param>
public sealed record CarbonHolding(string Id, string? Industry, double Weight, CarbonFacts? Facts);

/// <summary>An index and its parent after one close: all that the carbon splits need of that day.</summary>
public sealed record CarbonDay(DateOnly Date, IReadOnlyList<CarbonHolding> Index)
{
    /// <summary>Null if the parent's constituents are not known.</summary>
    public IReadOnlyList<CarbonHolding>? Parent { get; init; }

    /// <summary>The ids of those that failed one of the index's screens. Null if no review has tested them.</summary>
    public IReadOnlySet<string>? ScreenedOut { get; init; }

    /// <summary>Whether another day has the same contents, and so gives the same figures.</summary>
    public bool IsSameAs(CarbonDay other) =>
        Date == other.Date
        && AreSame(Index, other.Index)
        && AreSame(Parent, other.Parent)
        && AreSame(ScreenedOut?.Order(StringComparer.Ordinal), other.ScreenedOut?.Order(StringComparer.Ordinal));

    private static bool AreSame<T>(IEnumerable<T>? one, IEnumerable<T>? other) =>
        one is null || other is null ? one is null && other is null : one.SequenceEqual(other);
}
