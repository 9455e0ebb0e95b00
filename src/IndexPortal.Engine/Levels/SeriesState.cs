namespace IndexPortal.Engine.Levels;

/// <summary>What one series carries from a close to the next.</summary>
/// <param name="Divisor">Its own divisor. Only a series with an adjustment coefficient of its own has one.</param>
/// <param name="Hedge">The forwards that a hedged series has open.</param>
internal sealed record SeriesState(double Level, double? Divisor = null, Hedge? Hedge = null);
