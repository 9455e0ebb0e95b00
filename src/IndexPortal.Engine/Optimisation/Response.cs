using NumFlat;

namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// How far each row's value falls for a unit of each row's price, while no unknown reaches or leaves a bound. It is
/// the dual function's second derivative, without its sign.
/// </summary>
internal sealed class Response
{
    /// <summary>The part that is added to the diagonal, so that rows which depend on each other can be factorised.</summary>
    private const double LeastRidge = 1e-14;

    private const double RidgeGrowth = 16;

    private readonly StandardForm form;
    private readonly int[] longestFirst;
    private readonly double[][] entries;
    private readonly double[] spread;
    private readonly double[] freeGive;

    public Response(StandardForm form)
    {
        this.form = form;
        var count = form.Rows.Length;
        longestFirst = [.. Enumerable.Range(0, count).OrderByDescending(row => form.Rows[row].Places.Length)];
        entries = [.. form.Rows.Select(_ => new double[count])];
        spread = new double[form.Count];
        freeGive = new double[form.Count];
        Greatest = [.. form.Rows.Select(GreatestOf)];
    }

    /// <summary>Each row's response to its own price if no unknown were at a bound.</summary>
    public double[] Greatest { get; }

    /// <summary>Whether the row is a limit in which every unknown is held by a bound.</summary>
    public bool IsStill(int row) => entries[row][row] == 0 && !form.Rows[row].IsSquare;

    public void Update(PricedPoint point)
    {
        for (var place = 0; place < freeGive.Length; place++)
        {
            freeGive[place] = point.X[place] == point.Wishes[place] ? form.Give[place] : 0;
        }

        // The longer row of each pair is spread out, so that the pair costs only the terms of the shorter.
        for (var rank = 0; rank < longestFirst.Length; rank++)
        {
            var longer = longestFirst[rank];
            Spread(form.Rows[longer]);
            foreach (var shorter in longestFirst.AsSpan(rank))
            {
                var entry = form.Rows[shorter].Times(spread);
                entries[longer][shorter] = entry;
                entries[shorter][longer] = entry;
            }

            Array.Clear(spread);
        }
    }

    /// <summary>How far the row's value falls for these changes of the prices.</summary>
    public double Fall(int row, double[] changes)
    {
        var fall = 0.0;
        for (var other = 0; other < changes.Length; other++)
        {
            fall += entries[row][other] * changes[other];
        }

        return fall;
    }

    /// <summary>
    /// Finds the changes of these rows' prices that give these falls, with a term added to each row's own response.
    /// Null if the numbers have overflowed.
    /// </summary>
    public double[]? ChangesFor(int[] rows, double[] falls, double[] added)
    {
        var matrix = new Mat<double>(rows.Length, rows.Length);
        for (var ridge = LeastRidge; ridge < 1; ridge *= RidgeGrowth)
        {
            for (var first = 0; first < rows.Length; first++)
            {
                var responses = entries[rows[first]];
                for (var second = 0; second < rows.Length; second++)
                {
                    matrix[second, first] = responses[rows[second]];
                }

                matrix[first, first] += (ridge * matrix[first, first]) + added[rows[first]];
            }

            try
            {
                return [.. matrix.Cholesky().Solve(falls.ToVector())];
            }
            catch (MatFlat.MatrixFactorizationException)
            {
                // Rounding outweighed the ridge. A larger one gives a shorter step, which later steps make up for.
            }
        }

        return null;
    }

    private double GreatestOf(Row row)
    {
        var total = 0.0;
        for (var term = 0; term < row.Places.Length; term++)
        {
            total += row.Coefficients[term] * row.Coefficients[term] * form.Give[row.Places[term]];
        }

        return total;
    }

    private void Spread(Row row)
    {
        var places = row.Places;
        var coefficients = row.Coefficients;
        for (var term = 0; term < places.Length; term++)
        {
            spread[places[term]] = coefficients[term] * freeGive[places[term]];
        }
    }
}
