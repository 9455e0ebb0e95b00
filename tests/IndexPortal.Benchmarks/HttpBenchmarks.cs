using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using IndexPortal.Tests;

namespace IndexPortal.Benchmarks;

/// <summary>wrk with 50 connections, on the same processors as the server. The three routes take turns, so that a busy spell hits them alike.</summary>
internal static class HttpBenchmarks
{
    private const string StaticFile = "same-size.json";
    private const int Bytes = 17_900;
    private const string Levels = "/api/v1/indices/CLAEP/levels?from=2023-01-01&to=2023-12-31";

    /// <summary>The server only serves the static files that its manifest lists. This one has the size of the API's answer.</summary>
    public static void AddStaticFile(string programFolder)
    {
        var path = Path.Combine(programFolder, "indexportal.staticwebassets.endpoints.json");
        var manifest = JsonNode.Parse(File.ReadAllText(path));
        var endpoint = manifest["Endpoints"]
            .AsArray()
            .First(entry => (string)entry["Route"] == "site.css" && (string)entry["AssetFile"] == "site.css")
            .DeepClone();
        (endpoint["Route"], endpoint["AssetFile"]) = (StaticFile, StaticFile);
        endpoint["ResponseHeaders"].AsArray().First(header => (string)header["Name"] == "Content-Length")["Value"] =
            $"{Bytes}";
        manifest["Endpoints"].AsArray().Add(endpoint);
        File.WriteAllText(path, manifest.ToJsonString());
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(Path.Combine(programFolder, "wwwroot")).FullName, StaticFile),
            new string('x', Bytes)
        );
    }

    public static async Task RunAsync(Portal portal)
    {
        var (api, file) = (
            (await portal.Http.GetByteArrayAsync(Levels)).Length,
            (await portal.Http.GetByteArrayAsync(StaticFile)).Length
        );
        _ =
            Math.Abs(api - file) < api / 50
                ? 0
                : throw new InvalidOperationException($"The API gives {api} bytes, and the static file has {file}.");
        var script = Path.Combine(portal.Home, "wrk.lua");
        await File.WriteAllTextAsync(script, "done = function(_, latency) print('p95 ' .. latency:percentile(95)) end");
        string[] paths = [$"/{StaticFile}", Levels, "/indices/CLAEP"];

        // The first round warms up.
        var rounds = Enumerable
            .Range(0, 4)
            .Select(_ => Array.ConvertAll(paths, path => Wrk(portal.Url + path, script)))
            .ToList()[1..];
        var (plain, levels, page) = (
            rounds.Average(round => round[0].Rate),
            rounds.Average(round => round[1].Rate),
            rounds.Average(round => round[2].Rate)
        );
        Target.Report(
            $"A year of levels, {api:N0} bytes: {levels:N0} a second, {levels / plain:F2} times a static file's {plain:N0}",
            levels >= plain / 2,
            "half"
        );
        Target.Report(
            $"The factsheet page: {page:N0} a second, {page / levels:F2} times the API; 95% within {rounds.Max(round => round[2].Milliseconds):F0} ms",
            page >= levels / 5,
            "a fifth"
        );
    }

    private static (double Rate, double Milliseconds) Wrk(string url, string script)
    {
        using var wrk = Process.Start(
            new ProcessStartInfo(
                "wrk",
                [
                    "--threads",
                    "1",
                    "--connections",
                    "50",
                    "--duration",
                    "5s",
                    "--timeout",
                    "5s",
                    "--script",
                    script,
                    url,
                ]
            )
            {
                RedirectStandardOutput = true,
            }
        );
        var said = wrk.StandardOutput.ReadToEnd();
        return
            said.Contains("Non-2xx", StringComparison.Ordinal)
            || said.Contains("Socket errors", StringComparison.Ordinal)
            ? throw new InvalidOperationException(said)
            : (Figure("Requests/sec:"), Figure("p95") / 1000);

        double Figure(string name) =>
            double.Parse(Regex.Match(said, $@"{name}\s+([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
