namespace IndexPortal.Engine.Levels;

/// <summary>The forwards sold at a roll, and the levels then.</summary>
/// <param name="Level">The hedged series' level at the roll.</param>
/// <param name="Underlying">The underlying series' level at the roll.</param>
internal sealed record Hedge(
    DateOnly RolledOn,
    DateOnly NextRoll,
    double Level,
    double Underlying,
    IReadOnlyList<HedgeLeg> Legs
);

/// <summary>
/// One currency's weight and rates at a roll. The rates are units of that currency for one of the series'.
/// </summary>
internal sealed record HedgeLeg(string Currency, double Weight, double Spot, double Forward);
