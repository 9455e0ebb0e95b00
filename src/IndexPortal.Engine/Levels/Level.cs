namespace IndexPortal.Engine.Levels;

/// <summary>The level of one series on one day.</summary>
/// <param name="Exact">The level as it was calculated. Later levels are chained from this.</param>
public sealed record Level(DateOnly Date, string Series, double Exact)
{
    private const int PublishedDecimals = 2;

    public double Published => Decimals.Round(Exact, PublishedDecimals);
}
