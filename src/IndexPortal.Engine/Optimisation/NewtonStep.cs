namespace IndexPortal.Engine.Optimisation;

/// <summary>Finds the change of prices that would be right if no unknown reached or left a bound.</summary>
/// <remarks>
/// That is a small quadratic problem, since a price may be positive only at its row's upper end, and negative only at
/// the lower. It is solved as Lawson and Hanson solve least squares with signs: solve for the rows that bind, let go of
/// a row whose price reaches 0 on the way, and then bind the rows that are broken.
/// </remarks>
internal sealed class NewtonStep
{
    /// <summary>
    /// Rounding could make the rounds go in a circle. To stop early is safe: each one improves the step.
    /// </summary>
    private const int MostRoundsForEachRow = 5;

    private readonly PricedPoint point;
    private readonly Response response;
    private readonly double[] changes;
    private readonly double[] added;

    /// <summary>For each row, 1 if its upper end binds, −1 if its lower end does, and 0 if neither does.</summary>
    private readonly int[] sides;

    /// <summary>How far the changes so far lower each row's value.</summary>
    private double[] falls;

    /// <param name="damping">The part of each row's greatest response that is added to its present one.</param>
    public NewtonStep(StandardForm form, PricedPoint point, Response response, double damping)
    {
        this.point = point;
        this.response = response;
        changes = new double[form.Rows.Length];
        added = new double[form.Rows.Length];
        falls = new double[form.Rows.Length];
        sides = new int[form.Rows.Length];
        for (var row = 0; row < sides.Length; row++)
        {
            var greatest = response.Greatest[row];
            var softness = form.Rows[row].Softness;
            added[row] = softness + (damping * (greatest + softness > 0 ? greatest : 1));
            sides[row] = IsEquation(row) ? 1 : Math.Sign(point.Prices[row]);
        }
    }

    /// <summary>Null if the numbers have overflowed.</summary>
    public double[]? Find()
    {
        for (var round = 0; round <= MostRoundsForEachRow * sides.Length; round++)
        {
            int[] binding = [.. Enumerable.Range(0, sides.Length).Where(row => sides[row] != 0)];
            var misses = Array.ConvertAll(binding, row => Miss(row, sides[row]));
            var further = binding.Length == 0 ? [] : response.ChangesFor(binding, misses, added);
            if (further is null || !Array.TrueForAll(further, double.IsFinite))
            {
                return null;
            }

            if (Advance(binding, further) && !BindBrokenRows())
            {
                break;
            }
        }

        return changes;
    }

    private bool IsEquation(int row) => point.OverLeast[row] == point.OverMost[row];

    /// <summary>How far the row would be above one of its ends after the changes so far.</summary>
    private double Miss(int row, int side)
    {
        var over = point.Over(row, side);

        // Nothing but the damping would hold back the price of a still row, so rounding must not drive it.
        var isRounding = response.IsStill(row) && Math.Abs(over) <= point.Tolerance(row);
        return (isRounding ? 0 : over) - falls[row] - (added[row] * changes[row]);
    }

    /// <summary>Makes the further changes, up to where a price reaches 0. Says whether it made them in full.</summary>
    private bool Advance(int[] binding, double[] further)
    {
        var partsToZero = binding.Select((row, rank) => PartToZero(row, further[rank])).ToArray();
        var part = partsToZero.Append(1).Min();
        var isInFull = true;
        for (var rank = 0; rank < binding.Length; rank++)
        {
            var row = binding[rank];
            changes[row] += part * further[rank];
            if (partsToZero[rank] <= part)
            {
                changes[row] = -point.Prices[row];
                sides[row] = 0;
                isInFull = false;
            }
        }

        falls = response.Falls(changes);
        return isInFull;
    }

    private double PartToZero(int row, double further) =>
        IsEquation(row) || sides[row] * further >= 0
            ? double.PositiveInfinity
            : Math.Max(0, -(point.Prices[row] + changes[row]) / further);

    /// <summary>Says whether there was a broken row.</summary>
    private bool BindBrokenRows()
    {
        var hasBound = false;
        for (var row = 0; row < sides.Length; row++)
        {
            if (sides[row] == 0)
            {
                var isAbove = Miss(row, side: 1) > point.Tolerance(row);
                var isBelow = Miss(row, side: -1) < -point.Tolerance(row);
                sides[row] = (isAbove ? 1 : 0) - (isBelow ? 1 : 0);
                hasBound |= sides[row] != 0;
            }
        }

        return hasBound;
    }
}
