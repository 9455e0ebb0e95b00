using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Reviews;

/// <summary>What one review leaves for later ones. It is stored with the index's state.</summary>
/// <param name="BaseWaci">The start of the decarbonisation trajectory. Null until the base year's review.</param>
/// <param name="Multipliers">The multiplier of each group. Null until a review has set them.</param>
internal sealed record ReviewMemory(
    int LaunchYear,
    double? BaseWaci = null,
    IReadOnlyDictionary<string, double>? Multipliers = null
)
{
    /// <summary>
    /// The parent's mean enterprise value at the review that set the <see cref="BaseWaci"/>. Null unless the path is
    /// adjusted for inflation.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BaseEnterpriseValue { get; init; }
}
