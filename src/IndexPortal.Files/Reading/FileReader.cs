using System.Text;
using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Headers;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <summary>Reads the rows of a sheet, whose columns have been matched, into a result.</summary>
internal delegate void ReadSheet<in T>(SheetReader sheet, Layout layout, T into);

/// <summary>
/// Reads one file as one table. Whatever is in the file, the outcome is rows or reported problems, never an exception.
/// </summary>
/// <remarks>
/// <see cref="Grids"/> tells the file's format, <see cref="HeaderMatcher"/> finds its header and columns,
/// <see cref="SheetReader"/> goes through its rows, and <see cref="RowReaders"/> say what each row means.
/// </remarks>
internal sealed class FileReader(SourceFile file, TableKind table, Mapping mapping)
{
    private readonly TableSchema schema = TableSchema.Of(table);

    /// <summary>Reads the file as market data, with a report for each sheet that was read.</summary>
    /// <param name="plan">How to read a long price file in blocks, or null to read even that row by row.</param>
    public (MarketTables Result, List<FileReport> Reports) ReadTables(BlockPlan? plan)
    {
        var (tables, reports) = ReadUnderOwnMapping(plan);

        // A file that is named after its table needs a shipped mapping only if it cannot be read without one.
        var hasProblems = reports.Exists(report => report.Problems.Count > 0);
        if (hasProblems && mapping.IsImplied && ShippedMappings.For(file, table) is { } shipped)
        {
            var withOptions = shipped with
            {
                DateOrder = shipped.DateOrder ?? mapping.DateOrder,
                DecimalMark = shipped.DecimalMark ?? mapping.DecimalMark,
                Encoding = mapping.Encoding,
            };
            return new FileReader(file, table, withOptions).ReadTables(plan);
        }

        reports[0].Notices.InsertRange(0, mapping.Notices.Select(notice => $"{file.Name}: {notice}"));
        return (tables, reports);
    }

    /// <summary>
    /// Reads the file into a new result. A text that turns out not to be UTF-8 is read again from the start, in the
    /// mapping's code page or else a guessed one.
    /// </summary>
    public (T Result, List<FileReport> Reports) Read<T>(ReadSheet<T> read)
        where T : new()
    {
        // A given code page is only for the files that are not Unicode, so one option serves a folder with both kinds.
        var given = mapping.FindEncoding();
        var unicode = given is UTF8Encoding or UnicodeEncoding or UTF32Encoding ? given : null;
        var result = new T();
        var reports = new List<FileReport>();
        try
        {
            ReadSheets(unicode, reports, read, result);
        }
        catch (DecoderFallbackException) when (unicode is null)
        {
            return ReadInCodePage(given, read);
        }
        catch (Exception error) when (IsFaultOfFile(error))
        {
            Report(error, unicode, reports);
        }

        return (result, reports);
    }

    public static bool IsFaultOfFile(Exception error) =>
        error is BadFileException or DecoderFallbackException or IOException or UnauthorizedAccessException;

    private (MarketTables Result, List<FileReport> Reports) ReadUnderOwnMapping(BlockPlan? plan)
    {
        try
        {
            return Read<MarketTables>((sheet, layout, into) => ReadTable(sheet, layout, into, plan));
        }
        catch (StartAgainException)
        {
            return ReadUnderOwnMapping(plan: null);
        }
    }

    private void ReadTable(SheetReader sheet, Layout layout, MarketTables into, BlockPlan? plan)
    {
        var shape = table == TableKind.Prices ? PriceShape.Of(layout) : null;
        if (plan is not null && shape is not null && plan.PaysOffFor(new FileInfo(file.Path).Length))
        {
            var prices = new PriceReader(layout, into.Prices);
            new BlockReader(layout, shape.Delimiter, sheet, prices).Read(file.Path, plan);
        }
        else
        {
            sheet.Read(RowReaders.For(table, layout, into));
        }
    }

    private (T Result, List<FileReport> Reports) ReadInCodePage<T>(Encoding? given, ReadSheet<T> read)
        where T : new()
    {
        var result = new T();
        var reports = new List<FileReport>();
        Encoding? codePage = null;
        try
        {
            CheckNotUnicode();
            codePage = given ?? TextEncodings.GuessCodePage(Grids.Unpacked(file.Path));
            ReadSheets(codePage, reports, read, result);
            if (given is null)
            {
                var notice =
                    $"{file.Name}: it is not UTF-8 and was read as {codePage.WebName}. "
                    + "If its accents look wrong, give its --encoding ('encoding' in a mapping).";
                reports[0].Notices.Add(notice);
            }
        }
        catch (Exception error) when (IsFaultOfFile(error))
        {
            Report(error, codePage, reports);
        }

        return (result, reports);
    }

    /// <summary>Refuses a text that could not be decoded although its first bytes say that it is Unicode.</summary>
    private void CheckNotUnicode()
    {
        using var stream = Grids.Unpacked(file.Path);
        var head = new byte[TextEncodings.LongestMarkBytes];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        if (TextEncodings.Unicode(head) is not UTF8Encoding || TextEncodings.HasMark(head))
        {
            throw new BadFileException(
                "it starts as Unicode text and then has bytes that are not, so it is damaged or cut short. "
                    + "Save or fetch it again."
            );
        }
    }

    /// <summary>Adds what stopped the reading to the report of the sheet that was being read.</summary>
    private void Report(Exception error, Encoding? encoding, List<FileReport> reports)
    {
        if (reports.Count == 0)
        {
            reports.Add(new FileReport(file.Name, table));
        }

        var report = reports[^1];
        var problem = error switch
        {
            BadFileException fault => SheetLog.Message(report.File, fault.Line, fault.Column, fault.Message),
            DecoderFallbackException =>
                $"{file.Name}: it is not valid {encoding?.WebName} text. Give its right encoding.",
            _ => $"{file.Name}: it cannot be read: {error.Message}",
        };
        report.Problems.Add(problem);
    }

    private void ReadSheets<T>(Encoding? encoding, List<FileReport> reports, ReadSheet<T> read, T into)
    {
        if (schema.Objection(mapping) is { } objection)
        {
            throw new BadFileException($"in its mapping, {objection}");
        }

        var grids = Grids.Of(file.Path, mapping.Delimiter, encoding, mapping.FindTimeZone());
        var sheets = new SheetChoice(file.Name, table, mapping);
        var layouts = FindLayouts(grids.Where(sheets.IsToBeTried));
        var best = layouts.MaxBy(HeaderMerit.Of) ?? throw NothingToRead(grids, sheets.Named);

        // A table can go on over several sheets, so each one with its header is read.
        var isSoundSheet = best.Fault is null && best.Grid.Sheet is not null;
        var chosen = isSoundSheet ? layouts.FindAll(layout => layout.Fault is null) : [best];
        var parts = chosen.SelectMany(sheet => sheet.Blocks.DefaultIfEmpty(sheet)).ToList();
        foreach (var layout in parts)
        {
            var name = NameOf(layout, isOneOfSeveralSheets: chosen.Count > 1);
            var report = new FileReport(name, table) { Format = layout.Grid.Format, Headers = layout.Headers };
            reports.Add(report);
            var footprint = chosen.Count > 1 ? sheets.Watch(layout) : null;
            ReadOneSheet(layout, report, footprint, read, into);
        }

        sheets.JudgeWatched(reports[0]);
        JudgeNames(parts, reports);
        sheets.NoteUnread(reports[0], grids, layouts.Except(chosen));
    }

    /// <summary>Judges the name of each sheet that gave rows, unless the file is refused already.</summary>
    private void JudgeNames(List<Layout> parts, List<FileReport> reports)
    {
        var filled = parts.Where((_, place) => reports[place].RowsRead > 0).DistinctBy(part => part.Grid.Sheet);
        foreach (var layout in filled.TakeWhile(_ => reports[0].Problems.Count == 0))
        {
            new SheetNames(layout, table, mapping, file.Name).Judge(reports[0]);
        }
    }

    /// <summary>The file's name and, where it has several, that of the sheet or the block.</summary>
    private string NameOf(Layout layout, bool isOneOfSeveralSheets)
    {
        string?[] parts = [isOneOfSeveralSheets ? layout.Grid.Sheet : null, layout.BlockName];
        var part = string.Join(", ", parts.OfType<string>());
        return part.Length > 0 ? $"{file.Name} [{part}]" : file.Name;
    }

    private void ReadOneSheet<T>(Layout layout, FileReport report, SheetFootprint? footprint, ReadSheet<T> read, T into)
    {
        try
        {
            if ((layout.Fault ?? layout.Objection) is { } fault)
            {
                throw new BadFileException(fault, layout.HeaderLine);
            }

            read(new SheetReader(layout, schema, mapping, report) { Footprint = footprint }, layout, into);
        }
        finally
        {
            // The columns are described last, since reading settles their notation. A refused file shows them too.
            report.Columns = ColumnUses.Of(layout);
        }
    }

    /// <summary>
    /// The layout of each grid that is to be tried. A fault under one delimiter may only mean that it is the wrong
    /// delimiter, so the fault counts only if no other finds any column.
    /// </summary>
    private List<Layout> FindLayouts(IEnumerable<Grid> grids)
    {
        var matcher = new HeaderMatcher(schema, mapping, file.Name);
        var layouts = new List<Layout>();
        BadFileException? firstFault = null;
        foreach (var grid in grids)
        {
            try
            {
                if (matcher.Find(grid) is { } layout)
                {
                    layouts.Add(layout);
                }
            }
            catch (BadFileException fault) when (grid.Delimiter is not null)
            {
                firstFault ??= fault;
            }
        }

        if (firstFault is not null && layouts.TrueForAll(layout => HeaderMerit.Of(layout).IsNil))
        {
            throw firstFault;
        }

        return layouts;
    }

    private BadFileException NothingToRead(IReadOnlyList<Grid> grids, string? sheet)
    {
        if (sheet is not null && grids.All(grid => grid.Sheet != sheet))
        {
            var suggestion = Words.Suggestion(sheet, grids.Select(grid => grid.Sheet ?? ""));
            return new BadFileException($"it has no sheet '{sheet}'.{suggestion}");
        }

        var columns = string.Join(", ", schema.RequiredNames);
        return new BadFileException($"it is empty. It needs at least a header with {columns}.");
    }
}
