namespace IndexPortal.Engine.Optimisation;

/// <summary>A weighted sum of some of the unknowns, such as a group's weight or an average.</summary>
/// <param name="Places">The unknowns that count, by their place in the problem, in rising order.</param>
/// <param name="Coefficients">What each of them is multiplied by.</param>
internal sealed record Sum(int[] Places, double[] Coefficients);

/// <summary>A part of the objective: <c>weight × (sum − target)²</c>. The weight is above 0.</summary>
internal sealed record Square(Sum Sum, double Target, double Weight);

/// <summary>Holds a sum between two values. An open end is infinite, and equal ends make an equation.</summary>
internal sealed record SumLimit(Sum Sum, double Least, double Most);

/// <summary>Holds <c>Σ |x − from|</c> to at most a value. Turnover is such a limit.</summary>
internal sealed record DistanceLimit(double[] From, double Most);

/// <summary>
/// Asks for the x that minimises <c>Σ curvature × (x − centre)²</c> plus the <see cref="Squares"/>, within the bounds
/// and limits. Every curvature is above 0, so there is at most one answer. The bounds are finite.
/// </summary>
internal sealed record Problem(double[] Centre, double[] Curvature, double[] Least, double[] Most)
{
    public IReadOnlyList<Square> Squares { get; init; } = [];

    public IReadOnlyList<SumLimit> Limits { get; init; } = [];

    public DistanceLimit? Distance { get; init; }
}
