using System.Diagnostics;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Tests;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Serves the demo for the benchmarks that need it, and measures how long it takes to start. It is a process of its
/// own on loopback, and runs from a copy of the build, to which a benchmark can add a file.
/// </summary>
internal sealed class DemoBenchmarks : IDisposable
{
    private const double TargetRatio = 4;

    private readonly Scratch scratch = new();
    private Portal portal;

    /// <summary>The path of the program's copy, which is made when it is first needed.</summary>
    private string Program => field ??= CopyProgram();

    /// <summary>Gives the demo once it is ready, and starts it if it is not running.</summary>
    public async Task<Portal> ServingAsync()
    {
        var environment = new Dictionary<string, string>
        {
            // All the load comes from one address.
            ["Site__RequestsPerMinute"] = "0",

            // Static files are served as they are from a package, without watching for edits.
            ["ReloadStaticAssetsAtRuntime"] = "false",
        };
        portal ??= await new Portal(scratch["home"], arguments: [], environment, Program).ReadyAsync();
        return portal;
    }

    /// <summary>Compares the first start with calculating the same indices from files.</summary>
    public async Task StartAsync()
    {
        var runs = SecondsToRunEachIndex();
        var first = await SecondsToReadyAsync();
        var later = await SecondsToReadyAsync();
        Target.Report(
            $"The demo's first start: {first:F1} s, {first / runs:F1} times the {runs:F1} s of six runs; "
                + $"a later start: {later:F1} s",
            first <= TargetRatio * runs,
            $"within {TargetRatio}"
        );
    }

    public void Dispose()
    {
        portal?.Dispose();
        scratch.Dispose();
    }

    private double SecondsToRunEachIndex()
    {
        RunCommand("simulate", "--out", scratch["market"]);
        var watch = Stopwatch.StartNew();
        var books = RuleBookFile.ShippedIds.Select(id => RuleBookFile.Load(id).Read());
        foreach (var rules in books.Where(rules => rules.Owner is not null))
        {
            string[] start = rules.BaseDate is null ? ["--from", "2008-01-02"] : [];
            RunCommand([
                "run",
                "--rulebook",
                rules.Id,
                "--data",
                scratch["market"],
                "--out",
                scratch[rules.Id],
                .. start,
            ]);
        }

        return watch.Elapsed.TotalSeconds;
    }

    private async Task<double> SecondsToReadyAsync()
    {
        if (portal is not null)
        {
            await portal.StopAsync();
            portal.Dispose();
            portal = null;
        }

        var watch = Stopwatch.StartNew();
        await ServingAsync();
        return watch.Elapsed.TotalSeconds;
    }

    private void RunCommand(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);

        // The output is read and dropped, so that a full pipe cannot hold up the process.
        process.BeginOutputReadLine();
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(errors);
        }
    }

    private string CopyProgram()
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
