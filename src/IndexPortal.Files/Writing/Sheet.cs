using ClosedXML.Excel;

namespace IndexPortal.Files.Writing;

/// <summary>One column of a table for download.</summary>
/// <param name="Decimals">The decimals that its numbers have in CSV and show in Excel; null for all of them.</param>
public sealed record SheetColumn(string Name, int? Decimals = null);

/// <summary>A table for download. Text stays text in either format, whatever it starts with.</summary>
/// <param name="Rows">Each cell is a string, a double, a date or null.</param>
public sealed record Sheet(string Name, IReadOnlyList<SheetColumn> Columns, IReadOnlyList<object?[]> Rows)
{
    /// <summary>Longer text is cut off, since Excel holds only a little more in a cell.</summary>
    private const int MostCharactersInCell = 32_000;

    // Excel counts rows and columns from 1, and widths in characters.
    private const int HeaderRow = 1;
    private const int FirstDataRow = 2;
    private const int LeastWidth = 13;
    private const int MostWidth = 60;
    private const int WidthMargin = 2;

    public string ToCsv()
    {
        var header = string.Join(',', Columns.Select(column => column.Name));
        return CsvWriter.ToText(header, Rows.Select(row => row.Zip(Columns, Cell).ToArray()));
    }

    /// <summary>The table as the bytes of an .xlsx file.</summary>
    /// <param name="notes">They go on a second sheet, so that the first is only the table.</param>
    public byte[] ToExcel(IEnumerable<string> notes)
    {
        using var book = new XLWorkbook();
        WriteTable(book.AddWorksheet(Name));
        var notesSheet = book.AddWorksheet("Notes");
        foreach (var (index, note) in notes.Index())
        {
            Set(notesSheet.Cell(row: index + 1, column: 1), note, decimals: null);
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private void WriteTable(IXLWorksheet sheet)
    {
        foreach (var (index, column) in Columns.Index())
        {
            var position = index + 1;
            var header = sheet.Cell(HeaderRow, position);
            header.SetValue(column.Name);
            header.Style.Font.Bold = true;
            sheet.Column(position).Width = WidthOf(index);
            foreach (var (rowIndex, row) in Rows.Index())
            {
                Set(sheet.Cell(FirstDataRow + rowIndex, position), row[index], column.Decimals);
            }
        }

        sheet.SheetView.FreezeRows(HeaderRow);
    }

    /// <summary>The width that a column needs for its header and its longest text, within bounds.</summary>
    private int WidthOf(int index)
    {
        var texts = Rows.Select(row => row[index]).OfType<string>().Append(Columns[index].Name);
        var longest = texts.Max(text => text.Length);
        return Math.Clamp(longest + WidthMargin, LeastWidth, MostWidth);
    }

    private static CsvCell Cell(object? value, SheetColumn column) =>
        value switch
        {
            double number when column.Decimals is { } decimals => CsvCell.Fixed(number, decimals),
            double number => (CsvCell)number,
            DateOnly date => (CsvCell)date,
            _ => (CsvCell)(value as string),
        };

    private static void Set(IXLCell cell, object? value, int? decimals)
    {
        switch (value)
        {
            case double number:
                cell.SetValue(number);
                cell.Style.NumberFormat.Format = decimals > 0 ? "0." + new string('0', decimals.Value) : "General";
                break;
            case DateOnly date:
                cell.SetValue(date.ToDateTime(TimeOnly.MinValue));
                cell.Style.NumberFormat.Format = "yyyy-mm-dd";
                break;
            case string text:
                SetText(cell, text);
                break;
        }
    }

    private static void SetText(IXLCell cell, string text)
    {
        // The library takes off one leading apostrophe and marks the cell as quoted, so that it stays text even when it
        // is edited.
        var needsApostrophe = text is ['=' or '+' or '-' or '@' or '\'', ..];
        var kept = text[..Math.Min(text.Length, MostCharactersInCell)];
        cell.SetValue(needsApostrophe ? "'" + kept : kept);
    }
}
