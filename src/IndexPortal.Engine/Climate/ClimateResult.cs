using System.Text.Json.Serialization;

namespace IndexPortal.Engine.Climate;

/// <summary>One cut of the iterative reweighting.</summary>
/// <param name="Weight">The stock's weight after the cut.</param>
/// <param name="Waci">The index's WACI after the cut.</param>
public sealed record Cut(int Batch, string Id, double Weight, double Waci);

/// <summary>A swap of one stock for another, made because reweighting could not reach the target.</summary>
/// <param name="Out">The id of the stock that was dropped.</param>
/// <param name="In">The id of the stock that took its place.</param>
/// <param name="Waci">The WACI at which the reweighting gave up.</param>
public sealed record Replacement(string Out, string In, double Waci);

/// <summary>A review's weighted average carbon intensity (WACI) against its targets.</summary>
/// <param name="UniverseTarget">The limit relative to the universe.</param>
/// <param name="TrajectoryTarget">The limit from the index's own yearly path. Null up to and in the base year.</param>
/// <param name="HighImpactWeight">What the high climate impact section weighs in the index, 0…1.</param>
/// <param name="StartingWaci">The WACI before the first of the cuts.</param>
/// <param name="Cuts">The cuts that were made after the last replacement.</param>
public sealed record ClimateResult(
    double Waci,
    double UniverseWaci,
    double UniverseTarget,
    double? TrajectoryTarget,
    double HighImpactWeight,
    double UniverseHighImpactWeight,
    double StartingWaci,
    IReadOnlyList<Cut> Cuts,
    IReadOnlyList<Replacement> Replacements
)
{
    /// <summary>The lower of the two limits, which rule books call the double cap.</summary>
    public double Target => Math.Min(UniverseTarget, TrajectoryTarget ?? UniverseTarget);

    /// <summary>
    /// The growth in enterprise value since the base year, by which the <see cref="TrajectoryTarget"/> has been
    /// divided. It is at least 1. Null unless the path is adjusted for inflation.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Inflation { get; init; }
}
