using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Commands;

public sealed class SetAsideTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("indexportal-aside-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task A_run_that_lacks_closes_says_why_they_were_set_aside()
    {
        await File.WriteAllTextAsync(Path.Combine(folder, "securities.csv"), "id,currency\nA,EUR\n");
        await File.WriteAllTextAsync(Path.Combine(folder, "prices.csv"), "date,id,close\n2021-03-04,A,$10\n");
        var output = Path.Combine(folder, "out");

        var run = await Cli.RunAsync("run", "--rulebook", "example-equal-weight", "--data", folder, "--out", output);

        Assert.Equal(1, run.Status);
        Assert.Contains("the close 10 is in $ (prices.csv, line 2)", run.Error, StringComparison.Ordinal);
    }
}
