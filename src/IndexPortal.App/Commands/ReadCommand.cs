using System.CommandLine;
using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Assembly;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;
using IndexPortal.Files.Writing;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal read</c>: shows what the reader makes of some files, for trying out a mapping.</summary>
internal static class ReadCommand
{
    private const int MostFindingsShown = 25;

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
            var files = call.GetRequiredValue(paths).SelectMany(MarketReader.FilesAt).ToList();
            var reading = readerOptions.Reader(call).Read(files);
            terminal.Warnings(reading.IdleMappings);
            Report(reading, terminal);

            var tables = reading.Accept();
            Check(tables, terminal);
            if (call.GetValue(output) is { } folder)
            {
                MarketFiles.Write(tables, folder);
            }
        });
        return command;
    }

    /// <summary>Refuses the rows that a run would refuse, and warns of those that it would set aside.</summary>
    private static void Check(MarketTables tables, Terminal terminal)
    {
        var findings = DeliveryCheck
            .Run(tables)
            .Where(finding => finding.Severity > Severity.Note)
            .OrderByDescending(finding => finding.Severity)
            .ToList();
        terminal.Warnings(findings.Take(MostFindingsShown).Select(finding => finding.ToString()));
        if (findings.Count > MostFindingsShown)
        {
            terminal.Warnings([$"… and {findings.Count - MostFindingsShown} more findings."]);
        }
    }

    private static void Report(MarketReading reading, Terminal terminal)
    {
        var tableFiles = reading.Files.Where(file => file.Table is not null).ToList();
        foreach (var file in tableFiles.Where(file => file.Problems.Count == 0))
        {
            Describe(file, terminal);
        }

        terminal.Warnings(reading.Notices);
        if (tableFiles.Count == 0 && reading.Problems.Count == 0)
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
