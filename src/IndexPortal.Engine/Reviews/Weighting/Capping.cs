namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>Moves weight between stocks without taking any above a maximum.</summary>
internal static class Capping
{
    /// <summary>A weight this small is the noise of the sums.</summary>
    public const double Dust = 1e-14;

    /// <summary>Cuts the stocks that are above the maximum, and gives the surplus to the others pro rata.</summary>
    /// <returns>The weight that did not fit.</returns>
    public static double Cap(IReadOnlyList<Pick> picks, double max)
    {
        var surplus = 0.0;
        foreach (var pick in picks.Where(pick => pick.Weight > max))
        {
            surplus += pick.Weight - max;
            pick.Weight = max;
        }

        return Spread(surplus, picks, max, pick => pick.Weight);
    }

    /// <summary>
    /// Shares out an amount of weight in proportion. What would take a stock past the maximum is shared out again.
    /// </summary>
    /// <returns>The weight that did not fit.</returns>
    public static double Spread(double amount, IEnumerable<Pick> receivers, double max, Func<Pick, double> proportion)
    {
        var open = receivers.Where(pick => HasRoom(pick, max) && proportion(pick) > 0).ToList();

        // A round leaves something over only by filling a stock, so there are no more rounds than stocks.
        var left = amount;
        while (left > 0 && open.Count > 0)
        {
            var perUnit = left / open.Sum(proportion);
            left = 0;
            foreach (var pick in open)
            {
                var weight = pick.Weight + (perUnit * proportion(pick));
                left += Math.Max(0, weight - max);
                pick.Weight = Math.Min(weight, max);
            }

            open.RemoveAll(pick => !HasRoom(pick, max));
        }

        return left > Dust ? left : 0;
    }

    public static bool HasRoom(Pick pick, double max) => pick.Weight < max - Dust;

    /// <summary>The cause of a refusal for a cap that leaves weight over.</summary>
    public static string DoesNotFit(double left, int stocks, double max) =>
        $"{Words.Count(stocks, "stock")} capped at {max.Percent()} cannot hold the weight: "
        + $"{left.Percent()} is left over.";
}
