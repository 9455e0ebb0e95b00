namespace IndexPortal.Engine.Optimisation;

/// <summary>Finds how far to go in a direction of the prices: to where the dual function stops rising.</summary>
/// <remarks>
/// The function's slope falls in straight pieces. It bends where an unknown reaches or leaves a bound, and it drops
/// where a price passes 0. The search halves the list of those corners until one piece is left.
/// </remarks>
internal sealed class LineSearch
{
    /// <summary>The whole step is taken as it is if it leaves no more than this part of the slope.</summary>
    private const double SlopeLeftByGoodStep = 0.01;

    private readonly StandardForm form;
    private readonly PricedPoint point;
    private readonly double[] charges;
    private readonly List<(double Length, double Fall)> drops = [];
    private readonly double firstSlope;
    private readonly double bendOfSquares;

    /// <summary>A slope that rounding alone could give. To follow it would only blow up the prices.</summary>
    private readonly double noise;

    /// <param name="charges">How each unknown's charge changes in the direction.</param>
    public LineSearch(StandardForm form, PricedPoint point, double[] direction, double[] charges)
    {
        this.form = form;
        this.point = point;
        this.charges = charges;
        for (var row = 0; row < direction.Length; row++)
        {
            var change = direction[row];
            var price = point.Prices[row];
            if (change == 0)
            {
                continue;
            }

            firstSlope += change * point.Over(row, price == 0 ? change : price);
            bendOfSquares += form.Rows[row].Softness * change * change;
            noise += Math.Abs(change) * point.Tolerance(row) / 2;
            if (-price / change > 0)
            {
                drops.Add((-price / change, Math.Abs(change) * (point.OverLeast[row] - point.OverMost[row])));
            }
        }
    }

    /// <summary>The length, where 1 is the whole step. It is infinite if the function rises without end.</summary>
    public double Length()
    {
        var slope = SlopeBefore(1);
        if (slope < -noise)
        {
            return Reach(Math.Min(noise, (firstSlope - noise) / 2), low: 0, high: 1);
        }

        if (slope > noise + (SlopeLeftByGoodStep * firstSlope))
        {
            return Reach(noise, low: 1, high: double.PositiveInfinity);
        }

        var isFlatByHalfWay = firstSlope > 2 * noise && SlopeBefore(0.5) < firstSlope / 4;
        return isFlatByHalfWay ? Reach(noise, low: 0, high: 1) : 1;
    }

    /// <summary>The first length between two others at which the slope has fallen to a level.</summary>
    private double Reach(double level, double low, double high)
    {
        var corners = Corners(low, high);
        while (corners.Count > 0)
        {
            var corner = corners[corners.Count / 2];
            if (SlopeBefore(corner) > level)
            {
                low = corner;
                corners.RemoveAll(other => other <= corner);
            }
            else
            {
                high = corner;
                corners.RemoveAll(other => other >= corner);
            }
        }

        var slope = SlopeBefore(low) - drops.Where(drop => drop.Length == low).Sum(drop => drop.Fall);
        if (slope <= level)
        {
            return low;
        }

        var bend = double.IsFinite(high) ? (slope - SlopeBefore(high)) / (high - low) : bendOfSquares;
        return bend > 0 ? Math.Min(high, low + ((slope - level) / bend)) : high;
    }

    private List<double> Corners(double low, double high)
    {
        var corners = new List<double>();
        drops.ForEach(drop => Keep(drop.Length));
        for (var place = 0; place < charges.Length; place++)
        {
            var speed = form.Give[place] * charges[place];
            if (speed != 0)
            {
                Keep((point.Wishes[place] - form.Least[place]) / speed);
                Keep((point.Wishes[place] - form.Most[place]) / speed);
            }
        }

        return corners;

        void Keep(double length)
        {
            if (length > low && length < high)
            {
                corners.Add(length);
            }
        }
    }

    /// <summary>The slope on arriving at a length, before any drop there.</summary>
    private double SlopeBefore(double length)
    {
        var fall = length * bendOfSquares;
        foreach (var drop in drops)
        {
            fall += drop.Length < length ? drop.Fall : 0;
        }

        var wishes = point.Wishes;
        var x = point.X;
        var give = form.Give;
        for (var place = 0; place < charges.Length; place++)
        {
            var moved = form.Held(place, wishes[place] - (length * (give[place] * charges[place])));
            fall += charges[place] * (x[place] - moved);
        }

        return firstSlope - fall;
    }
}
