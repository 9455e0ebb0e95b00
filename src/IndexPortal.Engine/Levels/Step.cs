using IndexPortal.Engine.Reviews;

namespace IndexPortal.Engine.Levels;

/// <summary>The state after one piece of work, with the levels, adjustments and decisions that led to it.</summary>
public sealed record Step(IndexState State)
{
    public IReadOnlyList<Level> Levels { get; init; } = [];

    public IReadOnlyList<Adjustment> Adjustments { get; init; } = [];

    /// <summary>This step's part of a review's record.</summary>
    public ReviewReport? Review { get; init; }

    /// <summary>True if the review took effect with this step.</summary>
    public bool Implemented { get; init; }
}
