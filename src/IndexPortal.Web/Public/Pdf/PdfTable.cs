using IndexPortal.Web.Public.Parts;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Sets a table of figures in the PDF, in a given width from x. Lengths are in points.</summary>
internal sealed class PdfTable(Pen pen, FigureTable table, double x, double width)
{
    private const double RowHeight = 13;
    private const double RuleBelowBaseline = 3.8;
    private const double SpaceAboveNote = 1;
    private const double SpaceBelowTable = 14;

    private const double ColumnGap = 10;
    private const double WidestCell = 170;
    private const double SpaceAfterWords = 3;

    private const double BarAboveBaseline = 8.2;
    private const double SpaceBetweenBars = 2.2;
    private const double ShortestBar = 0.5;
    private const double IndentOnBar = 2;

    private bool HasHeadings => table.Columns.Any(name => name.Length > 0);

    /// <summary>Sets the table with its title on the baseline y, and its note under it.</summary>
    /// <returns>The baseline on which the next heading can go.</returns>
    public double Draw(double y)
    {
        y = pen.Heading(table.Title, x, y, width);
        var widths = ColumnWidths();
        if (HasHeadings)
        {
            WriteRow(table.Columns, widths, y, isHeadings: true);
            y += RowHeight;
        }

        foreach (var (number, row) in table.Rows.Index())
        {
            if (table.Bars is { } bars)
            {
                var length = Math.Max(ShortestBar, bars[number] * widths[0]);
                pen.Box(x, y - BarAboveBaseline, length, RowHeight - SpaceBetweenBars, PdfColours.TableBar);
            }

            WriteRow(row, widths, y, isHeadings: false);
            y += RowHeight;
        }

        if (table.Note is not null)
        {
            y = pen.Paragraph(table.Note, x, y + SpaceAboveNote, width, TextStyle.SmallPrint);
        }

        return y + SpaceBelowTable;
    }

    /// <summary>Writes words from the left of their column and numbers from the right, with a rule below.</summary>
    private void WriteRow(IReadOnlyList<string> cells, List<double> widths, double y, bool isHeadings)
    {
        var indent = table.Bars is null ? 0 : IndentOnBar;
        var left = x;
        foreach (var (column, cell) in cells.Index())
        {
            var style = isHeadings ? TextStyle.Caption : StyleOf(column, cell);
            if (column < table.TextColumns)
            {
                pen.Text(cell, left + indent, y, style, widths[column] - SpaceAfterWords);
            }
            else
            {
                pen.RightAlignedText(cell, left + widths[column], y, style);
            }

            left += widths[column];
        }

        pen.Rule(x, y + RuleBelowBaseline, width, PdfColours.Line);
    }

    private TextStyle StyleOf(int column, string cell)
    {
        // In a table without headings, the first column says what the rest is.
        if (column == 0 && !HasHeadings)
        {
            return TextStyle.Caption;
        }

        return table.IsSigned ? TextStyle.Body.ColouredBySign(cell) : TextStyle.Body;
    }

    /// <summary>
    /// The width of each column. If all fit and there are no bars, all grow in proportion. Otherwise the numbers get
    /// the room that they need, and the words share the rest.
    /// </summary>
    private List<double> ColumnWidths()
    {
        var needed = Enumerable.Range(0, table.Columns.Count).Select(NeededWidth).ToList();
        var neededByAll = needed.Sum();
        if (neededByAll <= width && table.Bars is null)
        {
            return needed.ConvertAll(one => one * width / neededByAll);
        }

        var neededByWords = needed.Take(table.TextColumns).Sum();
        var neededByNumbers = needed.Skip(table.TextColumns).Sum();
        var wordScale = (width - neededByNumbers) / neededByWords;
        return [.. needed.Select((one, column) => column < table.TextColumns ? one * wordScale : one)];
    }

    private double NeededWidth(int column)
    {
        var cells = table.Rows.Select(row => row[column]).Append(table.Columns[column]);
        var widest = cells.Max(cell => pen.Measure(cell, TextStyle.Body));
        return Math.Min(WidestCell, widest) + ColumnGap;
    }
}
