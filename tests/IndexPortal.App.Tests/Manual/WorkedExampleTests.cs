using System.Globalization;
using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Manual;

/// <summary>
/// Runs the files that the manual's worked example prints, and compares the results with the page's figures.
/// Those were worked by hand, so the page and the calculation check each other.
/// </summary>
public sealed partial class WorkedExampleTests : IDisposable
{
    private const int DivisorDecimals = 6;

    private static readonly string Page = File.ReadAllText(
            Path.Combine(Portal.Metadata("Repository"), "docs", "worked-example.md")
        )
        .ReplaceLineEndings("\n");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_pages_files_give_the_levels_and_divisors_in_its_table()
    {
        await RunExampleAsync();

        var levels = Cli.Rows(scratch["results/levels.csv"]);
        var dates = levels.Select(row => row["date"]).Distinct();
        var calculated = dates.Select(date => new Day(
            date,
            LevelOf("PRICE", date, levels),
            LevelOf("GROSS", date, levels),
            DivisorAfterClose(date)
        ));

        Assert.NotEmpty(levels);
        Assert.Equal(DaysOnPage(), calculated);
    }

    [Fact]
    public async Task The_command_prints_what_the_page_shows_and_warns_of_nothing()
    {
        var run = await RunExampleAsync();

        var shown = OutputBlock().Match(Page).Groups["text"].Value;
        var printed = run.Out.Replace(scratch["results"], "results", StringComparison.Ordinal);
        Assert.NotEmpty(shown);
        Assert.EndsWith(shown, printed, StringComparison.Ordinal);
        Assert.Empty(run.Error);
    }

    private static List<Day> DaysOnPage() =>
        [
            .. TableRow()
                .Matches(Page)
                .Select(row => new Day(
                    row.Groups["date"].Value,
                    Number(row.Groups["price"].Value),
                    Number(row.Groups["gross"].Value),
                    Number(row.Groups["divisor"].Value)
                )),
        ];

    private static decimal LevelOf(string series, string date, List<Dictionary<string, string>> levels) =>
        Number(levels.Single(row => row["series"] == series && row["date"] == date)["level"]);

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A paragraph that starts with a file's name, and the code block under it.</summary>
    [GeneratedRegex(@"^`(?<name>[^`]+)`(.+\n)+\n```(csv|yaml)\n(?<text>[^`]+)```", RegexOptions.Multiline)]
    private static partial Regex FileBlock();

    [GeneratedRegex(@"```text\n(?<text>[^`]+)```")]
    private static partial Regex OutputBlock();

    /// <summary>A row of the table of levels and divisors, the only one whose rows start with a date.</summary>
    [GeneratedRegex(@"\| (?<date>\d{4}-\d\d-\d\d) \| (?<price>\S+) \| (?<gross>\S+) \| (?<divisor>\S+) \|")]
    private static partial Regex TableRow();

    private async Task<Cli> RunExampleAsync()
    {
        foreach (Match block in FileBlock().Matches(Page))
        {
            scratch.Write(block.Groups["name"].Value, block.Groups["text"].Value);
        }

        var run = await Cli.RunAsync(
            "run",
            "--rulebook",
            scratch["three-shares.yaml"],
            "--data",
            scratch["data"],
            "--out",
            scratch["results"]
        );
        Assert.True(run.Status == 0, run.Error);
        return run;
    }

    /// <summary>The divisor that the last adjustment up to that day left, or else the one of the launch.</summary>
    private decimal DivisorAfterClose(string date)
    {
        var adjustments = Cli.Rows(scratch["results/adjustments.csv"]);
        var latest = adjustments.FindLast(row => string.CompareOrdinal(row["date"], date) <= 0);
        var divisor = latest is null ? adjustments[0]["divisor_before"] : latest["divisor_after"];
        return Math.Round(Number(divisor), DivisorDecimals);
    }

    /// <summary>One row of the page's table of levels and divisors.</summary>
    private sealed record Day(string Date, decimal Price, decimal Gross, decimal Divisor);
}
