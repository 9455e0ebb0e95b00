using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using IndexPortal.Tests;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Measures how many requests a second the portal answers for a static file, a year of levels and a factsheet. The
/// load comes from wrk with 50 connections, on the same processors as the server. The three routes take turns, so that
/// a busy spell hits them alike.
/// </summary>
internal static class HttpBenchmarks
{
    private const string StaticFile = "same-size.json";
    private const int StaticFileBytes = 17_900;
    private const string Levels = "/api/v1/indices/CLAEP/levels?from=2023-01-01&to=2023-12-31";
    private const string Factsheet = "/indices/CLAEP";
    private const string WrkOptions = "--threads 1 --connections 50 --duration 5s --timeout 5s";
    private const int Rounds = 3;

    /// <summary>How far the static file's size may be from that of the API's answer.</summary>
    private const double SizeTolerance = 0.02;

    // The targets: each route's rate as a part of the one before it.
    private const double LevelsTarget = 0.5;
    private const double FactsheetTarget = 0.2;

    /// <summary>
    /// Adds a static file of the size of the API's answer to a copy of the program. The server serves only the files
    /// that its manifest lists, so the file gets a copy of the style sheet's entry.
    /// </summary>
    public static void AddStaticFile(string programFolder)
    {
        var manifestPath = Path.Combine(programFolder, "indexportal.staticwebassets.endpoints.json");
        var manifest = JsonNode.Parse(File.ReadAllText(manifestPath));
        var endpoints = manifest["Endpoints"].AsArray();
        var endpoint = endpoints
            .First(entry => (string)entry["Route"] == "site.css" && (string)entry["AssetFile"] == "site.css")
            .DeepClone();
        endpoint["Route"] = StaticFile;
        endpoint["AssetFile"] = StaticFile;
        var length = endpoint["ResponseHeaders"].AsArray().First(header => (string)header["Name"] == "Content-Length");
        length["Value"] = $"{StaticFileBytes}";
        endpoints.Add(endpoint);
        File.WriteAllText(manifestPath, manifest.ToJsonString());

        var webRoot = Directory.CreateDirectory(Path.Combine(programFolder, "wwwroot"));
        File.WriteAllText(Path.Combine(webRoot.FullName, StaticFile), new string('x', StaticFileBytes));
    }

    public static async Task RunAsync(Portal portal)
    {
        var bytes = await CheckSizesAsync(portal);
        var script = Path.Combine(portal.Home, "wrk.lua");
        await File.WriteAllTextAsync(script, "done = function(_, latency) print('p95 ' .. latency:percentile(95)) end");

        // One round warms up, and is not counted.
        RunRound(portal.Url, script);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => RunRound(portal.Url, script)).ToList();

        var plain = rounds.Average(round => round.StaticFile.Rate);
        var levels = rounds.Average(round => round.Levels.Rate);
        var page = rounds.Average(round => round.Factsheet.Rate);
        var pageWait = rounds.Max(round => round.Factsheet.Milliseconds);
        Target.Report(
            $"A year of levels, {bytes:N0} bytes: {levels:N0} a second, "
                + $"{levels / plain:F2} times a static file's {plain:N0}",
            levels >= plain * LevelsTarget,
            "half"
        );
        Target.Report(
            $"The factsheet page: {page:N0} a second, {page / levels:F2} times the API; 95% within {pageWait:F0} ms",
            page >= levels * FactsheetTarget,
            "a fifth"
        );
    }

    /// <summary>Makes sure that the comparison is fair, and gives the size of the API's answer.</summary>
    private static async Task<int> CheckSizesAsync(Portal portal)
    {
        var api = (await portal.Http.GetByteArrayAsync(Levels)).Length;
        var file = (await portal.Http.GetByteArrayAsync(StaticFile)).Length;
        if (Math.Abs(api - file) >= api * SizeTolerance)
        {
            throw new InvalidOperationException($"The API gives {api} bytes, and the static file has {file}.");
        }

        return api;
    }

    private static Round RunRound(string site, string script) =>
        new(Wrk($"{site}/{StaticFile}", script), Wrk(site + Levels, script), Wrk(site + Factsheet, script));

    private static Speed Wrk(string url, string script)
    {
        string[] arguments = [.. WrkOptions.Split(' '), "--script", script, url];
        using var wrk = Process.Start(new ProcessStartInfo("wrk", arguments) { RedirectStandardOutput = true });
        var output = wrk.StandardOutput.ReadToEnd();
        var hasFailures =
            output.Contains("Non-2xx", StringComparison.Ordinal)
            || output.Contains("Socket errors", StringComparison.Ordinal);
        if (hasFailures)
        {
            throw new InvalidOperationException(output);
        }

        var microseconds = NumberAfter("p95", output);
        return new Speed(NumberAfter("Requests/sec:", output), microseconds / TimeSpan.MicrosecondsPerMillisecond);
    }

    private static double NumberAfter(string label, string output)
    {
        var match = Regex.Match(output, $@"{label}\s+([\d.]+)");
        return double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    /// <summary>The requests a second on one route, and the time within which 95% of them were answered.</summary>
    private sealed record Speed(double Rate, double Milliseconds);

    /// <summary>One turn of each route.</summary>
    private sealed record Round(Speed StaticFile, Speed Levels, Speed Factsheet);
}
