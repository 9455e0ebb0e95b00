namespace IndexPortal.Engine.Reviews;

/// <summary>What one review leaves for later ones.</summary>
/// <param name="BaseWaci">The start of the decarbonisation trajectory.</param>
/// <param name="Multipliers">By group; null until a review has set them.</param>
internal sealed record ReviewMemory(
    int LaunchYear,
    double? BaseWaci = null,
    IReadOnlyDictionary<string, double>? Multipliers = null
);
