using NumFlat;

namespace IndexPortal.Engine.Optimisation;

/// <summary>Keeps the response as a matrix, and solves with it by Cholesky's method.</summary>
internal sealed class QuickResponse(StandardForm form) : Response(form)
{
    /// <summary>The part added to the diagonal, so that rows which depend on each other can be factorised.</summary>
    private const double LeastRidge = 1e-14;

    private const double RidgeGrowth = 16;

    private readonly int[] longestFirst =
    [
        .. Enumerable.Range(0, form.Rows.Length).OrderByDescending(row => form.Rows[row].Places.Length),
    ];
    private readonly double[][] entries = Array.ConvertAll(form.Rows, _ => new double[form.Rows.Length]);
    private readonly double[] spread = new double[form.Count];

    public override double[] Falls(double[] changes)
    {
        var falls = new double[changes.Length];
        for (var row = 0; row < falls.Length; row++)
        {
            for (var other = 0; other < changes.Length; other++)
            {
                falls[row] += entries[row][other] * changes[other];
            }
        }

        return falls;
    }

    public override double[]? ChangesFor(int[] rows, double[] falls, double[] added)
    {
        var matrix = new Mat<double>(rows.Length, rows.Length);
        for (var ridge = LeastRidge; ridge < 1; ridge *= RidgeGrowth)
        {
            for (var first = 0; first < rows.Length; first++)
            {
                for (var second = 0; second < rows.Length; second++)
                {
                    matrix[second, first] = entries[rows[first]][rows[second]];
                }

                matrix[first, first] += (ridge * Own(rows[first])) + added[rows[first]];
            }

            try
            {
                return [.. matrix.Cholesky().Solve(falls.ToVector())];
            }
            catch (MatrixFactorizationException)
            {
                // Rounding outweighed the ridge. A larger one gives a shorter step, which later steps make up for.
            }
        }

        return null;
    }

    protected override double Own(int row) => entries[row][row];

    /// <summary>The longer row of each pair is spread out, so that a pair costs only the shorter's terms.</summary>
    protected override void Rebuild()
    {
        for (var rank = 0; rank < longestFirst.Length; rank++)
        {
            var longer = longestFirst[rank];
            Spread(Form.Rows[longer]);
            foreach (var shorter in longestFirst.AsSpan(rank))
            {
                var entry = Form.Rows[shorter].Times(spread);
                entries[longer][shorter] = entry;
                entries[shorter][longer] = entry;
            }

            Array.Clear(spread);
        }
    }

    private void Spread(Row row)
    {
        var places = row.Places;
        var coefficients = row.Coefficients;
        var give = FreeGive;
        for (var term = 0; term < places.Length; term++)
        {
            spread[places[term]] = coefficients[term] * give[places[term]];
        }
    }
}
