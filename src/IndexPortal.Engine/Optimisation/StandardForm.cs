namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// A problem as unknowns within bounds, and rows: first the limits, then the squares, then the distance.
/// </summary>
/// <remarks>
/// With a distance limit each unknown is cut in two at its starting point, into an upper and a lower part. Both have
/// its centre and curvature, so at most one of them leaves the cut. The unknown is then <c>upper + lower − cut</c>, and
/// its distance from the cut is <c>upper − lower</c>, which is a sum like any other.
/// </remarks>
internal sealed class StandardForm
{
    public StandardForm(Problem problem)
    {
        Problem = problem;
        Centre = problem.Centre;
        Least = problem.Least;
        Most = problem.Most;
        Give = Array.ConvertAll(problem.Curvature, curvature => 1 / (2 * curvature));
        Rows = [.. problem.Limits.Select(RowOf), .. problem.Squares.Select(RowOf)];
        if (problem.Distance is { } distance)
        {
            var cuts = distance.From.Select((from, place) => Math.Clamp(from, Least[place], Most[place])).ToArray();
            Cuts = cuts;
            Centre = [.. Centre, .. Centre];
            Give = [.. Give, .. Give];
            Least = [.. cuts, .. Least];
            Most = [.. Most, .. cuts];
            Rows = [.. Rows.Select(row => Cut(row, cuts)), DistanceRow(distance, cuts)];
        }

        for (var place = 0; place < Give.Length; place++)
        {
            Give[place] = Least[place] < Most[place] ? Give[place] : 0;
        }
    }

    public Problem Problem { get; }

    public double[] Centre { get; }

    public double[] Least { get; }

    public double[] Most { get; }

    /// <summary>How far a unit of charge moves each unknown. It is 0 for one whose bounds are equal.</summary>
    public double[] Give { get; }

    public Row[] Rows { get; }

    /// <summary>
    /// Where each unknown is cut: its starting point, or the bound nearest to it. Null without a distance.
    /// </summary>
    public double[]? Cuts { get; }

    public int Count => Centre.Length;

    /// <summary>Writes what each unknown is charged at these prices.</summary>
    public void Charge(double[] prices, double[] charges)
    {
        Array.Clear(charges);
        for (var row = 0; row < Rows.Length; row++)
        {
            if (prices[row] != 0)
            {
                Rows[row].Charge(prices[row], charges);
            }
        }
    }

    /// <summary>What each unknown would be charged if no term offset another.</summary>
    public double[] UnsignedCharges(double[] prices)
    {
        var charges = new double[Count];
        for (var row = 0; row < Rows.Length; row++)
        {
            if (prices[row] != 0)
            {
                Rows[row].ChargeUnsigned(prices[row], charges);
            }
        }

        return charges;
    }

    /// <summary>The value within an unknown's bounds that is nearest to the one given.</summary>
    public double Held(int place, double value) =>
        value <= Least[place] ? Least[place]
        : value >= Most[place] ? Most[place]
        : value;

    private static Row RowOf(SumLimit limit) =>
        new(limit.Sum.Places, limit.Sum.Coefficients, Math.Min(limit.Least, limit.Most), limit.Most);

    private static Row RowOf(Square square) =>
        new(square.Sum.Places, square.Sum.Coefficients, square.Target, square.Target, 1 / (2 * square.Weight));

    private static Row Cut(Row row, double[] cuts) =>
        row with
        {
            Places = [.. row.Places, .. Array.ConvertAll(row.Places, place => place + cuts.Length)],
            Coefficients = [.. row.Coefficients, .. row.Coefficients],
            Offset = -row.Times(cuts),
        };

    private static Row DistanceRow(DistanceLimit distance, double[] cuts)
    {
        int[] places = [.. Enumerable.Range(0, 2 * cuts.Length)];
        double[] signs = [.. Enumerable.Repeat(1.0, cuts.Length), .. Enumerable.Repeat(-1.0, cuts.Length)];
        var forced = cuts.Select((cut, place) => Math.Abs(cut - distance.From[place])).Sum();
        return new Row(places, signs, double.NegativeInfinity, distance.Most) { Offset = forced };
    }
}
