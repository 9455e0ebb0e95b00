using System.Text;
using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Cells;
using IndexPortal.Files.Reading.Formats;
using IndexPortal.Files.Reading.Tables;

namespace IndexPortal.Files.Reading;

/// <param name="Name">Its path within the delivery, with forward slashes. It names the table, and messages name it.</param>
/// <param name="Path">Where its bytes are.</param>
public sealed record SourceFile(string Name, string Path);

/// <summary>Reads one file as one table. Whatever is in the file, the outcome is rows or reported problems, never an exception.</summary>
internal sealed class FileReader(SourceFile file, TableKind table, Mapping mapping)
{
    /// <param name="plan">Null to read even a long price file row by row.</param>
    public (MarketTables Result, List<FileReport> Reports) ReadTables(BlockPlan? plan)
    {
        try
        {
            return Read(
                () => new MarketTables(),
                (sheet, layout, into) =>
                {
                    if (
                        plan is not null
                        && table == TableKind.Prices
                        && PriceShape.Of(layout) is { } shape
                        && new FileInfo(file.Path).Length > 4L * plan.FirstBytes
                    )
                    {
                        BlockReader.Read(
                            file.Path,
                            layout,
                            shape.Delimiter,
                            sheet,
                            new PriceReader(layout, into.Prices),
                            plan
                        );
                    }
                    else
                    {
                        sheet.Read(RowReaders.For(table, layout, into));
                    }
                }
            );
        }
        catch (StartAgainException)
        {
            return ReadTables(null);
        }
    }

    /// <param name="start">Makes an empty result. A text that turns out not to be UTF-8 is read again from the start.</param>
    public (T Result, List<FileReport> Reports) Read<T>(Func<T> start, Action<SheetReader, Layout, T> read)
    {
        // A code page is for the files that are not Unicode: one option serves a folder with both kinds.
        var given = mapping.FindEncoding();
        var encoding = given is UTF8Encoding or UnicodeEncoding or UTF32Encoding ? given : null;
        for (var guessed = false; ; guessed = true)
        {
            var (result, reports) = (start(), new List<FileReport>());
            try
            {
                encoding = guessed ? Legacy(given) : encoding;
                ReadSheets(encoding, reports, (sheet, layout) => read(sheet, layout, result));
                if (guessed && given is null)
                {
                    reports[0]
                        .Notices.Add(
                            $"{file.Name}: it is not UTF-8 and was read as {encoding?.WebName}. If its accents look wrong, give its --encoding ('encoding' in a mapping)."
                        );
                }
            }
            catch (DecoderFallbackException) when (encoding is null)
            {
                continue;
            }
            catch (Exception error)
                when (error
                        is BadFileException
                            or DecoderFallbackException
                            or IOException
                            or UnauthorizedAccessException
                )
            {
                if (reports.Count == 0)
                {
                    reports.Add(new FileReport(file.Name, table));
                }

                reports[^1]
                    .Problems.Add(
                        error is BadFileException fault
                            ? SheetReader.Problem(reports[^1].File, fault.Line, fault.Column, fault.Message)
                        : error is DecoderFallbackException
                            ? $"{file.Name}: it is not valid {encoding?.WebName} text. Give its right encoding."
                        : $"{file.Name}: it cannot be read: {error.Message}"
                    );
            }

            return (result, reports);
        }
    }

    private static string? Describe(Column column) =>
        column.IsDate ? column.Notation.Order?.Name()
        : column.Notation.Mark is { } mark && column.IsNumeric ? $"decimal {mark.Name()}"
        : null;

    private Encoding Legacy(Encoding? given)
    {
        using var stream = Grids.Unpacked(file.Path);
        var head = new byte[4];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return TextEncodings.Unicode(head) is UTF8Encoding && head is not [0xEF, 0xBB, 0xBF, _]
            ? given ?? TextEncodings.Legacy(Grids.Unpacked(file.Path))
            : throw new BadFileException(
                "it starts as Unicode text and then has bytes that are not, so it is damaged or cut short. Save or fetch it again."
            );
    }

    private void ReadSheets(Encoding? encoding, List<FileReport> reports, Action<SheetReader, Layout> read)
    {
        var schema = TableSchema.Of(table);
        if (schema.Objection(mapping) is { } objection)
        {
            throw new BadFileException($"in its mapping, {objection}");
        }

        var grids = Grids.Of(file.Path, mapping.Delimiter, encoding);
        var layouts = Layouts(grids, new HeaderMatcher(schema, mapping, file.Name));
        var best = layouts.MaxBy(HeaderMatcher.Merit)
            ?? throw new BadFileException(
                mapping.Sheet is { } sheet && grids.All(grid => grid.Sheet != sheet)
                    ? $"it has no sheet '{sheet}'.{Words.Suggestion(sheet, grids.Select(grid => grid.Sheet ?? ""))}"
                    : $"it is empty. It needs at least a header with {string.Join(", ", schema.Columns.Where(column => column.Required).Select(column => column.Name))}."
            );

        // A table can go on over several sheets, so each one with its header is read.
        var chosen = best is { Fault: null, Grid.Sheet: not null }
            ? layouts.FindAll(layout => layout.Fault is null)
            : [best];
        foreach (var layout in chosen)
        {
            var report = new FileReport(chosen.Count > 1 ? $"{file.Name} [{layout.Grid.Sheet}]" : file.Name, table)
            {
                Format = layout.Grid.Format,
                Headers = layout.Headers,
            };
            reports.Add(report);
            try
            {
                read(
                    new SheetReader(
                        layout.Fault is { } fault ? throw new BadFileException(fault, layout.HeaderLine) : layout,
                        schema,
                        mapping,
                        report
                    ),
                    layout
                );
            }
            finally
            {
                report.Columns = layout.Wide is { } wide
                    ?
                    [
                        .. layout.Columns.Values.Select(Use),
                        new ColumnUse(
                            wide,
                            $"a column for each of {Words.Some(layout.Extras.Select(column => column.Source), 5)}",
                            layout.Extras.Select(Describe).FirstOrDefault()
                        ),
                    ]
                    : [.. layout.AllColumns.Select(Use)];
            }
        }

        reports[0]
            .Notices.AddRange(
                layouts
                    .Where(layout => layout.Grid.Sheet is not null)
                    .Except(chosen)
                    .Select(layout =>
                        $"{file.Name}: the sheet '{layout.Grid.Sheet}' has no {table.Name()} header and was not read."
                    )
            );
        reports[0]
            .Notices.AddRange(
                grids
                    .Where(grid => grid.IsHidden && mapping.Sheet is null)
                    .Select(grid =>
                        $"{file.Name}: the hidden sheet '{grid.Sheet}' was not read. To read it, name it under 'sheet' in a mapping."
                    )
            );

        static ColumnUse Use(Column column) =>
            new(column.Name, column.Index < 0 ? $"always {column.Source}" : column.Source, Describe(column));
    }

    /// <summary>A fault under one delimiter may only mean that it is the wrong one, so it counts only if no other finds any column.</summary>
    private List<Layout> Layouts(IReadOnlyList<Grid> grids, HeaderMatcher matcher)
    {
        var layouts = new List<Layout>();
        BadFileException? first = null;
        foreach (
            var grid in grids.Where(grid =>
                grid.Sheet is null || (mapping.Sheet is null ? !grid.IsHidden : grid.Sheet == mapping.Sheet)
            )
        )
        {
            try
            {
                layouts.AddRange(matcher.Find(grid) is { } layout ? [layout] : []);
            }
            catch (BadFileException fault) when (grid.Delimiter is not null)
            {
                first ??= fault;
            }
        }

        return first is not null && layouts.TrueForAll(layout => HeaderMatcher.Merit(layout) is (false, 0, _))
            ? throw first
            : layouts;
    }
}
