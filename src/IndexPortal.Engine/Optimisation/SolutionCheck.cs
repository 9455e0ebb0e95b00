namespace IndexPortal.Engine.Optimisation;

/// <summary>Checks a solution, for <see cref="AnswerCheck"/>.</summary>
/// <remarks>
/// The problem is convex, so the conditions of Karush, Kuhn and Tucker prove that x is the best: it meets every bound
/// and limit, only those that bind have a price, and the prices offset the objective's slope in every unknown.
/// Each test is written so that NaN fails it.
/// </remarks>
internal sealed class SolutionCheck(Problem problem, Solution solution, double[] magnitudes)
{
    /// <summary>The part of its size by which a limit may be missed. Bounds must hold exactly.</summary>
    private const double LimitTolerance = 1e-11;

    /// <summary>The part of its terms by which the objective's slope may be in doubt.</summary>
    private const double SlopeTolerance = 2e-12;

    /// <summary>
    /// The same for what the prices add. It is smaller, so that large prices that cancel hide little.
    /// </summary>
    private const double PriceTolerance = 5e-14;

    /// <summary>However large they are, prices may excuse no error over this part of all unknowns together.</summary>
    private const double MostHidden = 1e-6;

    /// <summary>
    /// An unknown counts in a size with at least this part of the mean, so that a sum of zeros has one.
    /// </summary>
    private const double LeastPartOfMean = 0.01;

    private readonly double[] x = solution.X;
    private readonly double totalMagnitude = magnitudes.Sum();

    public static string? Fault(Problem problem, Solution solution)
    {
        var count = problem.Centre.Length;
        var isComplete =
            AreFinite(solution.X, count)
            && AreFinite(solution.BoundPrices, count)
            && AreFinite(solution.LimitPrices, problem.Limits.Count)
            && double.IsFinite(solution.DistancePrice);
        if (!isComplete)
        {
            return "a number of the solution is missing or not finite";
        }

        var check = new SolutionCheck(problem, solution, Magnitudes(problem, solution.X));
        return check.BoundFault() ?? check.LimitFault() ?? check.DistanceFault() ?? check.SlopeFault();
    }

    private static bool AreFinite(double[] numbers, int count) =>
        numbers.Length == count && Array.TrueForAll(numbers, double.IsFinite);

    /// <summary>The scale of each unknown. A centre or a start counts only as far as the bounds reach.</summary>
    private static double[] Magnitudes(Problem problem, double[] x)
    {
        var magnitudes = new double[x.Length];
        var total = 0.0;
        for (var place = 0; place < x.Length; place++)
        {
            var reach = Math.Max(Math.Abs(problem.Least[place]), Math.Abs(problem.Most[place]));
            magnitudes[place] = Math.Abs(x[place]) + Math.Min(Math.Abs(problem.Distance?.From[place] ?? 0), reach);
            total += magnitudes[place] + Math.Min(Math.Abs(problem.Centre[place]), reach);
        }

        return Array.ConvertAll(magnitudes, magnitude => magnitude + (LeastPartOfMean * total / x.Length));
    }

    /// <summary>Says what is wrong with a value that has a price and two ends, or null.</summary>
    private static string? RangeFault(double value, double least, double most, double price, double tolerance)
    {
        var isWithin = double.IsFinite(tolerance) && value >= least - tolerance && value <= most + tolerance;
        if (!isWithin)
        {
            return "is not met";
        }

        var isPricedRightly = price == 0 || Math.Abs(value - (price > 0 ? most : least)) <= tolerance;
        return isPricedRightly ? null : "has a price at an end that does not bind";
    }

    private string? BoundFault()
    {
        for (var place = 0; place < x.Length; place++)
        {
            var price = solution.BoundPrices[place];
            if (RangeFault(x[place], problem.Least[place], problem.Most[place], price, tolerance: 0) is { } fault)
            {
                return $"the bound of unknown {place} {fault}";
            }
        }

        return null;
    }

    private string? LimitFault()
    {
        for (var place = 0; place < problem.Limits.Count; place++)
        {
            var limit = problem.Limits[place];
            var (value, size) = Measure(limit.Sum);
            var price = solution.LimitPrices[place];
            if (RangeFault(value, limit.Least, limit.Most, price, LimitTolerance * size) is { } fault)
            {
                return $"limit {place} {fault}";
            }
        }

        return null;
    }

    private string? DistanceFault()
    {
        if (problem.Distance is not { } limit)
        {
            return solution.DistancePrice == 0 ? null : "the distance has a price but no limit";
        }

        var distance = x.Select((value, place) => Math.Abs(value - limit.From[place])).Sum();
        var tolerance = LimitTolerance * (totalMagnitude + distance);
        var fault = RangeFault(distance, double.NegativeInfinity, limit.Most, solution.DistancePrice, tolerance);
        return fault is null ? null : $"the limit on the distance {fault}";
    }

    private string? SlopeFault()
    {
        var slopes = new Tally[x.Length];
        var doubts = new Tally[x.Length];
        foreach (var square in problem.Squares)
        {
            var (value, size) = Measure(square.Sum);
            var doubt = SlopeTolerance * (size + Math.Abs(square.Target));
            Tally.AddToEach(slopes, square.Sum, 2 * square.Weight * (value - square.Target));
            Tally.AddToEach(doubts, square.Sum, 2 * square.Weight * doubt);
        }

        foreach (var (limit, price) in problem.Limits.Zip(solution.LimitPrices))
        {
            Tally.AddToEach(slopes, limit.Sum, price);
        }

        for (var place = 0; place < x.Length; place++)
        {
            if (!IsBalanced(place, slopes[place], doubts[place].Size))
            {
                return $"unknown {place} is not at its best value";
            }
        }

        return null;
    }

    private bool IsBalanced(int place, Tally slope, double doubtOfSquares)
    {
        var curvature = problem.Curvature[place];
        var centre = problem.Centre[place];
        slope.Add(2 * curvature * (x[place] - centre));
        slope.Add(solution.BoundPrices[place]);

        // At its start, the distance's price can offset a slope of either sign.
        var from = problem.Distance?.From[place] ?? x[place];
        var price = solution.DistancePrice;
        slope.Add(x[place] == from ? Math.Clamp(-slope.Value, -price, price) : Math.CopySign(price, x[place] - from));

        var ownDoubt = SlopeTolerance * 2 * curvature * (magnitudes[place] + Math.Abs(centre));
        var ownPrices = Math.Abs(solution.BoundPrices[place]) + price;
        var mostDoubtOfPrices = (2 * curvature * MostHidden * totalMagnitude) + (PriceTolerance * ownPrices);
        var doubt = ownDoubt + doubtOfSquares + Math.Min(PriceTolerance * slope.Size, mostDoubtOfPrices);
        return curvature > 0 && double.IsFinite(doubt) && Math.Abs(slope.Value) <= doubt;
    }

    private (double Value, double Size) Measure(Sum sum)
    {
        var value = new Tally();
        var size = 0.0;
        for (var term = 0; term < sum.Places.Length; term++)
        {
            value.Add(sum.Coefficients[term] * x[sum.Places[term]]);
            size += Math.Abs(sum.Coefficients[term]) * magnitudes[sum.Places[term]];
        }

        return (value.Value, size);
    }
}
