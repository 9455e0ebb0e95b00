namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// Where a search stands: the prices, the best x at those prices, and how far each row is from its ends.
/// </summary>
internal sealed class PricedPoint
{
    /// <summary>
    /// An unknown counts in a size with at least this part of the mean, so that a sum of zeros has one.
    /// </summary>
    private const double LeastPartOfMean = 0.01;

    /// <summary>The part of its terms by which a wish may differ from a fresh calculation.</summary>
    private const double MostDrift = 1e-14;

    private readonly StandardForm form;
    private readonly Precision precision;
    private readonly double centreTotal;

    public PricedPoint(StandardForm form, Precision precision)
    {
        this.form = form;
        this.precision = precision;
        Wishes = [.. form.Centre];
        X = new double[form.Count];
        Magnitudes = new double[form.Count];
        Prices = new double[form.Rows.Length];
        Sizes = new double[form.Rows.Length];
        OverLeast = new double[form.Rows.Length];
        OverMost = new double[form.Rows.Length];
        for (var place = 0; place < form.Count; place++)
        {
            var reach = Math.Max(Math.Abs(form.Least[place]), Math.Abs(form.Most[place]));
            centreTotal += Math.Min(Math.Abs(form.Centre[place]), reach);
        }

        Measure();
    }

    public double[] Prices { get; }

    /// <summary>
    /// Where each unknown would be without its bounds. A wish is moved with each step and not worked out from the
    /// prices, so that the last small steps are not lost in the rounding of large prices.
    /// </summary>
    public double[] Wishes { get; }

    public double[] X { get; }

    /// <summary>The scale of each unknown, which is about its value without the sign.</summary>
    public double[] Magnitudes { get; }

    /// <summary>The scale of each row, against which its errors are measured.</summary>
    public double[] Sizes { get; }

    /// <summary>Each row's value less its lower end.</summary>
    public double[] OverLeast { get; }

    /// <summary>Each row's value less its upper end.</summary>
    public double[] OverMost { get; }

    /// <summary>
    /// The largest part of its size by which a row is past an end, or away from one that has a price.
    /// </summary>
    public double Error { get; private set; }

    /// <summary>The error in a row that is put down to rounding.</summary>
    public double Tolerance(int row) => precision.Tolerance * Sizes[row];

    /// <summary>The row's value less the end that a price of this sign stands for.</summary>
    public double Over(int row, double sign) => sign > 0 ? OverMost[row] : OverLeast[row];

    /// <summary>Goes a length along a direction, in which each unknown's charge changes as given.</summary>
    public void Move(double[] direction, double[] charges, double length)
    {
        for (var row = 0; row < Prices.Length; row++)
        {
            var before = Prices[row];
            var after = before + (length * direction[row]);
            var lengthToZero = -before / direction[row];
            var isPastZeroByRounding = length < lengthToZero && (after < 0) != (before < 0);
            Prices[row] = before != 0 && (length == lengthToZero || isPastZeroByRounding) ? 0 : after;
        }

        for (var place = 0; place < Wishes.Length; place++)
        {
            Wishes[place] -= length * (form.Give[place] * charges[place]);
        }

        Measure();
    }

    /// <summary>Works out afresh each wish that has drifted from the prices, and says whether there was one.</summary>
    public bool MendDrift()
    {
        var charges = new double[form.Count];
        form.Charge(Prices, charges);
        var terms = form.UnsignedCharges(Prices);
        var hasDrifted = false;
        for (var place = 0; place < form.Count; place++)
        {
            var fresh = form.Centre[place] - (form.Give[place] * charges[place]);
            var size = Magnitudes[place] + Math.Abs(form.Centre[place]) + (form.Give[place] * terms[place]);
            if (form.Held(place, fresh) != X[place] && Math.Abs(fresh - Wishes[place]) > MostDrift * size)
            {
                Wishes[place] = fresh;
                hasDrifted = true;
            }
        }

        if (hasDrifted)
        {
            Measure();
        }

        return hasDrifted;
    }

    /// <summary>Whether prices that cancel are so large that their rounding shows in an unknown.</summary>
    public bool IsBlurred()
    {
        var terms = form.UnsignedCharges(Prices);
        var mostBlur = precision.MostBlur * Magnitudes.Sum();
        for (var place = 0; place < form.Count; place++)
        {
            var blur = MostDrift * form.Give[place] * terms[place];
            if (blur > mostBlur + Math.Abs(Wishes[place] - X[place]))
            {
                return true;
            }
        }

        return false;
    }

    private void Measure()
    {
        var total = centreTotal;
        for (var place = 0; place < X.Length; place++)
        {
            X[place] = form.Held(place, Wishes[place]);
            total += Math.Abs(X[place]);
        }

        var leastMagnitude = LeastPartOfMean * total / X.Length;
        for (var place = 0; place < X.Length; place++)
        {
            Magnitudes[place] = Math.Abs(X[place]) + leastMagnitude;
        }

        Error = 0;
        for (var row = 0; row < Prices.Length; row++)
        {
            Measure(row);
            var miss = Prices[row] == 0 ? Math.Max(OverMost[row], -OverLeast[row]) : Math.Abs(Over(row, Prices[row]));
            Error = Math.Max(Error, miss <= 0 ? 0 : miss / Sizes[row]);
        }
    }

    private void Measure(int place)
    {
        var row = form.Rows[place];
        var value = row.Times(X) + row.Offset - (row.Softness * Prices[place]);
        var size = row.UnsignedTimes(Magnitudes) + Math.Abs(row.Offset) + (row.IsSquare ? Math.Abs(row.Most) : 0);
        var widening = row.IsSquare ? 0 : precision.Widening * size;
        Sizes[place] = size;
        OverLeast[place] = value - row.Least + widening;
        OverMost[place] = value - row.Most - widening;
    }
}
