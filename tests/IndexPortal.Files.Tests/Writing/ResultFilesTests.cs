using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;

namespace IndexPortal.Files.Tests.Writing;

public sealed class ResultFilesTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly IndexHistory history;

    public ResultFilesTests()
    {
        scratch.Write("securities.csv", "id,currency\n=A,USD\nB,USD\n");
        scratch.Write("prices.csv", "date,=A,B\n2021-03-04,25,75\n2021-03-05,27.5,85\n");
        scratch.Write("members.csv", "index,id,from\nMembers,=A,2021-01-01\nMembers,B,2021-01-01\n");
        history = new IndexHistory(
            new IndexCalculator(
                RuleBookFile.Load("example-price-weighted").Read(),
                MarketData.From(scratch.Read().Accept())
            ),
            new Launch()
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_files_have_the_contracts_columns()
    {
        ResultFiles.Write(history, scratch["out"]);

        Assert.Equal(
            ["date,series,level", "2021-03-04,PW,1000.00", "2021-03-05,PW,1125.00"],
            FirstColumns("levels.csv", 3)
        );
        Assert.Equal(
            [
                "effective_date,id,shares,free_float,capping,weight",
                "2021-03-04,'=A,1,1,1,0.25",
                "2021-03-04,B,1,1,1,0.75",
            ],
            FirstColumns("compositions.csv", 6)
        );
        Assert.Equal("effective_date,id,outcome,rule,reason", FirstColumns("decisions.csv", 5)[0]);
        Assert.Equal("date,id,type,rule,divisor_before,divisor_after", FirstColumns("adjustments.csv", 6)[0]);
    }

    [Fact]
    public void Another_indexs_climate_file_does_not_linger()
    {
        var stale = scratch.Write("out/climate.csv", "old");

        ResultFiles.Write(history, scratch["out"]);

        Assert.False(File.Exists(stale));
    }

    [Fact]
    public void No_file_is_written_if_one_cannot_be()
    {
        Directory.CreateDirectory(scratch["out/findings.csv"]);

        Assert.Contains(
            "findings.csv is a folder",
            Assert.Throws<RefusalException>(() => ResultFiles.Write(history, scratch["out"])).Message
        );
        Assert.Empty(Directory.GetFiles(scratch["out"]));
    }

    private string[] FirstColumns(string name, int count) =>
        [.. File.ReadLines(scratch["out/" + name]).Select(line => string.Join(',', line.Split(',').Take(count)))];
}
