using IndexPortal.Engine.Levels;

namespace IndexPortal.Engine.Intraday;

/// <summary>An index's levels at one moment of the day, and how much of it has traded.</summary>
/// <param name="Constituents">How many constituents there are that are not suspended.</param>
/// <param name="Traded">How many of those have a price of the day.</param>
/// <param name="TradedShare">
/// Their part of the index's value at the previous close, after the morning's adjustments.
/// </param>
public sealed record LiveValue(IReadOnlyList<Level> Levels, int Constituents, int Traded, double TradedShare);
