namespace IndexPortal.Engine.Optimisation;

/// <summary>Checks a proof that there is no solution, for <see cref="AnswerCheck"/>.</summary>
/// <remarks>
/// An x that meets the limits makes <c>Σ multiplier × (sum − end)</c> at most 0. The proof holds if that is above 0
/// even when each unknown takes the value within its bounds that makes it least.
/// </remarks>
internal static class ProofCheck
{
    /// <summary>Each term is lowered by this part of its size, which is more than rounding can have added.</summary>
    private const double Rounding = 5e-16;

    public static string? Fault(Problem problem, NoSolution proof)
    {
        var multipliers = proof.LimitMultipliers;
        if (multipliers.Length != problem.Limits.Count || !multipliers.All(double.IsFinite))
        {
            return "the proof does not have a finite multiplier for each limit";
        }

        if (proof.DistanceMultiplier < 0 || (proof.DistanceMultiplier != 0 && problem.Distance is null))
        {
            return "the proof has a multiplier for the distance that no limit allows";
        }

        var hasCrossedEnds =
            problem.Least.Where((least, place) => least > problem.Most[place]).Any()
            || problem.Limits.Where((limit, place) => multipliers[place] != 0 && limit.Least > limit.Most).Any();
        return hasCrossedEnds || LeastExcess(problem, proof) > 0
            ? null
            : "the proof does not rule out every value within the bounds";
    }

    /// <summary>An open end with a multiplier makes it NaN, which is not above 0.</summary>
    private static double LeastExcess(Problem problem, NoSolution proof)
    {
        var excess = new Tally();
        var slopes = new Tally[problem.Centre.Length];
        foreach (var (limit, multiplier) in problem.Limits.Zip(proof.LimitMultipliers))
        {
            if (multiplier != 0)
            {
                excess.Add(Lowered(-multiplier * (multiplier > 0 ? limit.Most : limit.Least)));
                Tally.AddToEach(slopes, limit.Sum, multiplier);
            }
        }

        if (problem.Distance is { } distance && proof.DistanceMultiplier != 0)
        {
            excess.Add(Lowered(-proof.DistanceMultiplier * distance.Most));
        }

        for (var place = 0; place < slopes.Length; place++)
        {
            var slope = slopes[place];
            var least = problem.Least[place];
            var most = problem.Most[place];
            var from = problem.Distance?.From[place] ?? least;
            excess.Add(Math.Min(Math.Min(At(least), At(most)), At(Math.Clamp(from, least, most))));

            double At(double x) =>
                (slope.Value * x)
                - (Rounding * slope.Size * Math.Abs(x))
                + Lowered(proof.DistanceMultiplier * Math.Abs(x - from));
        }

        return excess.Value;
    }

    private static double Lowered(double term) => term - (Rounding * Math.Abs(term));
}
