namespace IndexPortal.Engine.Levels;

/// <summary>What one series carries from a close to the next.</summary>
/// <param name="Divisor">Its own divisor. Only a series with an adjustment coefficient of its own has one.</param>
/// <param name="Hedge">The forwards that a hedged series has open.</param>
internal sealed record SeriesState(double Level, double? Divisor = null, Hedge? Hedge = null)
{
    /// <summary>
    /// The level that a price, net or gross series in another currency would have in the index's. It is null on the
    /// series' first day, when the two are the same, and for every other series.
    /// </summary>
    public double? Unconverted { get; init; }

    /// <summary>The series as its own formula sees it, before any conversion.</summary>
    public SeriesState BeforeConversion() =>
        Unconverted is { } level ? this with { Level = level, Unconverted = null } : this;
}
