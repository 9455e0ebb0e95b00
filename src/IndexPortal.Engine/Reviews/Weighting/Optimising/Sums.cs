using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Makes and works out the sums of a <see cref="Problem"/>.</summary>
internal static class Sums
{
    /// <summary>The sum with a coefficient for every unknown. Those that are 0 are left out.</summary>
    public static Sum Of(double[] coefficients)
    {
        int[] places = [.. Enumerable.Range(0, coefficients.Length).Where(place => coefficients[place] != 0)];
        return new Sum(places, Array.ConvertAll(places, place => coefficients[place]));
    }

    /// <summary>The plain total of some unknowns.</summary>
    public static Sum Total(int[] places) => new(places, Array.ConvertAll(places, _ => 1.0));

    public static double At(this Sum sum, double[] weights)
    {
        var total = 0.0;
        for (var term = 0; term < sum.Places.Length; term++)
        {
            total += sum.Coefficients[term] * weights[sum.Places[term]];
        }

        return total;
    }

    /// <summary>Adds a multiple of the sum's coefficients to a list that has an entry for every unknown.</summary>
    public static void AddTo(this Sum sum, double[] coefficients, double multiple)
    {
        for (var term = 0; term < sum.Places.Length; term++)
        {
            coefficients[sum.Places[term]] += multiple * sum.Coefficients[term];
        }
    }
}
