using System.Globalization;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;

namespace IndexPortal.Files.Tests.Writing;

/// <summary>The file in which <c>run</c> says why a step changed each weight.</summary>
public sealed class WeightChangesFileTests : IDisposable
{
    private const string Tilt =
        "{step: tilt, section: '5.4', scores: {field: grade, by: table, categories: {Good: 3, Poor: 1}}}";

    private readonly Scratch scratch = new();

    public WeightChangesFileTests()
    {
        scratch.Write("securities.csv", "id,currency\n=A,EUR\nB,EUR\n");
        scratch.Write("prices.csv", "date,=A,B\n2021-03-04,25,75\n2021-03-05,27.5,85\n");
        scratch.Write("members.csv", "index,id,from\nMembers,=A,2021-01-01\nMembers,B,2021-01-01\n");
        scratch.Write("research.csv", "date,id,grade\n2021-01-01,=A,Good\n2021-01-01,B,Poor\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_has_each_weight_before_and_after_a_tilt_and_does_not_linger_after_a_run_without_one()
    {
        var plain = RuleBookDraft.Whole(RuleBookFile.Load("example-equal-weight"));
        var market = MarketData.From(scratch.Read().Accept());
        const string Shares = "      - {step: shares_from_weights";

        Run(plain.Replace(Shares, $"      - {Tilt}\n{Shares}", StringComparison.Ordinal), market);

        // Equal weights times 3 and 1, scaled back to 100%.
        var rows = File.ReadAllLines(scratch["out/weight_changes.csv"]).Select(line => line.Split(',', 6)).ToList();
        Assert.Equal(["effective_date", "id", "rule", "weight_before", "weight_after", "reason"], rows[0]);
        Assert.Equal(
            ["2021-03-04,'=A,§5.4,0.5", "2021-03-04,B,§5.4,0.5"],
            rows.Skip(1).Select(cells => string.Join(',', cells[..4]))
        );
        Assert.Equal(0.75, double.Parse(rows[1][4], CultureInfo.InvariantCulture), 12);
        Assert.Equal(0.25, double.Parse(rows[2][4], CultureInfo.InvariantCulture), 12);
        Assert.Contains("Good", rows[1][5], StringComparison.Ordinal);

        Run(plain, market);

        Assert.False(File.Exists(scratch["out/weight_changes.csv"]));
    }

    private void Run(string yaml, MarketData market)
    {
        var calculator = new IndexCalculator(RuleBookDraft.File(yaml).Read(), market);
        ResultFiles.Write(new IndexHistory(calculator, new Launch()), scratch["out"]);
    }
}
