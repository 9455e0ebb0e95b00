using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Commands;

public sealed class OtherCommandTests
{
    [Theory]
    [InlineData("frobnicate")]
    [InlineData("run --data d --out o")]
    [InlineData("run --rulebook no-such-index --data d --out o")]
    [InlineData("run --rulebook low-carbon-100 --data d --out o")]
    [InlineData("run --rulebook example-equal-weight --data d --out o --from 03/04/2021")]
    [InlineData("run --rulebook example-equal-weight --data d --out o --from 2021-02-01 --to 2021-01-01")]
    [InlineData("run --rulebook example-equal-weight --data d --out o --base-value 0")]
    [InlineData("run --rulebook example-equal-weight --data d --out o --decimal dot")]
    [InlineData("calendar --rulebook world-select-75 --year 99999")]
    [InlineData("serve --urls nowhere")]
    [InlineData("--no-such-option")]
    [InlineData("rulebook")]
    public async Task A_wrong_call_has_status_2(string call)
    {
        var run = await Cli.RunAsync(call.Split(' '));

        Assert.Equal(2, run.Status);
        Assert.StartsWith("error: ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Help_is_no_error()
    {
        var run = await Cli.RunAsync("run", "--help");

        Assert.Equal(0, run.Status);
        Assert.Contains("--composition", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_calendar_has_a_row_for_each_review_of_the_year()
    {
        // May 2026 has Fridays on the 22nd and 29th. 30 June is a Tuesday; six trading days before it is Monday the
        // 22nd.
        var run = await Cli.RunAsync("calendar", "--rulebook", "world-select-75", "--year", "2026");

        Assert.Equal(
            "cut_off,announcement,composition_announcement,effective,pricing,review\n2026-05-22,2026-06-22,2026-06-26,2026-06-30,2026-06-26,annual\n",
            run.Out
        );
    }

    [Fact]
    public async Task The_calendar_says_when_an_exchanges_holidays_are_not_known_yet()
    {
        var book = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.yaml");
        await File.WriteAllTextAsync(book, "extends: example-equal-weight\nid: own\ncalendar: XNYS\n");
        var known = await Cli.RunAsync("calendar", "--rulebook", book, "--year", "2026");
        var unknown = await Cli.RunAsync("calendar", "--rulebook", book, "--year", "2060");
        File.Delete(book);

        Assert.Equal((0, ""), (known.Status, known.Error));
        Assert.Contains("holidays of XNYS in 2060 are not known", unknown.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Sessions_leave_out_Christmas_and_shorten_its_eve()
    {
        var run = await Cli.RunAsync("sessions", "--from", "2024-12-23", "--to", "2024-12-27");

        Assert.Equal(
            "date,open,close\n2024-12-23,09:00,17:30\n2024-12-24,09:00,14:05\n2024-12-27,09:00,17:30\n",
            run.Out
        );
    }

    [Fact]
    public async Task An_exported_rule_book_passes_the_check_until_a_key_is_misspelt()
    {
        using var scratch = new Scratch();
        var yaml = (await Cli.RunAsync("rulebook", "export", "climate-ambition-50")).Out;
        Assert.Equal(0, (await Cli.RunAsync("rulebook", "check", scratch.Write("mine.yaml", yaml))).Status);

        var broken = await Cli.RunAsync(
            "rulebook",
            "check",
            scratch.Write("mine.yaml", yaml.Replace("family:", "famly:", StringComparison.Ordinal))
        );

        Assert.Equal(1, broken.Status);
        Assert.Contains("mine.yaml, line 3", broken.Error, StringComparison.Ordinal);
        Assert.Contains("Did you mean 'family'?", broken.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_simulated_files_are_a_market_that_run_accepts()
    {
        using var scratch = new Scratch();
        await Cli.RunAsync("simulate", "--out", scratch["data"], "--to", "2004-12-20");

        var run = await Cli.RunAsync(
            "run",
            "--rulebook",
            "ethibel-europe",
            "--data",
            scratch["data"],
            "--out",
            scratch["out"]
        );

        Assert.Equal(0, run.Status);
        Assert.Equal(200, Cli.Rows(scratch["out/compositions.csv"]).Count);
    }

    [Fact]
    public async Task Replay_says_so_when_a_folder_is_no_home()
    {
        using var scratch = new Scratch();

        var run = await Cli.RunAsync("replay", "--home", scratch.Folder);

        Assert.Equal(1, run.Status);
        Assert.Contains("has no database", run.Error, StringComparison.Ordinal);
    }
}
