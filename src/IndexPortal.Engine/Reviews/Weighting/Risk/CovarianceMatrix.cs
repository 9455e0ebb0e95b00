using IndexPortal.Engine.Market;
using NumFlat;

namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>A delivered model's covariances as they stood on the cut-off date, in the vendor's unit.</summary>
internal sealed class CovarianceMatrix
{
    /// <summary>
    /// What the rounding of a vendor's figures may do to a correlation, and so to an eigenvalue of the correlations.
    /// </summary>
    private const double Rounding = 1e-4;

    /// <summary>An eigenvalue of the correlations below this is zero but for binary noise.</summary>
    private const double Noise = 1e-10;

    private readonly ReviewScope scope;
    private readonly Dictionary<FactorPair, double> cells;

    /// <exception cref="RefusalException">If the model has no matrix that is recent enough.</exception>
    public CovarianceMatrix(ReviewScope scope, string model, int mostAgeDays)
    {
        this.scope = scope;
        var covariances = scope.Market.Covariances.GetValueOrDefault(model) ?? throw NoSuchModel(scope, model);
        var (date, latest) = covariances.On(scope.Date)
            ?? throw scope.Refusal(
                $"the risk model '{model}' has no covariances on or before {scope.Date.Iso()}. "
                    + "Add them to the covariances table."
            );
        cells = latest;
        Name = $"the risk model '{model}' of {date.Iso()}";
        Factors = [.. cells.Keys.SelectMany(Both).Distinct().Order(StringComparer.Ordinal)];
        var age = scope.Date.DayNumber - date.DayNumber;
        if (age > mostAgeDays)
        {
            throw scope.Refusal(
                $"{Name} is {Words.Count(age, "day")} old on the cut-off date, and may be at most {mostAgeDays}. "
                    + "Deliver newer covariances, or raise 'most_age_days' under 'risk'."
            );
        }
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The names of its factors, in order.</summary>
    public IReadOnlyList<string> Factors { get; }

    /// <summary>
    /// A root of the covariances of some factors: arrays in their order, whose products a × aᵀ add up to the matrix.
    /// A singular matrix has fewer arrays than factors.
    /// </summary>
    /// <exception cref="RefusalException">If a pair is missing, or the figures cannot be covariances.</exception>
    public List<double[]> Root(IReadOnlyList<string> factors)
    {
        var size = factors.Count;
        double[] volatilities = [.. factors.Select(factor => Math.Sqrt(Covariance(factor, factor, tolerance: 0)))];

        // NumFlat loses the sign of an eigenvalue. None is below -size, so with that added all are positive.
        var eigen = Correlations(factors, volatilities, addedToDiagonal: size).Evd();
        var root = new List<double[]>();
        for (var column = 0; column < size; column++)
        {
            var variance = eigen.D[column] - size;
            double[] mix = [.. eigen.V.Cols[column]];
            if (variance < -Rounding)
            {
                throw NegativeVariance(factors, mix);
            }

            if (variance > Noise)
            {
                root.Add([.. mix.Select((part, row) => volatilities[row] * part * Math.Sqrt(variance))]);
            }
        }

        return root;
    }

    private static string[] Both(FactorPair pair) => [pair.Factor, pair.Other];

    private static RefusalException NoSuchModel(ReviewScope scope, string model)
    {
        var models = scope.Market.Covariances.Keys.Order(StringComparer.Ordinal).ToList();
        var lack =
            models.Count == 0
                ? "there is no covariances table. "
                    + "Add covariances.csv with the columns date, model, factor, other_factor and covariance."
                : $"the covariances table only has {Words.Some(models)}. Add its rows."
                    + Words.Suggestion(model, models);
        return scope.Refusal($"it needs the risk model '{model}', and {lack}");
    }

    /// <summary>The correlations. With them, one tolerance suits large and small factors in any unit.</summary>
    private Mat<double> Correlations(IReadOnlyList<string> factors, double[] volatilities, double addedToDiagonal)
    {
        var matrix = new Mat<double>(factors.Count, factors.Count);
        for (var row = 0; row < factors.Count; row++)
        {
            matrix[row, row] = addedToDiagonal + (volatilities[row] > 0 ? 1 : 0);
            for (var column = 0; column < row; column++)
            {
                var most = volatilities[row] * volatilities[column];
                matrix[row, column] = Correlation(factors[column], factors[row], most);
                matrix[column, row] = matrix[row, column];
            }
        }

        return matrix;
    }

    /// <param name="most">The product of the two factors' volatilities, which no covariance can exceed.</param>
    private double Correlation(string factor, string other, double most)
    {
        var covariance = Covariance(factor, other, Rounding * most);
        if (Math.Abs(covariance) > most * (1 + Rounding))
        {
            throw scope.Refusal(
                $"{Name} is not positive semi-definite: the covariance of {factor} and {other} is "
                    + $"{covariance.Plain()}, and their variances allow at most {most.Plain()} either way. "
                    + "Correct one of the three."
            );
        }

        return most > 0 ? covariance / most : 0;
    }

    /// <summary>A pair's covariance, which may be given in either order or in both.</summary>
    private double Covariance(string factor, string other, double tolerance)
    {
        var hasOne = cells.TryGetValue(new FactorPair(factor, other), out var one);
        var hasMirror = cells.TryGetValue(new FactorPair(other, factor), out var mirror);
        if (!hasOne && !hasMirror)
        {
            var what = factor == other ? $"variance of {factor}" : $"covariance of {factor} and {other}";
            throw scope.Refusal($"{Name} has no {what}. Add its row to the covariances table, even if it is 0.");
        }

        if (!hasOne || !hasMirror)
        {
            return hasOne ? one : mirror;
        }

        if (Math.Abs(one - mirror) > tolerance)
        {
            throw scope.Refusal(
                $"{Name} is not symmetric: {factor} and {other} have the covariance {one.Plain()}, "
                    + $"but {other} and {factor} have {mirror.Plain()}. Deliver the right figure for both."
            );
        }

        return (one + mirror) / 2;
    }

    private RefusalException NegativeVariance(IReadOnlyList<string> factors, double[] mix)
    {
        var largestFirst = factors.Zip(mix).OrderByDescending(part => Math.Abs(part.Second));
        var involved = largestFirst.Where(part => Math.Abs(part.Second) > Rounding).Select(part => part.First);
        return scope.Refusal(
            $"{Name} is not positive semi-definite: a mix of {Words.Some(involved)} would have a negative variance. "
                + "Check their covariances, and that they were delivered with all their digits."
        );
    }
}
