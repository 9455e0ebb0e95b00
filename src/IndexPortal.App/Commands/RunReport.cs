using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;

namespace IndexPortal.App.Commands;

/// <summary>What <c>indexportal run</c> says on the terminal. It cuts long lists short.</summary>
internal sealed class RunReport(Terminal terminal)
{
    private const int MostShown = 25;
    private const int MostReviewWarningsShown = 10;

    public void Notices(List<string> notices) => terminal.Warnings(Shorten(notices, MostShown, "notices"));

    /// <summary>Warns of the findings that are more than notes. In a strict run, any of them is an error.</summary>
    public void Findings(IndexHistory history, bool strict)
    {
        var findings = FindingsByImportance(history);
        if (strict && findings.Count > 0)
        {
            var verdict = $"--strict: {Words.Count(findings.Count, "finding")} in the data, so nothing was written.";
            throw new RefusalException([.. Shorten(findings, MostShown, "findings"), verdict]);
        }

        terminal.Warnings(Shorten(findings, MostShown, "findings: see findings.csv"));
    }

    public void ReviewWarnings(IndexHistory history)
    {
        var warnings =
            from review in history.Reviews
            from warning in review.Warnings
            select $"review of {review.Dates.Effective.Iso()}, {warning}";
        terminal.Warnings(Shorten([.. warnings], MostReviewWarningsShown, "review warnings: see warnings.csv"));
    }

    /// <summary>Prints the last level of each series, and what was written to the folder.</summary>
    public void Results(IndexHistory history, string folder)
    {
        foreach (var level in history.Levels.Where(level => level.Date == history.State.Date))
        {
            var figures = string.Create(CultureInfo.InvariantCulture, $"{level.Series, -6} {level.Published, 10:F2}");
            terminal.Out.WriteLine($"{figures} on {level.Date.Iso()}");
        }

        var levels = Words.Count(history.Levels.Count, "level");
        var compositions = Words.Count(history.Reviews.Count, "composition");
        terminal.Out.WriteLine($"Wrote {levels} and {compositions} to {folder}");
    }

    /// <summary>Puts the most serious findings first, and among them those on the index and its constituents.</summary>
    private static List<string> FindingsByImportance(IndexHistory history)
    {
        var ownSubjects = history
            .Reviews.SelectMany(review => review.Composition)
            .Select(constituent => constituent.Id)
            .Append(history.Rules.Id)
            .ToHashSet();
        return history
            .Findings.Where(finding => finding.Severity > Severity.Note)
            .OrderByDescending(finding => finding.Severity)
            .ThenByDescending(finding => ownSubjects.Contains(finding.Subject))
            .Select(finding => finding.ToString())
            .ToList();
    }

    private static IEnumerable<string> Shorten(List<string> lines, int most, string what) =>
        lines.Count > most ? lines.Take(most).Append($"… and {lines.Count - most} more {what}.") : lines;
}
