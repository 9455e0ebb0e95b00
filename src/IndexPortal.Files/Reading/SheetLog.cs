using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading;

/// <summary>Writes a sheet's report as its rows are read: the counts, the first rows, problems and notices.</summary>
internal sealed class SheetLog(FileReport report)
{
    /// <summary>The number of first rows that a report shows.</summary>
    private const int SampleRows = 30;

    /// <summary>The number of cells that it shows of a row.</summary>
    private const int SampleColumns = 40;

    /// <summary>Whether the report still has room to show a row of data.</summary>
    public bool WantsSamples => report.Rows.Count < SampleRows;

    /// <summary>A problem or a notice in words, after the file, line and column that it is about.</summary>
    public static string Message(string file, int line, string? column, string text)
    {
        var origin = new Origin(file, line);
        return column is null ? $"{origin}: {text}" : $"{origin}, column '{column}': {text}";
    }

    /// <summary>The current row as a report shows it.</summary>
    public static GradedRow Graded(Rows rows, Grade grade, string remark) =>
        new(rows.Line, grade, rows.Cells(SampleColumns), remark);

    /// <summary>Counts the current row, which is data.</summary>
    /// <param name="whySkipped">Null if the row was read.</param>
    public void CountData(Rows rows, string? whySkipped, IReadOnlyList<CellValue>? values)
    {
        if (whySkipped is null)
        {
            report.RowsRead++;
        }
        else
        {
            report.RowsSkipped++;
        }

        if (WantsSamples)
        {
            var row = Graded(rows, whySkipped is null ? Grade.Read : Grade.Skipped, whySkipped ?? "");
            report.Rows.Add(row with { Values = values ?? [] });
        }
    }

    /// <summary>Counts a row that is not data. There is room to show such rows even after the first ones.</summary>
    public void Skip(GradedRow row)
    {
        report.RowsSkipped++;
        if (report.Rows.Count < SampleRows + Limits.TitleRows)
        {
            report.Rows.Add(row);
        }
    }

    public void Refuse(GradedRow row, string cause, string? column = null)
    {
        report.Problems.Add(Message(report.File, row.Line, column, cause));
        report.Rows.Add(row with { Grade = Grade.Refused, Remark = column is null ? cause : $"{column}: {cause}" });
    }

    /// <param name="line">The line that the notice is about, or 0 for the whole file.</param>
    public void Notice(int line, string text, string? column = null) =>
        report.Notices.Add(Message(report.File, line, column, text));
}
