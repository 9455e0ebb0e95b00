using System.CommandLine;
using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.Reading;
using IndexPortal.Files.Writing;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal run</c>: calculates an index from files and writes the results to files.</summary>
internal sealed class RunCommand(Terminal terminal)
{
    private const double LeastBaseValue = 1e-6;
    private const double MostBaseValue = 1e12;

    /// <summary>The part of the progress bar that reading takes. Calculating takes the rest.</summary>
    private const double ReadingShare = 0.6;

    private readonly Option<string> ruleBook = Options.RuleBook();
    private readonly Option<string> data = Options.Folder("--data", "The market data folder.");
    private readonly Option<string> output = Options.Folder("--out", "Where to write the results.");
    private readonly Option<DateOnly?> from = Options.Date(
        "--from",
        "The day to launch the index on. Default: the rule book's base date."
    );
    private readonly Option<DateOnly?> to = Options.Date("--to", "The last day. Default: that of the last price.");
    private readonly Option<double?> baseValue = Options.Parsed<double?>(
        "--base-value",
        "N",
        "The first level. Default: the rule book's.",
        expected: "a number above zero",
        ParseBaseValue
    );
    private readonly Option<string> composition = new("--composition")
    {
        Description = "Take over a live index with these positions, instead of a launch review.",
        HelpName = "FILE",
    };
    private readonly Option<bool> strict = new("--strict") { Description = "Treat findings in the data as errors." };
    private readonly Option<bool> parent = new("--parent")
    {
        Description = "Also write the levels of the parent, if that is the index's own universe.",
    };
    private readonly ReaderOptions readerOptions = new();

    public static Command Create(Terminal terminal) => new RunCommand(terminal).Define();

    private static double? ParseBaseValue(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && value is >= LeastBaseValue and <= MostBaseValue ? value : null;
    }

    private static RuleBook ParentBookOf(RuleBook rules) =>
        rules.Parent is { IsOurs: true } own
            ? own.BookFor(rules)
            : throw new WrongCallException(
                "--parent needs a rule book whose 'parent' has a 'universe' or a 'selection'."
            );

    /// <summary>Reads the market. The reader's notices are added to the list even if the data is refused.</summary>
    private static MarketData ReadMarket(MarketReader reader, string folder, List<string> notices, Progress progress)
    {
        var files = MarketReader.FilesIn(folder);
        var stage = $"Reading {Words.Count(files.Count, "file")} in {folder}";
        var started = 0;
        var reading = reader.ReadWhole(files, starting: _ =>
        {
            progress(stage, ReadingShare * started / files.Count);
            started++;
        });
        notices.AddRange(reading.IdleMappings);
        notices.AddRange(reading.Notices);
        return MarketData.From(reading.Accept());
    }

    private Command Define()
    {
        var command = new Command("run", "Calculates an index from a folder of market data.")
        {
            ruleBook,
            data,
            output,
            from,
            to,
            baseValue,
            composition,
            strict,
            parent,
        };
        readerOptions.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult call)
    {
        var rules = Options.LoadRuleBook(call.GetRequiredValue(ruleBook)).Read();
        if (call.GetValue(from) is null)
        {
            Options.RequireOwnStartDate(rules);
        }

        if (call.GetValue(to) < call.GetValue(from))
        {
            throw new WrongCallException("--to is before --from.");
        }

        var parentBook = call.GetValue(parent) ? ParentBookOf(rules) : null;
        var report = new RunReport(terminal);
        var (history, market) = Calculate(call, rules, report);
        report.Findings(history, call.GetValue(strict));
        report.ReviewWarnings(history);

        var folder = call.GetRequiredValue(output);
        ResultFiles.Write(history, folder);
        report.Results(history, folder);
        if (parentBook is not null)
        {
            var start = new Launch(call.GetValue(from)).StartDate(rules, market);
            WriteParent(new ParentHistory(parentBook, start, Directions.None, market), history.State.Date, folder);
        }
    }

    /// <summary>Comes after the index's files, so that a parent that fails takes none of them away.</summary>
    private void WriteParent(ParentHistory empty, DateOnly through, string folder)
    {
        var history = empty.Through(through);
        if (history.Stop is { } stop)
        {
            throw new RefusalException($"The index is written, but its parent cannot be calculated. {stop.Cause}");
        }

        if (StaleDay.Remark(history.StaleDays) is { } remark)
        {
            terminal.Warnings([remark]);
        }

        ResultFiles.WriteParent(history, folder);
        terminal.Out.WriteLine($"Wrote the levels of the parent, {history.Rules.Name} ({ParentRules.OurMark})");
    }

    private (IndexHistory History, MarketData Market) Calculate(ParseResult call, RuleBook rules, RunReport report)
    {
        var reader = readerOptions.Reader(call);
        var positions = call.GetValue(composition) is { } path ? reader.ReadComposition(path) : null;
        var launch = new Launch(call.GetValue(from), call.GetValue(baseValue), positions);
        var notices = new List<string>();
        MarketData? market = null;
        try
        {
            return terminal.WithProgress(progress =>
            {
                market = ReadMarket(reader, call.GetRequiredValue(data), notices, progress);
                var stage = $"Calculating {rules.Name}";
                var history = new IndexHistory(new IndexCalculator(rules, market), launch, call.GetValue(to), done =>
                    progress(stage, ReadingShare + ((1 - ReadingShare) * done))
                );
                return (history, market);
            });
        }
        catch (RefusalException) when (market is not null)
        {
            // What the calculation lacks may have been delivered, and set aside.
            var setAside = market.Findings.Where(finding => finding.Severity == Severity.Serious);
            notices.InsertRange(0, setAside.Select(finding => finding.ToString()));
            throw;
        }
        finally
        {
            // The notices are shown once the progress bar has gone, and also if the calculation failed.
            report.Notices(notices);
        }
    }
}
