using System.CommandLine;
using IndexPortal.Engine;
using IndexPortal.Files.Reading;
using IndexPortal.Files.Writing;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal read</c>: shows what the reader makes of some files, for trying out a mapping.</summary>
internal static class ReadCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "Files or folders of market data.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = new Option<string>("--out")
        {
            Description = "Also write what was read there, as clean CSV files.",
            HelpName = "DIR",
        };
        var command = new Command("read", "Reads market files and says what was understood.") { paths, output };
        var readerOptions = new ReaderOptions(command);
        command.SetAction(call =>
        {
            List<SourceFile> files =
            [
                .. call.GetRequiredValue(paths)
                    .SelectMany(path =>
                        File.Exists(path) ? [new SourceFile(Path.GetFileName(path), path)] : MarketReader.FilesIn(path)
                    ),
            ];
            var reading = readerOptions.Reader(call).Read(files);
            foreach (var file in reading.Files.Where(file => file.Table is not null && file.Problems.Count == 0))
            {
                terminal.Line(
                    $"{file.File}: {file.Table?.Name()}, {Words.Count(file.RowsRead, "row")} read, {file.RowsSkipped} skipped ({file.Format})"
                );
                foreach (var column in file.Columns)
                {
                    terminal.Line(
                        $"  {column.Name} <- {column.Source}{(column.Format is null ? "" : $" ({column.Format})")}"
                    );
                }
            }

            terminal.Warnings(reading.Notices);
            var tables = reading.Files.Any(file => file.Table is not null)
                ? reading.Accept()
                : throw new RefusalException("None of the files was read.");
            if (call.GetValue(output) is { } folder)
            {
                MarketFiles.Write(tables, folder);
            }
        });
        return command;
    }
}
