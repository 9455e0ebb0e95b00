namespace IndexPortal.Engine.Reviews.Weighting.Tilts;

/// <summary>
/// Solves a handful of linear equations by elimination. A library's order of sums can depend on the processor.
/// </summary>
internal static class LinearEquations
{
    /// <param name="rows">Each equation's coefficients, and then its right side. They are overwritten.</param>
    /// <returns>Null if the equations have no single solution.</returns>
    public static double[]? Solve(double[][] rows)
    {
        for (var column = 0; column < rows.Length; column++)
        {
            var pivot = Enumerable.Range(column, rows.Length - column).MaxBy(row => Math.Abs(rows[row][column]));
            (rows[column], rows[pivot]) = (rows[pivot], rows[column]);
            foreach (var row in rows.Where(row => row != rows[column]))
            {
                var multiple = row[column] / rows[column][column];
                for (var cell = column; cell < row.Length; cell++)
                {
                    row[cell] -= multiple * rows[column][cell];
                }
            }
        }

        double[] solution = [.. rows.Select((row, place) => row[^1] / row[place])];
        return Array.TrueForAll(solution, double.IsFinite) ? solution : null;
    }
}
