using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Analytics;

/// <summary>One close of an index or a parent, with all that is needed to explain it.</summary>
/// <param name="Before">The state after the close before, and after any review that took effect then.</param>
/// <param name="Step">The day's close, before any review that takes effect on it.</param>
public sealed record ClosedDay(IndexCalculator Calculator, IndexState Before, Step Step)
{
    public DateOnly Date => Step.State.Date;
}
