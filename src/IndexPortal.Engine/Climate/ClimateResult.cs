namespace IndexPortal.Engine.Climate;

/// <summary>One cut of the iterative reweighting.</summary>
/// <param name="Weight">The stock's, after the cut.</param>
/// <param name="Waci">The index's, after the cut.</param>
public sealed record Cut(int Batch, string Id, double Weight, double Waci);

/// <summary>A stock swapped because reweighting could not reach the target.</summary>
/// <param name="Waci">Where the reweighting gave up.</param>
public sealed record Replacement(string Out, string In, double Waci);

/// <summary>A review's weighted average carbon intensity (WACI) against its targets.</summary>
/// <param name="UniverseTarget">The limit relative to the universe.</param>
/// <param name="TrajectoryTarget">The limit from the index's own yearly path; null up to and in the base year.</param>
/// <param name="StartingWaci">Before the first cut.</param>
/// <param name="Cuts">Of the selection that met the target.</param>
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
    /// <summary>The double cap: the lower of the two limits.</summary>
    public double Target => Math.Min(UniverseTarget, TrajectoryTarget ?? UniverseTarget);
}
