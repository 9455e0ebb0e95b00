using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Commands;

/// <summary>A and B weigh the same in the index, and three to one in its parent. A rises 10%.</summary>
public sealed class RunParentTests : IDisposable
{
    private readonly Scratch scratch = new();

    public RunParentTests()
    {
        scratch.Write("data/securities.csv", "id,currency\nA,EUR\nB,EUR\n");
        scratch.Write("data/members.csv", "index,id,from\nMembers,A,2024-01-02\nMembers,B,2024-01-02\n");
        scratch.Write(
            "data/prices.csv",
            "date,id,close\n2024-06-03,A,10\n2024-06-03,B,10\n2024-06-04,A,11\n2024-06-04,B,10\n"
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_levels_of_the_parent_are_written_and_marked_as_ours()
    {
        scratch.Write("data/shares.csv", "date,id,shares,free_float\n2024-01-02,A,300,1\n2024-01-02,B,200,0.5\n");

        var run = await RunAsync();

        Assert.Equal(0, run.Status);
        Assert.Equal(
            "2024-06-04,EW,1075.00,Members (our calculation)",
            File.ReadLines(scratch["out/parent_levels.csv"]).Last()
        );
    }

    [Fact]
    public async Task A_parent_that_cannot_be_calculated_leaves_the_index_written()
    {
        var run = await RunAsync();

        Assert.Equal(1, run.Status);
        Assert.Contains("there is no shares table", run.Error, StringComparison.Ordinal);
        Assert.Equal("1050.00", Cli.Rows(scratch["out/levels.csv"])[^1]["level"]);
    }

    [Fact]
    public async Task A_parent_on_old_closes_is_warned_of_with_the_day_and_the_weight()
    {
        scratch.Write("data/shares.csv", "date,id,shares,free_float\n2024-01-02,A,300,1\n2024-01-02,B,200,0.5\n");
        scratch.Write("data/prices.csv", "date,id,close\n2024-06-03,A,10\n2024-06-03,B,10\n2024-06-04,A,10\n");

        var run = await RunAsync();

        Assert.Equal(0, run.Status);
        Assert.Contains("On 2024-06-04, 25% of the parent has no close", run.Error, StringComparison.Ordinal);
    }

    private Task<Cli> RunAsync() =>
        Cli.RunAsync(
            "run",
            "--rulebook",
            "example-equal-weight",
            "--data",
            scratch["data"],
            "--out",
            scratch["out"],
            "--parent"
        );
}
