using System.Diagnostics;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Tests;

namespace IndexPortal.Benchmarks;

/// <summary>The demo, as a process of its own on loopback. It runs from a copy of the build, to which a benchmark can add a file.</summary>
internal sealed class DemoBenchmarks : IDisposable
{
    private readonly Scratch scratch = new();
    private Portal portal;

    private string Program => field ??= Copy();

    public async Task<Portal> ServingAsync() =>
        portal ??= await new Portal(
            scratch["home"],
            [],
            new()
            {
                // All the load comes from one address. Static files are served as they are from a package, without watching for edits.
                ["Site__RequestsPerMinute"] = "0",
                ["ReloadStaticAssetsAtRuntime"] = "false",
            },
            Program
        ).ReadyAsync();

    public async Task StartAsync()
    {
        Command("simulate", "--out", scratch["market"]);
        var watch = Stopwatch.StartNew();
        foreach (
            var rules in RuleBookFile
                .ShippedIds.Select(id => RuleBookFile.Load(id).Read())
                .Where(rules => rules.Owner is not null)
        )
        {
            Command([
                "run",
                "--rulebook",
                rules.Id,
                "--data",
                scratch["market"],
                "--out",
                scratch[rules.Id],
                .. rules.BaseDate is null ? ["--from", "2008-01-02"] : Array.Empty<string>(),
            ]);
        }

        var (run, first, later) = (
            watch.Elapsed.TotalSeconds,
            await SecondsToReadyAsync(),
            await SecondsToReadyAsync()
        );
        Target.Report(
            $"The demo's first start: {first:F1} s, {first / run:F1} times the {run:F1} s of six runs; a later start: {later:F1} s",
            first <= 4 * run,
            "within 4"
        );
    }

    public void Dispose()
    {
        portal?.Dispose();
        scratch.Dispose();
    }

    private async Task<double> SecondsToReadyAsync()
    {
        _ = portal is null ? 0 : await portal.StopAsync();
        portal?.Dispose();
        portal = null;
        var watch = Stopwatch.StartNew();
        await ServingAsync();
        return watch.Elapsed.TotalSeconds;
    }

    private void Command(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Program, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var (_, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        _ = process.ExitCode == 0 ? 0 : throw new InvalidOperationException(errors);
    }

    private string Copy()
    {
        var built = Path.GetDirectoryName(Portal.Metadata("Program"));
        foreach (var file in Directory.GetFiles(built, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(scratch["program"], Path.GetRelativePath(built, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        HttpBenchmarks.AddStaticFile(scratch["program"]);
        return scratch["program/indexportal.dll"];
    }
}
