using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>Reads a risk model's covariances, with a row for each pair of factors or as a square matrix.</summary>
internal sealed class CovarianceReader(Layout layout, List<CovarianceRow> into)
{
    /// <inheritdoc cref="ReadRow"/>
    public string? Read(Cursor row)
    {
        var date = row.Date(layout["date"]);
        var model = row.Id(layout["model"]);
        var factor = row.Id(layout["factor"]);
        if (layout.Wide is null)
        {
            Add(row.Id(layout["other_factor"]), row.Number(layout["covariance"], NumberRange.Any));
            return null;
        }

        if (!layout.Extras.Exists(column => column.Name.Equals(factor, StringComparison.OrdinalIgnoreCase)))
        {
            throw BadRowException.In(
                layout["factor"],
                $"the file was taken for a square matrix, and has no column for the factor '{factor}'. "
                    + "Add it or, for a row for each pair, head the columns 'other_factor' and 'covariance'."
            );
        }

        var countBefore = into.Count;
        foreach (var column in layout.Extras)
        {
            // Many vendors fill only one triangle.
            if (row.FindNumber(column, NumberRange.Any) is { } covariance)
            {
                Add(row.Id(column.Name, column), covariance);
            }
        }

        return into.Count > countBefore ? null : "no covariance";

        void Add(string other, double covariance) =>
            into.Add(new CovarianceRow(date, model, factor, other, covariance, row.Origin));
    }
}
