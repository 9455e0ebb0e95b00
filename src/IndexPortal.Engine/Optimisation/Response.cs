namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// How far each row's value falls for a unit of each row's price, while no unknown reaches or leaves a bound. It is
/// the dual function's second derivative, without its sign.
/// </summary>
internal abstract class Response(StandardForm form)
{
    /// <summary>Each row's response to its own price if no unknown were at a bound.</summary>
    public double[] Greatest { get; } = Array.ConvertAll(form.Rows, row => GreatestOf(row, form.Give));

    protected StandardForm Form => form;

    /// <summary>Each unknown's give, or 0 while a bound holds it.</summary>
    protected double[] FreeGive { get; } = new double[form.Count];

    /// <summary>Whether the row is a limit in which every unknown is held by a bound.</summary>
    public bool IsStill(int row) => Own(row) == 0 && !form.Rows[row].IsSquare;

    public void Update(PricedPoint point)
    {
        for (var place = 0; place < FreeGive.Length; place++)
        {
            FreeGive[place] = point.X[place] == point.Wishes[place] ? form.Give[place] : 0;
        }

        Rebuild();
    }

    /// <summary>How far each row's value falls for these changes of the prices.</summary>
    public abstract double[] Falls(double[] changes);

    /// <summary>
    /// Finds the changes of some rows' prices that give these falls, with a term added to each row's own response.
    /// Null if the numbers have overflowed.
    /// </summary>
    public abstract double[]? ChangesFor(int[] rows, double[] falls, double[] added);

    /// <summary>The row's response to its own price.</summary>
    protected abstract double Own(int row);

    protected abstract void Rebuild();

    private static double GreatestOf(Row row, double[] give)
    {
        var total = 0.0;
        for (var term = 0; term < row.Places.Length; term++)
        {
            total += row.Coefficients[term] * row.Coefficients[term] * give[row.Places[term]];
        }

        return total;
    }
}
