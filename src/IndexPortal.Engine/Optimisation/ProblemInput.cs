namespace IndexPortal.Engine.Optimisation;

/// <summary>Finds what can be said of a problem without solving it.</summary>
internal static class ProblemInput
{
    /// <summary>A limit's ends that cross by no more than this part are one number, rounded in two ways.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Says what makes the problem meaningless, or null. Places count from 0.</summary>
    public static string? Fault(Problem problem)
    {
        var count = problem.Centre.Length;
        return NumbersFault(problem.Centre, count, "centre")
            ?? NumbersFault(problem.Curvature, count, "curvature")
            ?? NumbersFault(problem.Least, count, "lower bound")
            ?? NumbersFault(problem.Most, count, "upper bound")
            ?? (Array.Exists(problem.Curvature, curvature => curvature <= 0) ? "a curvature is not above 0" : null)
            ?? FirstFault(problem.Squares, "square", square => SquareFault(square, count))
            ?? FirstFault(problem.Limits, "limit", limit => LimitFault(limit, count))
            ?? DistanceFault(problem.Distance, count);
    }

    /// <summary>Gives the proof if a bound's or a limit's least is above its most, or else null.</summary>
    public static NoSolution? CrossedEnds(Problem problem)
    {
        var multipliers = new double[problem.Limits.Count];
        for (var place = 0; place < problem.Least.Length; place++)
        {
            if (problem.Least[place] > problem.Most[place])
            {
                return new NoSolution(multipliers, DistanceMultiplier: 0);
            }
        }

        for (var place = 0; place < multipliers.Length; place++)
        {
            var limit = problem.Limits[place];
            if (limit.Least - limit.Most > Rounding * Math.Abs(limit.Most))
            {
                multipliers[place] = 1;
                return new NoSolution(multipliers, DistanceMultiplier: 0);
            }
        }

        return null;
    }

    private static string? FirstFault<T>(IReadOnlyList<T> parts, string kind, Func<T, string?> faultOf)
    {
        for (var place = 0; place < parts.Count; place++)
        {
            if (faultOf(parts[place]) is { } fault)
            {
                return $"in {kind} {place}, {fault}";
            }
        }

        return null;
    }

    private static string? SquareFault(Square square, int count)
    {
        if (!double.IsFinite(square.Target))
        {
            return "the target is not a finite number";
        }

        var hasWeight = double.IsFinite(square.Weight) && square.Weight > 0;
        return hasWeight ? SumFault(square.Sum, count) : "the weight is not a finite number above 0";
    }

    private static string? LimitFault(SumLimit limit, int count)
    {
        var hasEnds = limit.Least < double.PositiveInfinity && limit.Most > double.NegativeInfinity;
        return hasEnds ? SumFault(limit.Sum, count) : "an end is neither a finite number nor open";
    }

    private static string? DistanceFault(DistanceLimit? distance, int count)
    {
        if (distance is null)
        {
            return null;
        }

        return distance.Most > double.NegativeInfinity
            ? NumbersFault(distance.From, count, "starting point")
            : "the most distance is neither a finite number nor open";
    }

    private static string? SumFault(Sum sum, int count)
    {
        var previous = -1;
        foreach (var place in sum.Places)
        {
            if (place <= previous || place >= count)
            {
                return $"place {place} is out of order or names no unknown";
            }

            previous = place;
        }

        return NumbersFault(sum.Coefficients, sum.Places.Length, "coefficient");
    }

    private static string? NumbersFault(double[] numbers, int count, string name)
    {
        if (numbers.Length != count)
        {
            return $"there are {numbers.Length} {name}s for {count} unknowns";
        }

        for (var place = 0; place < count; place++)
        {
            if (!double.IsFinite(numbers[place]))
            {
                return $"{name} {place} is not a finite number";
            }
        }

        return null;
    }
}
