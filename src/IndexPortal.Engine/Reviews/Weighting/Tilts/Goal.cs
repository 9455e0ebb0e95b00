using IndexPortal.Engine.Reviews.Fields;

namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>A <see cref="TiltTarget"/> in the numbers of one review.</summary>
/// <param name="values">Each pick's value, or null where it has none.</param>
/// <param name="isFloor">Whether the average must be at least the bound, and not at most.</param>
internal sealed class Goal(Field field, List<double?> values, double bound, bool isFloor)
{
    /// <summary>A shortfall this small is the noise of the arithmetic, as in <see cref="FinalWeights"/>.</summary>
    private const double Noise = 1e-9;

    /// <summary>What a shortfall is measured in: the bound or, if that is zero, the size of a usual value.</summary>
    private readonly double scale = bound != 0 ? Math.Abs(bound) : values.OfType<double>().Average(Math.Abs);

    /// <summary>The weighted average over those that have a value. It is not a number if they weigh nothing.</summary>
    public static double Average(IReadOnlyList<double?> values, IReadOnlyList<double> weights)
    {
        var sum = 0.0;
        var covered = 0.0;
        for (var index = 0; index < values.Count; index++)
        {
            if (values[index] is { } value)
            {
                sum += weights[index] * value;
                covered += weights[index];
            }
        }

        return sum / covered;
    }

    /// <summary>By what part the picks' weights miss the bound. It is below zero if they do better.</summary>
    public double Shortfall(IReadOnlyList<double> weights)
    {
        var excess = Average(values, weights) - bound;
        return scale == 0 ? 0 : (isFloor ? -excess : excess) / scale;
    }

    /// <summary>Says how the picks' weights miss the bound. Null if they do not.</summary>
    /// <param name="accepted">The shortfall that an exception has accepted, or 0.</param>
    public string? Miss(IReadOnlyList<double> weights, double accepted)
    {
        if (Shortfall(weights) <= accepted + (Noise * (1 + accepted)))
        {
            return null;
        }

        var average = Words.ShowBeside(Average(values, weights), bound, field.Unit);
        return $"the weighted average {field.Label} is {average} "
            + $"against a target of {(isFloor ? "at least" : "at most")} {field.Show(bound)}";
    }
}
