using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>Goes through the rows under a header, tells data from footers, and grades each row in the report.</summary>
internal sealed class SheetReader
{
    private readonly Layout layout;
    private readonly TableSchema schema;
    private readonly Mapping mapping;
    private readonly FileReport report;
    private readonly int width;
    private readonly Asides asides;
    private readonly SheetLog log;
    private readonly ProseRows prose;
    private readonly UnreadColumns unread;

    /// <summary>The number of data rows that have fewer cells than the header.</summary>
    private int shortRows;

    private int firstShortLine;

    /// <summary>The line of the latest row of data, or 0 before the first.</summary>
    private int lastDataLine;

    public SheetReader(Layout layout, TableSchema schema, Mapping mapping, FileReport report)
    {
        this.layout = layout;
        this.schema = schema;
        this.mapping = mapping;
        this.report = report;
        width = layout.Width;
        asides = new Asides(layout, schema);
        log = new SheetLog(report);
        prose = new ProseRows(log, new Notes(layout, schema, mapping));
        unread = new UnreadColumns(layout, schema, mapping);
    }

    /// <summary>What is told of each row that is read, if this is one of several sheets.</summary>
    public SheetFootprint? Footprint { get; init; }

    public bool HasProblems => report.Problems.Count > 0;

    private bool HasSeenData => lastDataLine != 0;

    /// <summary>Reads the whole sheet, and hands each row of data to the table's reader.</summary>
    public void Read(ReadRow read)
    {
        using var rows = layout.OpenAtHeader();
        ReadRows(rows, CursorOn(rows), read);
        Finish(rows);
    }

    public Cursor CursorOn(Rows rows) => new(rows, layout, mapping, report.File);

    /// <summary>Reads some rows of the sheet. <see cref="Finish"/> must follow the last of them.</summary>
    public void ReadRows(Rows rows, Cursor cursor, ReadRow read)
    {
        while (rows.Next())
        {
            if (rows.Line <= layout.HeaderLine)
            {
                continue;
            }

            switch (asides.KindOf(rows))
            {
                case RowKind.Data:
                    SettleProse();
                    ReadData(rows, cursor, read);
                    CheckProblemLimit(rows.Line);
                    break;
                case RowKind.Comment:
                    log.Skip(SheetLog.Graded(rows, Grade.Skipped, "a comment"));
                    break;
                case RowKind.Header:
                    prose.MeetHeader();
                    break;
                case RowKind.Prose:
                    prose.Hold(rows, HasSeenData);
                    break;
            }
        }
    }

    /// <summary>
    /// Counts rows of data that were read elsewhere, as a block. Returns false, and counts none, while the report still
    /// has to show or judge single rows.
    /// </summary>
    public bool TryCount(int read, int skipped, int lastLine)
    {
        if (prose.AreWaiting || log.WantsSamples)
        {
            return false;
        }

        report.RowsRead += read;
        report.RowsSkipped += skipped;
        lastDataLine = lastLine;
        return true;
    }

    /// <summary>Makes the checks and notices that need the whole sheet.</summary>
    public void Finish(Rows rows)
    {
        var endsMidData = rows.EndsMidLine && rows.Line == lastDataLine;
        if (endsMidData)
        {
            CheckLastRowIsWhole();
        }

        layout.Assumptions.ForEach(assumption => log.Notice(layout.HeaderLine, assumption));
        prose.NameNotes();
        prose.SettleAroundData(isAboveData: false);
        NoteCurrencySigns();
        NoteOverruledFormats();
        NoteMissingCells(endsMidData);
        NoteWhatWasNotRead();
        foreach (var column in layout.Columns.Values.Where(column => column.IsDate))
        {
            CheckDates(column);
        }
    }

    /// <summary>Decides on the prose that stands before a row of data.</summary>
    private void SettleProse()
    {
        if (!prose.AreWaiting)
        {
            return;
        }

        if (HasSeenData)
        {
            prose.SettleWithinData();
        }
        else
        {
            prose.SettleAroundData(isAboveData: true);
        }
    }

    private void ReadData(Rows rows, Cursor cursor, ReadRow read)
    {
        lastDataLine = rows.Line;

        // Any refused event says whose it is, so that a feed can tell which closes depend on its file.
        List<CellValue>? values = log.WantsSamples || schema.Kind == TableKind.Actions ? [] : null;
        cursor.Noted = values;
        try
        {
            CheckCellCount(rows);
            var whySkipped = IsFilteredOut(rows) ? "left out by the mapping" : read(cursor);
            cursor.Noted = null;
            if (whySkipped is null)
            {
                unread.Check(rows);
                Footprint?.Add(cursor);
            }

            log.CountData(rows, whySkipped, values);
        }
        catch (BadRowException) when (asides.IsDatedNote(rows.Cells()))
        {
            prose.SkipNote(SheetLog.Graded(rows, Grade.Skipped, remark: ""));
        }
        catch (BadRowException fault)
        {
            var row = SheetLog.Graded(rows, Grade.Refused, remark: "") with { Values = [.. values ?? []] };
            log.Refuse(row, fault.Message, fault.Column);
        }
    }

    /// <summary>Refuses a row that has too many cells or is all one, and counts one that has too few.</summary>
    private void CheckCellCount(Rows rows)
    {
        for (var extra = width; extra < rows.Count; extra++)
        {
            if (!rows[extra].IsEmpty)
            {
                throw TooManyCells(rows);
            }
        }

        if (rows.Count == 1 && width > 1 && Asides.IsBrokenRow(rows[0].ToString()))
        {
            throw new BadRowException(
                "the row is all one cell. Separate its cells as the header's are, without quotes round the whole."
            );
        }

        if (rows.Count < width)
        {
            firstShortLine = shortRows == 0 ? rows.Line : firstShortLine;
            shortRows++;
        }
    }

    private BadRowException TooManyCells(Rows rows)
    {
        var headed = width - layout.ExtraCells;
        return new BadRowException(
            $"the row has {rows.Count} cells and the header {headed}. "
                + "Put quotes round a cell that contains the delimiter. "
                + $"If the last cells only lack a header, give 'extra_cells: {rows.Count - headed}' in a mapping."
        );
    }

    private bool IsFilteredOut(Rows rows)
    {
        foreach (var filter in layout.Filters)
        {
            if (filter.LeavesOut(rows))
            {
                return true;
            }
        }

        return false;
    }

    private void CheckProblemLimit(int line)
    {
        if (report.Problems.Count >= Limits.ProblemsPerFile)
        {
            throw new BadFileException($"reading stopped here, after {Limits.ProblemsPerFile} bad rows.", line);
        }
    }

    private void CheckLastRowIsWhole()
    {
        var isOnlyShortRow = firstShortLine == lastDataLine;
        if (isOnlyShortRow && report.RowsRead + report.RowsSkipped > 1)
        {
            throw new BadFileException(
                "the last row has fewer cells than all the others and no line break, so the file looks cut short. "
                    + "Fetch it again, or complete the row.",
                lastDataLine
            );
        }
    }

    private void NoteMissingCells(bool endsMidData)
    {
        if (shortRows > 0)
        {
            log.Notice(
                firstShortLine,
                $"{Words.Count(shortRows, "row")} with fewer cells than the header, first here. "
                    + "The cells at the end were taken as empty."
            );
        }
        else if (endsMidData && layout.AllColumns.Any(column => column.Index == width - 1 && column.IsNumeric))
        {
            log.Notice(
                lastDataLine,
                "the file ends without a line break. If it was cut short, its last number is incomplete."
            );
        }
    }

    /// <summary>
    /// Says how the signs in an events table were read. An event need not be in its security's currency.
    /// </summary>
    private void NoteCurrencySigns()
    {
        foreach (var column in layout.Columns.Values.Where(_ => schema.Kind == TableKind.Actions))
        {
            if (column.Notation.FirstCurrency is { } currency && layout["currency"] is null)
            {
                var meaning = CurrencySigns.IsShared(currency)
                    ? $"{currency} was taken for the security's own currency. "
                        + "If it is another, add a column 'currency'."
                    : $"each amount was taken to be in the currency written beside it, such as {currency}.";
                log.Notice(layout.HeaderLine, meaning, column.Source);
            }
        }
    }

    private void NoteWhatWasNotRead()
    {
        if (layout.UnreadBlock is { } block && mapping.Siblings.Count == 0)
        {
            log.Notice(layout.HeaderLine, $"the block beside the table was not read: {block}.");
        }

        if (report.RowsRead == 0 && report.RowsSkipped > 0 && !HasProblems)
        {
            log.Notice(line: 0, $"every row was skipped, so it adds nothing to the {schema.Kind.Name()} table.");
        }

        if (layout.Unused.Count > 0)
        {
            var headers = Words.Some(layout.Unused.Select(header => $"'{header}'"));
            log.Notice(
                layout.HeaderLine,
                $"not read: {headers}. "
                    + $"If one is a column of the {schema.Kind.Name()} table, name it under 'columns' in a mapping."
            );
        }
    }

    private void NoteOverruledFormats()
    {
        foreach (var column in layout.AllColumns.DistinctBy(column => column.Notation))
        {
            if (column.Notation.OverruledFormat is var (cause, line))
            {
                log.Notice(line, cause);
            }
        }
    }

    private void CheckDates(Column column)
    {
        if (column.Notation.Days?.Assumption is { } assumption)
        {
            log.Notice(layout.HeaderLine, $"the column '{column.Source}' {assumption}");
        }

        if (column.Notation.OverruledZone is var (cause, line))
        {
            log.Notice(line, cause, column.Source);
        }

        if (layout.Grid.Sheet is not null)
        {
            column.Dates.CheckNotHalfConverted(column.Source);
        }

        if (mapping.DateOrder is null && column.Dates.FirstShortYear is { } first)
        {
            column.Dates.CheckYearIsLast(column.Source);
            log.Notice(
                first.Line,
                $"'{first.Text}' was taken to end in its year, from 1970 to 2069. "
                    + "If the year comes first, give --date-order ymd ('date_order' in a mapping).",
                column.Source
            );
        }
    }
}
