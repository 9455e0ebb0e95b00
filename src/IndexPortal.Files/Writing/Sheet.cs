using ClosedXML.Excel;

namespace IndexPortal.Files.Writing;

/// <param name="Decimals">That a number is written with in CSV and shown with in Excel; null for all of them.</param>
public sealed record SheetColumn(string Name, int? Decimals = null);

/// <summary>A table for download. Text stays text in either format, whatever it starts with.</summary>
/// <param name="Rows">Each cell is a string, a double, a date or null.</param>
public sealed record Sheet(string Name, IReadOnlyList<SheetColumn> Columns, IReadOnlyList<object?[]> Rows)
{
    private const int MostCharactersInCell = 32_000;

    public string ToCsv() =>
        CsvWriter.ToText(
            string.Join(',', Columns.Select(column => column.Name)),
            Rows.Select(row => row.Zip(Columns, Cell).ToArray())
        );

    /// <param name="notes">They go on a second sheet, so that the first is only the table.</param>
    public byte[] ToExcel(IEnumerable<string> notes)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet(Name);
        foreach (var (index, column) in Columns.Index())
        {
            sheet.Cell(1, index + 1).SetValue(column.Name).Style.Font.Bold = true;
            sheet.Column(index + 1).Width = Math.Clamp(
                Rows.Select(row => (row[index] as string)?.Length ?? 0).Append(column.Name.Length).Max() + 2,
                13,
                60
            );
            foreach (var (number, row) in Rows.Index())
            {
                Set(sheet.Cell(number + 2, index + 1), row[index], column.Decimals);
            }
        }

        sheet.SheetView.FreezeRows(1);
        var about = book.AddWorksheet("Notes");
        foreach (var (number, note) in notes.Index())
        {
            Set(about.Cell(number + 1, 1), note, null);
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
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
                cell.SetValue(number).Style.NumberFormat.Format = decimals is > 0 and var places
                    ? "0." + new string('0', places)
                    : "General";
                break;
            case DateOnly date:
                cell.SetValue(date.ToDateTime(default)).Style.NumberFormat.Format = "yyyy-mm-dd";
                break;
            case string text:
                // The library takes off one leading apostrophe and marks the cell as quoted, so that it stays text even when it is edited.
                cell.SetValue(
                    (text is ['=' or '+' or '-' or '@' or '\'', ..] ? "'" : "")
                        + text[..Math.Min(text.Length, MostCharactersInCell)]
                );
                break;
        }
    }
}
