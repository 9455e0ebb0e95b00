namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// A sum for the checks of an answer. It keeps what rounding takes from each addition, as Neumaier does.
/// </summary>
internal struct Tally
{
    private double total;
    private double lost;

    public readonly double Value => total + lost;

    /// <summary>The sum of the terms without their signs, against which an error is measured.</summary>
    public double Size { readonly get; private set; }

    public void Add(double term)
    {
        var next = total + term;
        lost += Math.Abs(total) >= Math.Abs(term) ? total - next + term : term - next + total;
        total = next;
        Size += Math.Abs(term);
    }

    /// <summary>Adds to each unknown's tally a factor times its coefficient in the sum.</summary>
    public static void AddToEach(Tally[] tallies, Sum sum, double factor)
    {
        for (var term = 0; term < sum.Places.Length; term++)
        {
            tallies[sum.Places[term]].Add(factor * sum.Coefficients[term]);
        }
    }
}
