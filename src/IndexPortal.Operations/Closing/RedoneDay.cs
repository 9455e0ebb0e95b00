using IndexPortal.Engine.Levels;

namespace IndexPortal.Operations.Closing;

/// <summary>One day of a stored run, calculated again on that run's own inputs.</summary>
/// <param name="Before">The state that the day's close started from; null if the run is not one of closes.</param>
internal sealed record RedoneDay(IndexCalculator Calculator, IndexState? Before, Step Step);
