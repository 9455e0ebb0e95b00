namespace IndexPortal.Engine.Levels;

/// <summary>A position at one day's close.</summary>
/// <param name="Close">The close, in <paramref name="Currency"/>.</param>
/// <param name="Rate">The index's currency for one unit of the security's.</param>
/// <param name="Weight">Its part of the index's value, from 0 to 1.</param>
public sealed record Constituent(
    string Id,
    double Shares,
    double FreeFloat,
    double Capping,
    double Close,
    string Currency,
    double Rate,
    double Weight
);
