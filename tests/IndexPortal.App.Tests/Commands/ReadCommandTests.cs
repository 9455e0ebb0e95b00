using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Commands;

public sealed class ReadCommandTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("indexportal-read-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task A_dividend_without_an_amount_is_refused_until_it_is_filled_in()
    {
        var without = await ReadAsync("actions.csv", "date,id,type,amount\n2021-03-04,A,dividend,\n");
        var with = await ReadAsync("actions.csv", "date,id,type,amount\n2021-03-04,A,dividend,1.5\n");

        Assert.Equal(1, without.Status);
        Assert.Contains("line 2: the dividend of A on 2021-03-04 has no", without.Error, StringComparison.Ordinal);
        Assert.Equal((0, ""), (with.Status, with.Error));
    }

    [Fact]
    public async Task A_mapping_that_matches_no_file_is_named()
    {
        await File.WriteAllTextAsync(Path.Combine(folder, "mappings.yaml"), "{files: price.csv, scale: {close: 0.01}}");

        var run = await ReadAsync("prices.csv", "date,id,close\n2021-03-04,A,150\n");

        Assert.Equal(0, run.Status);
        Assert.Contains("No file matches the mapping for 'price.csv'", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_names_such_a_mapping_too()
    {
        await File.WriteAllTextAsync(Path.Combine(folder, "mappings.yaml"), "{files: price.csv, scale: {close: 0.01}}");
        await File.WriteAllTextAsync(Path.Combine(folder, "securities.csv"), "id,currency\nA,EUR\n");
        await File.WriteAllTextAsync(Path.Combine(folder, "prices.csv"), "date,id,close\n2021-03-04,A,150\n");
        string[] call = ["run", "--rulebook", "example-equal-weight", "--from", "2021-03-04", "--data", folder];

        var run = await Cli.RunAsync([.. call, "--out", Path.Combine(folder, "out")]);

        Assert.Contains("No file matches the mapping for 'price.csv'", run.Error, StringComparison.Ordinal);
    }

    private async Task<Cli> ReadAsync(string name, string text)
    {
        await File.WriteAllTextAsync(Path.Combine(folder, name), text);
        return await Cli.RunAsync("read", folder);
    }
}
