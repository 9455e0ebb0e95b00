using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>Goes through the rows under a header, telling data from footers, and grades each.</summary>
internal sealed class SheetReader(Layout layout, TableSchema schema, Mapping mapping, FileReport report)
{
    private const int SampleRows = 30;
    private const int SampleColumns = 40;

    private readonly int width = layout.Width;
    private readonly Asides asides = new(layout, schema);

    /// <summary>Rows of prose since the last data row: subtitles before the data, a footer after it, a mistake within it.</summary>
    private readonly List<GradedRow> notes = [];
    private int shortRows;
    private int firstShortLine;
    private int lastDataLine;

    public bool HasProblems => report.Problems.Count > 0;

    public static string Problem(string file, int line, string? column, string cause) =>
        $"{new Origin(file, line)}{(column is null ? "" : $", column '{column}'")}: {cause}";

    public void Read(ReadRow read)
    {
        using var rows = layout.OpenAtHeader();
        ReadRows(rows, CursorOn(rows), read);
        Finish(rows);
    }

    public Cursor CursorOn(Rows rows) => new(rows, layout, mapping, report.File);

    public void ReadRows(Rows rows, Cursor cursor, ReadRow read)
    {
        while (rows.Next())
        {
            if (rows.Line <= layout.HeaderLine)
            {
                continue;
            }

            if (asides.KindOf(rows) is var kind and not RowKind.Data)
            {
                SetAside(rows, kind);
                continue;
            }

            if (notes.Count > 0)
            {
                EndNotes();
            }

            ReadOne(rows, cursor, read);
            if (report.Problems.Count >= Limits.ProblemsPerFile)
            {
                throw new BadFileException(
                    $"reading stopped here, after {Limits.ProblemsPerFile} bad rows.",
                    rows.Line
                );
            }
        }
    }

    /// <summary>Counts data rows that were read elsewhere. False, and none is counted, while the report still has to show or judge single rows.</summary>
    public bool TryCount(int read, int skipped, int lastLine)
    {
        if (notes.Count > 0 || report.Rows.Count < SampleRows)
        {
            return false;
        }

        (report.RowsRead, report.RowsSkipped, lastDataLine) = (
            report.RowsRead + read,
            report.RowsSkipped + skipped,
            lastLine
        );
        return true;
    }

    public void Finish(Rows rows)
    {
        var endsInData = rows.EndsMidLine && rows.Line == lastDataLine;
        if (endsInData && firstShortLine == lastDataLine && report.RowsRead + report.RowsSkipped > 1)
        {
            throw new BadFileException(
                "the last row has fewer cells than all the others and no line break, so the file looks cut short. Fetch it again, or complete the row.",
                lastDataLine
            );
        }

        SkipNotes("footer row");
        if (shortRows > 0)
        {
            Notice(
                firstShortLine,
                null,
                $"{Words.Count(shortRows, "row")} with fewer cells than the header, first here. The cells at the end were taken as empty."
            );
        }
        else if (endsInData && layout.AllColumns.Any(column => column.Index == width - 1 && column.IsNumeric))
        {
            Notice(
                lastDataLine,
                null,
                "the file ends without a line break. If it was cut short, its last number is incomplete."
            );
        }

        if (report.RowsRead == 0 && report.RowsSkipped > 0 && report.Problems.Count == 0)
        {
            Notice(0, null, "every row was skipped, so it adds nothing.");
        }

        if (layout.Unused.Count > 0)
        {
            Notice(
                layout.HeaderLine,
                null,
                $"not read: {Words.Some(layout.Unused.Select(header => $"'{header}'"))}. If one is a column of the {schema.Kind.Name()} table, name it under 'columns' in a mapping."
            );
        }

        foreach (var column in layout.Columns.Values.Where(column => column.IsDate))
        {
            CheckDates(column);
        }
    }

    private static string Quote(GradedRow note) =>
        note.Cells.FirstOrDefault(cell => cell.Length > 0, "") is var text && text.Length > 60
            ? $"'{text[..60]}…'"
            : $"'{text}'";

    private static GradedRow Graded(Rows rows, Grade grade, string remark) =>
        new(rows.Line, grade, rows.Cells(SampleColumns), remark);

    private void SetAside(Rows rows, RowKind kind)
    {
        if (kind == RowKind.Comment)
        {
            Skip(Graded(rows, Grade.Skipped, "a comment"));
        }
        else if (kind == RowKind.Prose)
        {
            notes.Add(
                notes.Count < Limits.TitleRows
                    ? Graded(rows, Grade.Skipped, lastDataLine == 0 ? "a subtitle" : "a footer")
                    : throw new BadFileException(
                        $"more than {Limits.TitleRows} rows on end are not data. Remove them.",
                        rows.Line
                    )
            );
        }
    }

    private void EndNotes()
    {
        if (lastDataLine == 0)
        {
            SkipNotes("subtitle row");
        }

        notes.ForEach(note =>
            Refuse(
                note,
                null,
                $"{Quote(note)} stands between rows of data. Remove it, or start it with # to mark it as a comment."
            )
        );
        notes.Clear();
    }

    private void SkipNotes(string what)
    {
        if (notes.Count > 0)
        {
            notes.ForEach(Skip);
            Notice(notes[0].Line, null, $"skipped {Words.Count(notes.Count, what)}, from {Quote(notes[0])}.");
            notes.Clear();
        }
    }

    private void Notice(int line, string? column, string text) =>
        report.Notices.Add(Problem(report.File, line, column, text));

    private void ReadOne(Rows rows, Cursor cursor, ReadRow read)
    {
        lastDataLine = rows.Line;
        try
        {
            for (var extra = width; extra < rows.Count; extra++)
            {
                if (!rows[extra].IsEmpty)
                {
                    throw new BadRowException(
                        $"the row has {rows.Count} cells and the header {width}. Put quotes round a cell that contains the delimiter, or name the extra column in a mapping."
                    );
                }
            }

            if (rows.Count == 1 && width > 1 && Asides.IsBrokenRow(rows[0].ToString()))
            {
                throw new BadRowException(
                    "the row is all one cell. Separate its cells as the header's are, without quotes round the whole."
                );
            }

            if (rows.Count < width && shortRows++ == 0)
            {
                firstShortLine = rows.Line;
            }

            var skipped = layout.Filters.Count > 0 && IsFilteredOut(rows) ? "left out by the mapping" : read(cursor);
            (report.RowsRead, report.RowsSkipped) = skipped is null
                ? (report.RowsRead + 1, report.RowsSkipped)
                : (report.RowsRead, report.RowsSkipped + 1);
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

    private bool IsFilteredOut(Rows rows) =>
        layout.Filters.Exists(filter =>
            filter.Values.Contains(rows[filter.Index].ToString(), StringComparer.OrdinalIgnoreCase) != filter.Keeps
        );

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

    private void CheckDates(Column column)
    {
        if (layout.Grid.Sheet is not null)
        {
            column.Dates.CheckNotHalfConverted(column.Source);
        }

        if (mapping.DateOrder is null && column.Dates.ShortYear is var (text, line))
        {
            column.Dates.CheckYearIsLast(column.Source);
            Notice(
                line,
                column.Source,
                $"'{text}' was taken to end in its year, from 1970 to 2069. If the year comes first, give --date-order ymd ('date_order' in a mapping)."
            );
        }
    }
}
