namespace IndexPortal.Engine.Analytics.Attribution;

/// <summary>What one side has in a company or a group during one leg.</summary>
internal struct Exposure
{
    public double Weight;
    public double Contribution;

    /// <summary>The return on it. Null if the side holds none.</summary>
    public readonly double? Return => Weight > 0 ? Contribution / Weight : null;

    /// <summary>A contribution without any weight, as from a share that opened at no value.</summary>
    public readonly double Windfall => Weight > 0 ? 0 : Contribution;

    public void Add(double weight, double contribution)
    {
        Weight += weight;
        Contribution += contribution;
    }
}
