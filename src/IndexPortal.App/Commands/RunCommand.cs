using System.CommandLine;
using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Files.Reading;
using IndexPortal.Files.Writing;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal run</c>: files in, files out, no database.</summary>
internal static class RunCommand
{
    private const int MostShown = 25;

    public static Command Create(Terminal terminal)
    {
        var ruleBook = Options.RuleBook();
        var data = Options.Folder("--data", "The market data folder.");
        var output = Options.Folder("--out", "Where to write the results.");
        var from = Options.Date("--from", "The day to launch the index on. Default: the rule book's base date.");
        var to = Options.Date("--to", "The last day. Default: that of the last price.");
        var baseValue = Options.Parsed<double?>(
            "--base-value",
            "N",
            "The first level. Default: the rule book's.",
            "a number above zero",
            text =>
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && value is >= 1e-6 and <= 1e12
                    ? value
                    : null
        );
        var composition = new Option<string>("--composition")
        {
            Description = "Take over a live index with these positions, instead of a launch review.",
            HelpName = "FILE",
        };
        var strict = new Option<bool>("--strict") { Description = "Treat findings in the data as errors." };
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
        };
        var readerOptions = new ReaderOptions(command);
        command.SetAction(call =>
        {
            var rules = Options.LoadRuleBook(call.GetRequiredValue(ruleBook)).Read();
            if (call.GetValue(from) is null && rules is { BaseDate: null, StartsAtFirstPrice: false })
            {
                throw new WrongCallException($"{rules.Id} has no base date, so it needs a start date: give --from.");
            }

            if (call.GetValue(to) < call.GetValue(from))
            {
                throw new WrongCallException("--to is before --from.");
            }

            var reader = readerOptions.Reader(call);
            var launch = new Launch(
                call.GetValue(from),
                call.GetValue(baseValue),
                call.GetValue(composition) is { } path ? reader.ReadComposition(path) : null
            );
            var notices = new List<string>();
            IndexHistory history;
            try
            {
                history = terminal.WithProgress(progress =>
                {
                    var market = Read(reader, call.GetRequiredValue(data), notices, progress);
                    var stage = $"Calculating {rules.Name}";
                    return new IndexHistory(new IndexCalculator(rules, market), launch, call.GetValue(to), done =>
                        progress(stage, 0.6 + (0.4 * done))
                    );
                });
            }
            finally
            {
                terminal.Warnings(Some(notices, "notices"));
            }

            Report(history, call.GetValue(strict), terminal);
            ResultFiles.Write(history, call.GetRequiredValue(output));
            foreach (var level in history.Levels.Where(level => level.Date == history.State.Date))
            {
                terminal.Out.WriteLine(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{level.Series, -6} {level.Published, 10:F2} on {level.Date.Iso()}"
                    )
                );
            }

            terminal.Out.WriteLine(
                $"Wrote {Words.Count(history.Levels.Count, "level")} and {Words.Count(history.Reviews.Count, "composition")} to {call.GetRequiredValue(output)}"
            );
        });
        return command;
    }

    private static MarketData Read(MarketReader reader, string folder, List<string> notices, Progress progress)
    {
        var files = MarketReader.FilesIn(folder);
        var (stage, started) = ($"Reading {Words.Count(files.Count, "file")} in {folder}", 0);
        var reading = reader.ReadWhole(files, _ => progress(stage, 0.6 * started++ / files.Count));
        notices.AddRange(reading.Notices);
        return MarketData.From(reading.Accept());
    }

    /// <summary>The most serious findings come first, and among them those on the index's own constituents.</summary>
    private static void Report(IndexHistory history, bool strict, Terminal terminal)
    {
        var held = history
            .Reviews.SelectMany(review => review.Composition)
            .Select(constituent => constituent.Id)
            .Append(history.Rules.Id)
            .ToHashSet();
        var findings = history
            .Findings.Where(finding => finding.Severity > Severity.Note)
            .OrderByDescending(finding => (finding.Severity, held.Contains(finding.Subject)))
            .Select(finding => finding.ToString())
            .ToList();
        if (strict && findings.Count > 0)
        {
            throw new RefusalException([
                .. Some(findings, "findings"),
                $"--strict: {Words.Count(findings.Count, "finding")} in the data, so nothing was written.",
            ]);
        }

        terminal.Warnings(Some(findings, "findings: see findings.csv"));
        terminal.Warnings(
            Some(
                [
                    .. history.Reviews.SelectMany(
                        review => review.Warnings,
                        (review, warning) => $"review of {review.Dates.Effective.Iso()}, {warning}"
                    ),
                ],
                "review warnings: see warnings.csv",
                10
            )
        );
    }

    private static IEnumerable<string> Some(List<string> lines, string what, int most = MostShown) =>
        lines.Count > most ? lines.Take(most).Append($"… and {lines.Count - most} more {what}.") : lines;
}
