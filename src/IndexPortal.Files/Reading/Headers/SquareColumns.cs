using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Headers;

/// <summary>Matches covariances that come as a square matrix, with a row and a column for each factor.</summary>
internal sealed class SquareColumns(HeaderRow header)
{
    private const string Values = "covariance";

    private readonly Layout layout = header.Layout;

    /// <summary>Makes the layout wide if the first row's factor also heads a column.</summary>
    public void Match()
    {
        // A wide layout is not searched for missing columns, so the model must be known here.
        if (layout["other_factor"] is not null || layout[Values] is not null || layout["model"] is null)
        {
            return;
        }

        var free = Enumerable.Range(0, layout.Headers.Length).Where(index => !header.IsUsed(index)).ToList();
        var factorColumn = layout["factor"]?.Index ?? free.FirstOrDefault(Column.NotInFile);
        var others = free.FindAll(index => index != factorColumn && layout.Headers[index].Length > 0);
        var firstFactor = header.NextRow.ElementAtOrDefault(factorColumn);
        if (!others.Exists(index => layout.Headers[index].Equals(firstFactor, StringComparison.OrdinalIgnoreCase)))
        {
            return;
        }

        header.Use("factor", factorColumn);
        layout.Wide = Values;

        // The columns are copies of one, so that they share its notation.
        var pattern = header.NewColumn(Values, Column.NotInFile, source: "");
        foreach (var index in others)
        {
            var name = layout.Headers[index];
            layout.Extras.Add(pattern with { Name = name, Index = index, Source = name });
        }
    }
}
