using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Corrections;

namespace IndexPortal.Operations.Deliveries;

/// <summary>What entering or cancelling an event would do to one index.</summary>
/// <param name="Before">The adjustments that the security's events get as things stand, and would lose.</param>
/// <param name="After">The adjustments that they would get instead.</param>
/// <param name="Correction">How published levels would change, if the day is already closed.</param>
/// <param name="Problem">Why the index could not take it.</param>
public sealed record ActionEffect(
    string Index,
    IReadOnlyList<Adjustment> Before,
    IReadOnlyList<Adjustment> After,
    CorrectionEffect? Correction,
    string? Problem
)
{
    /// <summary>
    /// Each series as things stand and as it would be, at the close by which the event has had its effect.
    /// Empty if it does not touch the index.
    /// </summary>
    public IReadOnlyList<LevelChange> Levels { get; init; } = [];

    /// <summary>Why the gate would hold a close for the supervisor; empty if it would not.</summary>
    public IReadOnlyList<string> Holds { get; init; } = [];

    /// <summary>Whether the index would stay as it is.</summary>
    public bool IsNone => Before.Count + After.Count + Levels.Count == 0 && Correction is null && Problem is null;
}
