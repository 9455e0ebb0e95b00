namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>A score whose strength is solved for.</summary>
/// <param name="Score">Its place among the tilt's scores.</param>
/// <param name="Most">The highest strength that it may have.</param>
internal sealed record Unknown(int Score, Goal Goal, double Most);

/// <summary>
/// Solves a tilt's strengths together. In the answer each target is met exactly, or is met at a strength of 0, or is
/// missed at the highest strength. The caller tests the targets itself, so a search that fails cannot pass unseen.
/// </summary>
/// <remarks>
/// A round solves each strength in turn by halving, which is safe, but slow where targets pull against each other.
/// Newton's method then moves them all at once, for as long as that helps.
/// </remarks>
internal sealed class StrengthSolver(TiltedWeights tilted, List<Unknown> unknowns)
{
    private const double Tolerance = 1e-12;

    /// <summary>A shortfall that is only the error of a sum.</summary>
    private const double Noise = 1e-14;

    private const int MostRounds = 40;
    private const int Halvings = 50;
    private const int MostNewtonSteps = 20;
    private const int MostShortenings = 12;

    /// <summary>The change of a strength over which slopes are measured.</summary>
    private const double Nudge = 1e-6;

    /// <param name="start">Every score's strength. Those that are not unknown stay.</param>
    public double[] Solve(double[] start)
    {
        var strengths = start;
        for (var round = 0; round < MostRounds && !IsSolved(strengths); round++)
        {
            foreach (var unknown in unknowns)
            {
                strengths = With(strengths, unknown, SolveAlone(unknown, strengths));
            }

            strengths = Refine(strengths);
        }

        return strengths;
    }

    private static double[] With(double[] strengths, Unknown unknown, double strength)
    {
        double[] changed = [.. strengths];
        changed[unknown.Score] = strength;
        return changed;
    }

    /// <summary>Whether a strength is at an end of its range, and its target would push it further.</summary>
    private static bool IsAtRest(Unknown unknown, double[] strengths, double shortfall) =>
        strengths[unknown.Score] == (shortfall > 0 ? unknown.Most : 0);

    private bool IsSolved(double[] strengths) => Error(strengths) <= Tolerance;

    /// <summary>The distance from an answer.</summary>
    private double Error(double[] strengths)
    {
        var weights = tilted.At(strengths);
        return unknowns.Sum(unknown =>
        {
            var shortfall = unknown.Goal.Shortfall(weights);
            return IsAtRest(unknown, strengths, shortfall) ? 0 : Math.Abs(shortfall);
        });
    }

    /// <summary>The strength that just meets one target while the others stay, or the highest if none does.</summary>
    private double SolveAlone(Unknown unknown, double[] strengths)
    {
        if (Meets(0))
        {
            return 0;
        }

        var low = 0.0;
        var high = Math.Min(1, unknown.Most);
        while (!Meets(high))
        {
            if (high == unknown.Most)
            {
                return high;
            }

            low = high;
            high = Math.Min(2 * high, unknown.Most);
        }

        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = Meets(middle) ? (low, middle) : (middle, high);
        }

        return high;

        bool Meets(double strength) => unknown.Goal.Shortfall(tilted.At(With(strengths, unknown, strength))) <= Noise;
    }

    private double[] Refine(double[] start)
    {
        var strengths = start;
        for (var step = 0; step < MostNewtonSteps && !IsSolved(strengths); step++)
        {
            if (NewtonStep(strengths) is not { } better)
            {
                break;
            }

            strengths = better;
        }

        return strengths;
    }

    /// <summary>Strengths that are nearer to an answer, or null if Newton's method finds none.</summary>
    private double[]? NewtonStep(double[] strengths)
    {
        var weights = tilted.At(strengths);
        var free = unknowns.FindAll(unknown => !IsAtRest(unknown, strengths, unknown.Goal.Shortfall(weights)));
        var nudged = free.ConvertAll(unknown => tilted.At(With(strengths, unknown, strengths[unknown.Score] + Nudge)));
        var moves = LinearEquations.Solve([.. free.Select(unknown => Equation(unknown.Goal))]);
        var error = Error(strengths);
        for (var shortening = 0; moves is not null && shortening < MostShortenings; shortening++)
        {
            double[] tried = [.. strengths];
            foreach (var (unknown, move) in free.Zip(moves))
            {
                var moved = strengths[unknown.Score] + Math.ScaleB(move, -shortening);
                tried[unknown.Score] = Math.Clamp(moved, 0, unknown.Most);
            }

            if (Error(tried) < error)
            {
                return tried;
            }
        }

        return null;

        double[] Equation(Goal goal)
        {
            var shortfall = goal.Shortfall(weights);
            return [.. nudged.Select(other => (goal.Shortfall(other) - shortfall) / Nudge), -shortfall];
        }
    }
}
