using System.Text.RegularExpressions;
using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>Goes through the rows under a header, telling data from footers, and grades each.</summary>
internal sealed partial class SheetReader(Layout layout, Mapping mapping, FileReport report)
{
    private const int SampleRows = 30;
    private const int SampleColumns = 40;

    private readonly int width = Math.Max(layout.Headers.Length, layout.AllColumns.Select(column => column.Index + 1).DefaultIfEmpty().Max());
    private readonly Column? key = layout.Columns.Values.FirstOrDefault(column => column.Index >= 0 && column.Name is "date")
        ?? (report.Table == TableKind.Members && layout["from"] is { Index: >= 0 } from ? from : null);

    /// <summary>Rows of prose since the last data row: a footer if no data follows, a mistake if some does.</summary>
    private readonly List<GradedRow> notes = [];
    private int shortRows;
    private int lastShortLine;
    private int lastDataLine;

    public static string Problem(string file, int line, string? column, string cause) => $"{new Origin(file, line)}{(column is null ? "" : $", column '{column}'")}: {cause}";

    public void Read(ReadRow read)
    {
        using var rows = layout.OpenAtHeader();
        var cursor = new Cursor(rows, layout, mapping, report.File);
        while (rows.Next())
        {
            if (!IsPlainlyData(rows) && IsAside(rows))
            {
                continue;
            }

            notes.ForEach(note => Refuse(note, null, $"'{Shorten(note.Cells.First(cell => cell.Length > 0))}' stands between rows of data. Remove it, or start it with # to mark it as a comment."));
            notes.Clear();
            ReadOne(rows, cursor, read);
            if (report.Problems.Count >= Limits.ProblemsPerFile)
            {
                throw new BadFileException($"reading stopped here, after {Limits.ProblemsPerFile} bad rows.", rows.Line);
            }
        }

        Finish();
    }

    private static string Shorten(string text) => text.Length > 60 ? text[..60] + "…" : text;

    private static GradedRow Graded(Rows rows, Grade grade, string remark) => new(rows.Line, grade, rows.Cells(SampleColumns), remark);

    private bool IsPlainlyData(Rows rows) => key is not null && rows[key.Index] is [>= '0' and <= '9', _, _, _, '-', _, _, '-', _, _];

    /// <summary>An empty row, a repeat of the header, a comment or a footer.</summary>
    private bool IsAside(Rows rows)
    {
        if (key is not null && DateText.Parse(rows[key.Index]) is not null)
        {
            return false;
        }

        var cells = rows.Cells();
        var filled = Array.FindAll(cells, cell => cell.Length > 0 && cell != "\u001A");
        if (filled.Length == 0 || cells.SequenceEqual(layout.Headers))
        {
            return true;
        }

        var complete = key is null && report.Table is { } table && TableSchema.Of(table).Columns
            .All(column => !column.Required || layout[column.Name] is not { Index: >= 0 } used || rows[used.Index].Length > 0);
        if (cells[0].StartsWith('#') && !Marks.IsNoValue(cells[0]) && (filled.Length == 1 || cells[0].StartsWith("# ", StringComparison.Ordinal)))
        {
            Skip(Graded(rows, Grade.Skipped, "a comment"));
            return true;
        }

        var isProse = complete
            ? filled[0].Contains(": ", StringComparison.Ordinal) && FooterWord().IsMatch(filled[0])
            : FooterWord().IsMatch(filled[0]) && (cells[0].Length > 0 || filled.Length == 1) && (key is null or { Index: 0 } || rows[key.Index].IsEmpty || filled[0].Contains(' '))
                || (filled.Length == 1 && (key is null ? filled[0].Contains(' ') && cells.Length < width : filled[0].Any(char.IsLetter) || filled[0].All(mark => !char.IsDigit(mark))));
        if (isProse)
        {
            notes.Add(notes.Count < Limits.TitleRows ? Graded(rows, Grade.Skipped, "a footer") : throw new BadFileException($"more than {Limits.TitleRows} rows on end are not data. Remove them.", rows.Line));
        }

        return isProse;
    }

    private void ReadOne(Rows rows, Cursor cursor, ReadRow read)
    {
        try
        {
            for (var extra = width; extra < rows.Count; extra++)
            {
                if (!rows[extra].IsEmpty)
                {
                    throw new BadRowException($"the row has {rows.Count} cells and the header {width}. Put quotes round a cell that contains the delimiter, or name the extra column in a mapping.");
                }
            }

            lastDataLine = rows.Line;
            (shortRows, lastShortLine) = rows.Count < width ? (shortRows + 1, rows.Line) : (shortRows, lastShortLine);
            var skipped = layout.Filters.Count > 0 && IsFilteredOut(rows) ? "left out by the mapping" : read(cursor);
            (report.RowsRead, report.RowsSkipped) = skipped is null ? (report.RowsRead + 1, report.RowsSkipped) : (report.RowsRead, report.RowsSkipped + 1);
            if (report.Rows.Count < SampleRows)
            {
                report.Rows.Add(Graded(rows, skipped is null ? Grade.Read : Grade.Skipped, skipped ?? ""));
            }
        }
        catch (BadRowException fault)
        {
            Refuse(Graded(rows, Grade.Refused, ""), fault.Column, fault.Message);
        }
    }

    private bool IsFilteredOut(Rows rows) => layout.Filters.Exists(filter => filter.Values.Contains(rows[filter.Index].ToString(), StringComparer.OrdinalIgnoreCase) != filter.Keeps);

    private void Refuse(GradedRow row, string? column, string cause)
    {
        report.Problems.Add(Problem(report.File, row.Line, column, cause));
        report.Rows.Add(row with { Grade = Grade.Refused, Remark = column is null ? cause : $"{column}: {cause}" });
    }

    private void Skip(GradedRow row)
    {
        report.RowsSkipped++;
        if (report.Rows.Count < SampleRows + Limits.TitleRows)
        {
            report.Rows.Add(row);
        }
    }

    private void Finish()
    {
        if (shortRows == 1 && lastShortLine == lastDataLine && notes.Count == 0 && report.RowsRead > 2 && report.Table is TableKind.Prices or TableKind.Fx or TableKind.Shares or TableKind.Research)
        {
            throw new BadFileException("the last row has fewer cells than all the others, so the file looks cut short. Fetch it again, or complete the row.", lastShortLine);
        }

        notes.ForEach(Skip);
        if (notes.Count > 0)
        {
            report.Notices.Add(Problem(report.File, notes[0].Line, null, $"skipped {Words.Count(notes.Count, "footer row")}, from '{Shorten(notes[0].Cells.First(cell => cell.Length > 0))}'."));
        }
    }

    [GeneratedRegex(@"^(©|\(c\)|\*|(sources?|quelle|notes?|(grand |sub)?totals?|sum|summe|count|disclaimer|copyright|generated|exported|downloaded|printed|created|end|eof|page|rows?|records?|data (as|provided)|[0-9]+ (rows|records))\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FooterWord();
}
