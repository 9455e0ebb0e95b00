using NumFlat;

namespace IndexPortal.Engine.Optimisation;

/// <summary>
/// Keeps the response as its triangular root R, from a QR factorisation. That is slower than the matrix RᵀR itself, but
/// it keeps twice the digits, and so tells rows apart that differ only in unknowns with very little give.
/// </summary>
/// <remarks>
/// The diagonal must be stacked on top. That keeps every pivot positive: NumFlat's QR gives NaN for a negative pivot
/// that is nearly all of its column.
/// </remarks>
internal sealed class CarefulResponse(StandardForm form) : Response(form)
{
    /// <summary>The part added to the diagonal, so that rows which depend on each other can be factorised.</summary>
    private const double Ridge = 1e-28;

    private readonly int count = form.Rows.Length;
    private readonly double[] own = new double[form.Rows.Length];
    private Mat<double> root;

    public override double[] Falls(double[] changes) => [.. root.Transpose() * (root * changes.ToVector())];

    public override double[]? ChangesFor(int[] rows, double[] falls, double[] added)
    {
        var stacked = new Mat<double>(rows.Length + count, rows.Length);
        for (var rank = 0; rank < rows.Length; rank++)
        {
            stacked[rank, rank] = Math.Sqrt(added[rows[rank]]);
            root.Cols[rows[rank]].CopyTo(stacked.Cols[rank].Subvector(rows.Length, count));
        }

        return Substituted(stacked.Qr().R, falls);
    }

    protected override double Own(int row) => own[row];

    protected override void Rebuild()
    {
        int[] free = [.. Enumerable.Range(0, Form.Count).Where(place => FreeGive[place] > 0)];
        var stacked = new Mat<double>(count + free.Length, count);
        var coefficients = new double[Form.Count];
        for (var row = 0; row < count; row++)
        {
            Array.Clear(coefficients);
            Form.Rows[row].Charge(price: 1, coefficients);
            own[row] = 0;
            for (var rank = 0; rank < free.Length; rank++)
            {
                var entry = coefficients[free[rank]] * Math.Sqrt(FreeGive[free[rank]]);
                stacked[count + rank, row] = entry;
                own[row] += entry * entry;
            }

            stacked[row, row] = Math.Sqrt(Ridge * own[row]);
        }

        root = stacked.Qr().R;
    }

    /// <summary>Solves <c>upperᵀ × upper × changes = falls</c>, forwards and then backwards.</summary>
    private static double[] Substituted(Mat<double> upper, double[] falls)
    {
        double[] changes = [.. falls];
        for (var rank = 0; rank < changes.Length; rank++)
        {
            for (var earlier = 0; earlier < rank; earlier++)
            {
                changes[rank] -= upper[earlier, rank] * changes[earlier];
            }

            changes[rank] /= upper[rank, rank];
        }

        for (var rank = changes.Length - 1; rank >= 0; rank--)
        {
            for (var later = rank + 1; later < changes.Length; later++)
            {
                changes[rank] -= upper[rank, later] * changes[later];
            }

            changes[rank] /= upper[rank, rank];
        }

        return changes;
    }
}
