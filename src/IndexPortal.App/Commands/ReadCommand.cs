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
        var readerOptions = new ReaderOptions();
        readerOptions.AddTo(command);
        command.SetAction(call =>
        {
            var files = call.GetRequiredValue(paths).SelectMany(FilesAt).ToList();
            var reading = readerOptions.Reader(call).Read(files);
            Report(reading, terminal);

            var tables = reading.Accept();
            if (call.GetValue(output) is { } folder)
            {
                MarketFiles.Write(tables, folder);
            }
        });
        return command;
    }

    private static IEnumerable<SourceFile> FilesAt(string path) =>
        File.Exists(path) ? [new SourceFile(Path.GetFileName(path), path)] : MarketReader.FilesIn(path);

    private static void Report(MarketReading reading, Terminal terminal)
    {
        var tableFiles = reading.Files.Where(file => file.Table is not null).ToList();
        foreach (var file in tableFiles.Where(file => file.Problems.Count == 0))
        {
            Describe(file, terminal);
        }

        terminal.Warnings(reading.Notices);
        if (tableFiles.Count == 0)
        {
            throw new RefusalException("None of the files was read.");
        }
    }

    private static void Describe(FileReport file, Terminal terminal)
    {
        var rows = Words.Count(file.RowsRead, "row");
        terminal.Line($"{file.File}: {file.Table?.Name()}, {rows} read, {file.RowsSkipped} skipped ({file.Format})");
        foreach (var column in file.Columns)
        {
            var format = column.Format is null ? "" : $" ({column.Format})";
            terminal.Line($"  {column.Name} <- {column.Source}{format}");
        }
    }
}
