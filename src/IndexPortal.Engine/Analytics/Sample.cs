namespace IndexPortal.Engine.Analytics;

/// <summary>Sample statistics, which divide by n − 1. Each is null with fewer than two observations.</summary>
internal static class Sample
{
    public static double? Covariance(double[] a, double[] b)
    {
        if (a.Length < 2)
        {
            return null;
        }

        var meanA = a.Average();
        var meanB = b.Average();
        var products = a.Zip(b, (x, y) => (x - meanA) * (y - meanB));
        return products.Sum() / (a.Length - 1);
    }

    public static double? Deviation(double[] values) =>
        Covariance(values, values) is { } variance ? Math.Sqrt(variance) : null;
}
