using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Commands;

public sealed class RunCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public RunCommandTests() => Markets.Tiny(scratch);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task It_writes_levels_compositions_decisions_and_adjustments()
    {
        var run = await RunAsync();

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(["1000.00", "1050.00", "1100.00"], Rows("levels").Select(row => row["level"]));

        // Half of €1bn in each, at €10 a share.
        Assert.Equal(
            [("A", "50000000", "0.5"), ("B", "50000000", "0.5")],
            Rows("compositions").Select(row => (row["id"], row["shares"], row["weight"]))
        );
        Assert.Equal(["selected", "selected"], Rows("decisions").Select(row => row["outcome"]));
        Assert.Equal(
            ("split", "1000000", "1000000"),
            Rows("adjustments").Select(row => (row["type"], row["divisor_before"], row["divisor_after"])).Single()
        );
        Assert.False(File.Exists(scratch["out/climate.csv"]));
        Assert.DoesNotContain('\u001b', run.Out);
    }

    [Fact]
    public async Task From_to_and_base_value_set_the_first_and_last_level()
    {
        await RunAsync("--from", "2024-01-03", "--to", "2024-01-03", "--base-value", "250");

        Assert.Equal(("2024-01-03", "250.00"), Rows("levels").Select(row => (row["date"], row["level"])).Single());
    }

    [Fact]
    public async Task A_given_composition_replaces_the_launch_review()
    {
        // 3 × 10 + 1 × 10 = 40, then 43, then 3 × 12 + 2 × 5 = 46.
        await RunAsync("--composition", scratch.Write("held.csv", "id,shares\nA,3\nB,1\n"));

        Assert.Equal(["1000.00", "1075.00", "1150.00"], Rows("levels").Select(row => row["level"]));
    }

    [Theory]
    [InlineData("prices.csv", null, "no prices table")]
    [InlineData("securities.csv", null, "no securities table")]
    [InlineData("members.csv", null, "no members table")]
    [InlineData("fx.csv", null, "no exchange rate for GBP on or before 2024-01-02")]
    [InlineData(
        "fx.csv",
        "date,currency,rate\n2024-01-03,GBP,0.8\n",
        "no exchange rate for GBP on or before 2024-01-02"
    )]
    [InlineData("prices.csv", "date,id,volume\n2024-01-02,A,5\n", "'close'")]
    [InlineData("prices.csv", "date,id,close\n2024-01-02,A,10\n", "B has no price on or before 2024-01-02")]
    [InlineData("prices.csv", "date,id,close\n2024-01-02,A,10\n2024-01-02,B,ten\n", "prices.csv, line 3")]
    [InlineData("prices.csv", "date,id,close\n02/01/2024,A,10\n02/01/2024,B,800\n", "--date-order")]
    [InlineData("actions.csv", "date,id,type,amount\n2024-01-03,A,special_dividend,10\n", "actions.csv, line 2")]
    public async Task What_is_missing_or_wrong_is_named_with_status_1_and_nothing_is_written(
        string file,
        string? content,
        string named
    )
    {
        File.Delete(scratch[$"data/{file}"]);
        _ = content is null ? null : scratch.Write($"data/{file}", content);

        var run = await RunAsync();

        Assert.Equal(1, run.Status);
        Assert.Contains(named, run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", run.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData("--to", "2024-01-05", "no prices after 2024-01-04")]
    [InlineData("--from", "2023-12-29", "the prices run from 2024-01-02")]
    public async Task It_never_runs_on_days_that_have_no_data(string option, string date, string named)
    {
        var run = await RunAsync(option, date);

        Assert.Equal(1, run.Status);
        Assert.Contains(named, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_finding_is_a_warning_and_with_strict_an_error()
    {
        File.Delete(scratch["data/actions.csv"]);

        var strict = await RunAsync("--strict");
        Assert.Equal(1, strict.Status);
        Assert.Contains(
            "error: B on 2024-01-04: the close goes from 800 on 2024-01-03 to 400",
            strict.Error,
            StringComparison.Ordinal
        );
        Assert.False(Directory.Exists(scratch["out"]));

        var lenient = await RunAsync();
        Assert.Equal(0, lenient.Status);
        Assert.Contains("warning: B on 2024-01-04", lenient.Error, StringComparison.Ordinal);
        Assert.Equal(["price_jump", "close_over_limit"], Rows("findings").Select(row => row["kind"]));
    }

    [Fact]
    public async Task A_mapping_and_the_date_order_option_settle_a_vendors_file()
    {
        scratch.Write(
            "data/prices.csv",
            "Jour;Valeur;Fin\n02/01/2024;A;10\n02/01/2024;B;800\n03/01/2024;A;11\n03/01/2024;B;800\n"
        );
        var mapping = scratch.Write(
            "vendor.yaml",
            "files: prices.csv\ncolumns: {date: Jour, id: Valeur, close: Fin}\n"
        );

        await RunAsync("--mapping", mapping, "--date-order", "dmy");

        Assert.Equal(
            [("2024-01-02", "1000.00"), ("2024-01-03", "1050.00")],
            Rows("levels").Select(row => (row["date"], row["level"]))
        );
    }

    private List<Dictionary<string, string>> Rows(string table) => Cli.Rows(scratch[$"out/{table}.csv"]);

    private Task<Cli> RunAsync(params string[] more) =>
        Cli.RunAsync([
            "run",
            "--rulebook",
            "example-equal-weight",
            "--data",
            scratch["data"],
            "--out",
            scratch["out"],
            .. more,
        ]);
}
