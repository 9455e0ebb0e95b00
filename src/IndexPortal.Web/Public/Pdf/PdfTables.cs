using IndexPortal.Web.Public.Parts;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Sets the factsheet's tables.</summary>
internal static class PdfTables
{
    private const double Size = 7.8;
    private const double RowHeight = 13;
    private const double Gap = 10;

    /// <returns>Where the next heading can go.</returns>
    public static double Table(this Pen pen, FigureTable table, double x, double y, double width)
    {
        y = pen.Heading(table.Title, x, y, width);
        var hasHead = table.Columns.Any(name => name.Length > 0);
        var widths = Widths(pen, table, width);
        foreach (var (number, row) in (hasHead ? table.Rows.Prepend([.. table.Columns]) : table.Rows).Index())
        {
            var (left, isHead) = (x, hasHead && number == 0);
            if (table.Bars is { } bars && !isHead)
            {
                pen.Box(
                    x,
                    y - 8.2,
                    Math.Max(0.5, bars[number - 1] * widths[0]),
                    RowHeight - 2.2,
                    Pen.Colour("#d3e8e6")
                );
            }

            foreach (var (column, cell) in row.Index())
            {
                var colour =
                    isHead || (!hasHead && column == 0) ? Pen.Soft
                    : table.IsSigned ? Pen.Tone(cell)
                    : Pen.Ink;
                if (column < table.TextColumns)
                {
                    pen.Text(cell, left + (table.Bars is null ? 0 : 2), y, Size, colour, width: widths[column] - 3);
                }
                else
                {
                    pen.Text(cell, left + widths[column], y, Size, colour, align: 1);
                }

                left += widths[column];
            }

            pen.Rule(x, y + 3.8, width, Pen.Line);
            y += RowHeight;
        }

        return (table.Note is null ? y : pen.Paragraph(table.Note, x, y + 1, width, 6.8, Pen.Soft)) + 14;
    }

    /// <summary>Numbers always get the room that they need, and words share the rest.</summary>
    private static List<double> Widths(Pen pen, FigureTable table, double width)
    {
        var needed = table
            .Columns.Select(
                (name, column) =>
                    table
                        .Rows.Select(row => row[column])
                        .Append(name)
                        .Max(cell => Math.Min(170, pen.Measure(cell, Size))) + Gap
            )
            .ToList();
        var share = (width - needed.Skip(table.TextColumns).Sum()) / needed.Take(table.TextColumns).Sum();
        return needed.Sum() <= width && table.Bars is null
            ? needed.ConvertAll(one => one * width / needed.Sum())
            : [.. needed.Select((one, column) => column < table.TextColumns ? one * share : one)];
    }
}
