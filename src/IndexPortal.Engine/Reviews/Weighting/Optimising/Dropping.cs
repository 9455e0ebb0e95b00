using IndexPortal.Engine.Optimisation;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>Solves for given figures, and drops the stocks under the least weight until none is left.</summary>
/// <remarks>
/// "Nothing or at least so much" is no limit that a solver of this kind can take, so this is a stated procedure. Its
/// weights are proven the best for the stocks that it keeps, but another choice of stocks may be better still.
/// </remarks>
internal static class Dropping
{
    /// <summary>The last trial. It has no solution if the limits conflict, or if the procedure is stuck.</summary>
    public static Trial Run(Setup setup, double?[] figures)
    {
        // A stock that an exception includes is never dropped for being under the least weight.
        var hasLeastWeight = setup.FigureOf(LimitKind.LeastWeight, figures) > 0;
        var stocks = Enumerable.Range(0, setup.StockCount);
        Fate[] fates = [.. stocks.Select(stock => hasLeastWeight && setup.IsIncluded(stock) ? Fate.Raised : Fate.Open)];
        var trial = Trial.Run(setup, figures, fates);
        while (trial.Solution is { } solution && TooLight(trial, solution) is { Count: > 0 } light)
        {
            trial = Settle(trial, light);
        }

        return trial;
    }

    /// <summary>The stocks under the least weight, the lightest first. Of two alike, the smaller company is.</summary>
    private static List<int> TooLight(Trial trial, Solution solution)
    {
        var setup = trial.Setup;
        var least = setup.LeastWeight(trial.Figures);
        return
        [
            .. Enumerable
                .Range(0, setup.StockCount)
                .Where(stock => trial.Fates[stock] == Fate.Open && !trial.Bounds.IsOut[stock])
                .Where(stock => FinalWeights.Exceeds(least, solution.X[stock]))
                .OrderBy(stock => Decimals.Round(solution.X[stock], CompanyWeight.WeightDecimals))
                .ThenBy(stock => setup.Parent.Weights[stock]),
        ];
    }

    /// <summary>
    /// Drops them all or, if that leaves no solution, the lighter half, and so on. If not even the lightest can go, it
    /// is raised to the least weight.
    /// </summary>
    private static Trial Settle(Trial trial, List<int> light)
    {
        for (var count = light.Count; count > 0; count /= 2)
        {
            var without = With(trial, light[..count], Fate.Dropped);
            if (without.Solution is not null)
            {
                return without;
            }
        }

        return With(trial, [light[0]], Fate.Raised);
    }

    private static Trial With(Trial trial, List<int> stocks, Fate fate)
    {
        Fate[] fates = [.. trial.Fates];
        foreach (var stock in stocks)
        {
            fates[stock] = fate;
        }

        return Trial.Run(trial.Setup, trial.Figures, fates);
    }
}
