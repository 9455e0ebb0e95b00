namespace IndexPortal.Engine.Analytics;

/// <summary>Sample statistics, over n − 1. Null with fewer than two observations.</summary>
internal static class Sample
{
    public static double? Covariance(double[] a, double[] b)
    {
        if (a.Length < 2)
        {
            return null;
        }

        var (meanA, meanB) = (a.Average(), b.Average());
        return a.Zip(b, (x, y) => (x - meanA) * (y - meanB)).Sum() / (a.Length - 1);
    }

    public static double? Deviation(double[] values) =>
        Covariance(values, values) is { } variance ? Math.Sqrt(variance) : null;
}
