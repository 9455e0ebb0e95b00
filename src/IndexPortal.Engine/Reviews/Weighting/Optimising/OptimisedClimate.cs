using IndexPortal.Engine.Climate;

namespace IndexPortal.Engine.Reviews.Weighting.Optimising;

/// <summary>An optimisation's climate figures, in the form that every index with climate targets gives them.</summary>
internal static class OptimisedClimate
{
    /// <summary>The figures of some weights. Null if the step has no climate targets.</summary>
    public static ClimateResult? Of(Found found, double[] weights, double? inflation)
    {
        var setup = found.Trial.Setup;
        if (
            setup.PlaceOf(LimitKind.Carbon) is not { } carbon
            || setup.PlaceOf(LimitKind.ClimateImpact) is not { } impact
        )
        {
            return null;
        }

        // The target is the rule book's. An exception lets the index miss it, and does not move it.
        var share = found.Missed.Contains(carbon) ? setup.Stated[carbon] : found.Trial.Figures[carbon];
        var intensity = setup.Limits[carbon].Gauges[0];
        var highImpact = setup.Limits[impact].Gauges[0];
        var waci = Known(intensity.At(weights));
        var sizes = setup.Parent.Stocks.Select(setup.Portfolio.Ffmc).ToArray();
        var totalSize = sizes.Sum();
        return new ClimateResult(
            waci,
            UniverseWaci: Known(intensity.Parent),
            UniverseTarget: Known(share * intensity.Parent),
            TrajectoryTarget: setup.FigureOf(LimitKind.CarbonPath, setup.Stated),
            HighImpactWeight: Known(highImpact.At(weights)),
            UniverseHighImpactWeight: Known(highImpact.Parent),
            StartingWaci: Known(intensity.At(Array.ConvertAll(sizes, size => size / totalSize))),
            Cuts: [],
            Replacements: []
        )
        {
            Inflation = inflation,
        };

        double Known(double? figure) =>
            figure
            ?? throw setup.Portfolio.Refusal(
                "no stock with a weight has a carbon intensity, so the index has none. Add the missing values."
            );
    }
}
