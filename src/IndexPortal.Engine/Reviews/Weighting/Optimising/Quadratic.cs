using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>A part of the objective that ties stocks together, such as the distances of all industries.</summary>
/// <param name="Name">Words that can follow "because of".</param>
/// <param name="Fields">The names of the fields that it reads.</param>
internal sealed record Pull(string Name, IReadOnlyList<string> Fields, IReadOnlyList<Square> Squares);

/// <summary>An objective in numbers: each stock's squared difference from its centre, and the pulls.</summary>
/// <param name="Constant">What the parent's companies that are not selected add, whatever the weights.</param>
internal sealed record Quadratic(double[] Centre, double[] Curvature, IReadOnlyList<Pull> Pulls, double Constant)
{
    /// <summary>The names of the fields that the curvatures come from, beside the parent's weights.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    public IEnumerable<Square> Squares => Pulls.SelectMany(pull => pull.Squares);

    public double At(double[] weights)
    {
        var total = Constant;
        for (var place = 0; place < weights.Length; place++)
        {
            var difference = weights[place] - Centre[place];
            total += Curvature[place] * difference * difference;
        }

        foreach (var square in Squares)
        {
            var difference = square.Sum.At(weights) - square.Target;
            total += square.Weight * difference * difference;
        }

        return total;
    }
}
