namespace IndexPortal.Engine.Analytics.Carbon;

/// <summary>Rounds a waterfall's steps so that the figures add up as they are shown.</summary>
internal static class WaterfallRounding
{
    /// <summary>The units of the last of <see cref="CarbonClose.Decimals"/> in a whole.</summary>
    private const double UnitsInWhole = 100;

    /// <summary>
    /// Rounds each step, and gives any missing unit to the step that rounding has moved furthest the other way. A step
    /// of exactly zero stays zero while there is another to take it.
    /// </summary>
    /// <param name="start">Already rounded, as is <paramref name="end"/>.</param>
    public static CarbonWaterfall Between(double start, IReadOnlyList<CarbonStep> steps, double end)
    {
        var exact = steps.Select(step => step.Amount * UnitsInWhole).ToArray();
        var units = Array.ConvertAll(exact, amount => Decimals.Round(amount, decimals: 0));
        var missing = Math.Round((end - start) * UnitsInWhole) - units.Sum();
        if (Math.Abs(missing) > steps.Count + 1)
        {
            throw new InvalidOperationException("The parts of a carbon split miss its total by more than rounding.");
        }

        var sign = Math.Sign(missing);
        for (var given = 0; given < Math.Abs(missing); given++)
        {
            var taker = Enumerable
                .Range(0, steps.Count)
                .OrderBy(place => exact[place] == 0)
                .ThenByDescending(place => sign * (exact[place] - units[place]))
                .First();
            units[taker] += sign;
        }

        // Adding zero turns a negative zero into a plain one.
        var rounded = steps.Zip(units, (step, amount) => step with { Amount = (amount / UnitsInWhole) + 0.0 });
        return new CarbonWaterfall(start, [.. rounded], end);
    }
}
