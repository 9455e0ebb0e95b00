namespace IndexPortal.Engine.Optimisation;

/// <summary>Tries multipliers as a proof that a problem has no solution.</summary>
internal sealed class Proofs(StandardForm form)
{
    /// <summary>Limits must miss each other by this part of their sizes. A smaller miss may be rounded input.</summary>
    private const double LeastMiss = 1e-13;

    /// <summary>The part of its terms by which an unknown's charge is taken to be in doubt.</summary>
    private const double Rounding = 2e-15;

    private readonly double[] charges = new double[form.Count];

    /// <summary>Finds a limit that cannot be met even alone, or gives null.</summary>
    public NoSolution? FromOneRow(PricedPoint point)
    {
        for (var row = 0; row < form.Rows.Length; row++)
        {
            if (!form.Rows[row].IsSquare && (point.OverMost[row] > 0 || point.OverLeast[row] < 0))
            {
                var multipliers = new double[form.Rows.Length];
                multipliers[row] = point.OverMost[row] > 0 ? 1 : -1;
                if (From(multipliers, point) is { } proof)
                {
                    return proof;
                }
            }
        }

        return null;
    }

    /// <summary>Null if the candidates prove nothing. Those of squares and of open ends are left out.</summary>
    public NoSolution? From(double[] candidates, PricedPoint point)
    {
        var multipliers = new double[candidates.Length];
        var missAtPoint = 0.0;
        for (var place = 0; place < candidates.Length; place++)
        {
            var row = form.Rows[place];
            var end = candidates[place] > 0 ? row.Most : row.Least;
            if (candidates[place] != 0 && !row.IsSquare && double.IsFinite(end))
            {
                multipliers[place] = candidates[place];
                var doubt = (LeastMiss * point.Sizes[place]) + (Rounding * Math.Abs(end));
                missAtPoint += candidates[place] * (row.Times(point.X) + row.Offset - end);
                missAtPoint -= Math.Abs(candidates[place]) * doubt;
            }
        }

        if (missAtPoint <= 0)
        {
            return null;
        }

        form.Charge(multipliers, charges);
        var holds =
            missAtPoint > GreatestGain(point, terms: null)
            && missAtPoint > GreatestGain(point, form.UnsignedCharges(multipliers));
        return holds && double.IsFinite(missAtPoint)
            ? new NoSolution(multipliers[..form.Problem.Limits.Count], form.Cuts is null ? 0 : multipliers[^1])
            : null;
    }

    /// <summary>
    /// The most by which any move within the bounds lowers the charges. With terms, rounding is added.
    /// </summary>
    private double GreatestGain(PricedPoint point, double[]? terms)
    {
        var gain = 0.0;
        for (var place = 0; place < charges.Length; place++)
        {
            var doubt = terms is null ? 0 : Rounding * terms[place];
            var least = form.Least[place];
            var most = form.Most[place];
            var down = (charges[place] * (point.X[place] - least)) + (doubt * Math.Abs(least));
            var up = (charges[place] * (point.X[place] - most)) + (doubt * Math.Abs(most));
            gain += Math.Max(down, up);
        }

        return gain;
    }
}
