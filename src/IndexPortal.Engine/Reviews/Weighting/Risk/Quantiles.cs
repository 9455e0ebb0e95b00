namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>Finds typical values of at least one figure, which a few wild ones do not move.</summary>
internal static class Quantiles
{
    private const double ThreeQuarters = 0.75;

    public static double Median(IEnumerable<double> values)
    {
        var sorted = Sorted(values);
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>The least of the values that three quarters of them do not exceed.</summary>
    public static double UpperQuartile(IEnumerable<double> values)
    {
        var sorted = Sorted(values);
        return sorted[(int)Math.Ceiling(ThreeQuarters * sorted.Length) - 1];
    }

    private static double[] Sorted(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted;
    }
}
