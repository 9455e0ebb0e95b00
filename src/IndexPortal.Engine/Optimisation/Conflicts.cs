namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// Limits that no x within the bounds can meet together, though it can if any one of them is left out.
/// </summary>
/// <param name="Limits">The limits, by their place in the problem, in rising order.</param>
/// <param name="HasDistance">Whether the distance limit is one of them.</param>
/// <param name="LowerBounds">The unknowns whose lower bounds the conflict rests on, in rising order.</param>
/// <param name="UpperBounds">The unknowns whose upper bounds it rests on, in rising order.</param>
internal sealed record Conflict(int[] Limits, bool HasDistance, int[] LowerBounds, int[] UpperBounds);

/// <summary>Narrows a proof that there is no solution down to what a person needs to look at.</summary>
/// <remarks>A limit is left out only on a proof that <see cref="AnswerCheck"/> accepts, and otherwise stays.</remarks>
internal static class Conflicts
{
    /// <summary>
    /// Bounds are not named if the conflict remains with them moved out by this many times the largest.
    /// </summary>
    private const double FarAway = 1e4;

    /// <summary>A charge under this part of its terms is what rounding has left of terms that cancel.</summary>
    private const double Rounding = 1e-12;

    public static Conflict Find(Problem problem, NoSolution proof)
    {
        int[] unknowns = [.. Enumerable.Range(0, problem.Centre.Length)];
        var crossed = Array.FindAll(unknowns, place => problem.Least[place] > problem.Most[place]);
        if (crossed.Length > 0)
        {
            return new Conflict([], HasDistance: false, crossed, crossed);
        }

        for (var place = 0; place < problem.Limits.Count; place++)
        {
            if (proof.LimitMultipliers[place] != 0 && problem.Limits[place].Least > problem.Limits[place].Most)
            {
                if (Prove(problem, Only(place, problem)) is not null)
                {
                    return new Conflict([place], HasDistance: false, [], []);
                }
            }
        }

        return WithBounds(problem, Narrowed(problem, proof));
    }

    private static NoSolution Only(int place, Problem problem)
    {
        var multipliers = new double[problem.Limits.Count];
        multipliers[place] = 1;
        return new NoSolution(multipliers, DistanceMultiplier: 0);
    }

    /// <summary>
    /// Leaves out each limit in turn, last first, and goes on without it if there is still no solution.
    /// </summary>
    private static NoSolution Narrowed(Problem problem, NoSolution proof)
    {
        if (proof.DistanceMultiplier != 0)
        {
            proof = Prove(problem, proof with { DistanceMultiplier = 0 }) ?? proof;
        }

        for (var place = problem.Limits.Count - 1; place >= 0; place--)
        {
            if (proof.LimitMultipliers[place] != 0)
            {
                double[] others = [.. proof.LimitMultipliers];
                others[place] = 0;
                proof = Prove(problem, proof with { LimitMultipliers = others }) ?? proof;
            }
        }

        return proof;
    }

    /// <summary>Looks for a proof that uses only the limits with a multiplier in the one given.</summary>
    private static NoSolution? Prove(Problem problem, NoSolution used)
    {
        var open = new SumLimit(new Sum([], []), double.NegativeInfinity, double.PositiveInfinity);
        var part = problem with
        {
            Squares = [],
            Limits = [.. problem.Limits.Select((limit, place) => used.LimitMultipliers[place] != 0 ? limit : open)],
            Distance = used.DistanceMultiplier != 0 ? problem.Distance : null,
        };
        return Solver.Solve(part) is NoSolution proof && AnswerCheck.Fault(part, proof) is null ? proof : null;
    }

    /// <summary>A proof may lean on bounds that it does not need, so first each kind is tried far away.</summary>
    private static Conflict WithBounds(Problem problem, NoSolution proof)
    {
        var far = FarAway * problem.Least.Concat(problem.Most).Select(Math.Abs).DefaultIfEmpty().Max();
        var loose = problem with { Most = Array.ConvertAll(problem.Most, most => most + far) };
        var withoutUpper = far > 0 ? Prove(loose, proof) : null;
        loose = withoutUpper is null ? problem : loose;
        loose = loose with { Least = Array.ConvertAll(problem.Least, least => least - far) };
        var withoutLower = far > 0 ? Prove(loose, proof) : null;

        var (lower, upper) = BoundsIn(problem, withoutLower ?? withoutUpper ?? proof);
        return new Conflict(
            [.. Enumerable.Range(0, problem.Limits.Count).Where(place => proof.LimitMultipliers[place] != 0)],
            HasDistance: proof.DistanceMultiplier != 0,
            withoutLower is null ? lower : [],
            withoutUpper is null ? upper : []
        );
    }

    /// <summary>The bounds beyond which the proof's sum would come nearer to being met.</summary>
    private static (int[] Lower, int[] Upper) BoundsIn(Problem problem, NoSolution proof)
    {
        var charges = new double[problem.Centre.Length];
        var terms = new double[charges.Length];
        foreach (var (limit, multiplier) in problem.Limits.Zip(proof.LimitMultipliers))
        {
            var row = new Row(limit.Sum.Places, limit.Sum.Coefficients, limit.Least, limit.Most);
            row.Charge(multiplier, charges);
            row.ChargeUnsigned(multiplier, terms);
        }

        var lower = new List<int>();
        var upper = new List<int>();
        var distance = proof.DistanceMultiplier;
        for (var place = 0; place < charges.Length; place++)
        {
            var from = problem.Distance?.From[place] ?? 0;
            var noise = Rounding * (terms[place] + distance);
            if (charges[place] + (problem.Least[place] > from ? distance : -distance) > noise)
            {
                lower.Add(place);
            }

            if (charges[place] + (problem.Most[place] < from ? -distance : distance) < -noise)
            {
                upper.Add(place);
            }
        }

        return ([.. lower], [.. upper]);
    }
}
