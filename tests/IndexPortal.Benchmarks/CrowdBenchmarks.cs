using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Demo;
using IndexPortal.Tests;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Benchmarks;

/// <summary>Visitors who each keep a factsheet open on a connection of their own, asking what its script asks, while the market is open and reviews are computed without a pause.</summary>
internal static class CrowdBenchmarks
{
    private const int Visitors = 500;
    private const int Throng = 8000;
    private static readonly string[] Series = ["LC100", "CLAEP", "CLAEN", "ESIEU", "ESIG"];
    private static readonly TimeSpan Stay = TimeSpan.FromSeconds(45);

    public static async Task RunAsync(Portal portal)
    {
        await portal.AsAsync(Roles.Operator, (services, user) =>
            services.GetRequiredService<DemoHome>().OpenMarket(user)
        );
        await portal.UntilAsync(
            async () =>
                (await portal.GetJsonAsync("/api/v1/indices/LC100/live")).GetProperty("status").GetString() == "open",
            "the market to open"
        );
        using var staff = await portal.StaffAsync(Roles.Operator);
        using var over = new CancellationTokenSource();
        var (reviews, waits) = (0, new ConcurrentBag<double>());
        var reviewing = Task.Run(async () =>
        {
            for (; !over.IsCancellationRequested; reviews++)
            {
                (await staff.PostAsync("/api/v1/ops/indices/world-select-75/dry-run", null)).EnsureSuccessStatusCode();
            }
        });

        // What is there for one visitor of each page is there for any number.
        var alone = await MeanMemoryAsync(portal, VisitAsync(portal.Url, Series.Length, Stay / 2, []));
        var visits = VisitAsync(portal.Url, Visitors, Stay, waits);
        var crowded = await MeanMemoryAsync(portal, visits);
        await over.CancelAsync();
        await reviewing;

        var fewest = (await visits).Min();
        Target.Report(
            $"{Visitors} open factsheets during {reviews} reviews: each saw {fewest} or more levels in {Stay.TotalSeconds} s; 95% of answers within {waits.Order().ElementAt(waits.Count * 95 / 100):F0} ms",
            fewest >= 3,
            "every level"
        );
        Console.WriteLine(
            $"The server's memory meanwhile: {alone / 1e6:F0} MB before them, {crowded / 1e6:F0} MB with them"
        );

        // So few are lost among the collector's ups and downs.
        var (quiet, thronged) = (
            await MeanMemoryAsync(portal, VisitAsync(portal.Url, Series.Length, Stay / 3, [])),
            await MeanMemoryAsync(portal, VisitAsync(portal.Url, Throng, Stay / 2, []))
        );
        Console.WriteLine(
            $"Without reviews: {quiet / 1e6:F0} MB before {Throng:N0} visitors, {thronged / 1e6:F0} MB with them, {(thronged - quiet) / Throng / 1e3:F0} kB for each"
        );
    }

    private static Task<int[]> VisitAsync(string url, int visitors, TimeSpan stay, ConcurrentBag<double> waits) =>
        Task.WhenAll(
            Enumerable
                .Range(0, visitors)
                .Select(number =>
                    VisitAsync(url, Series[number % Series.Length], stay, number * 6000 / visitors, waits)
                )
        );

    /// <returns>How many different live panels it saw.</returns>
    private static async Task<int> VisitAsync(
        string url,
        string code,
        TimeSpan stay,
        int arrivesAfterMilliseconds,
        ConcurrentBag<double> waits
    )
    {
        await Task.Delay(arrivesAfterMilliseconds);
        using var browser = new HttpClient { BaseAddress = new Uri(url) };
        var page = await browser.GetStringAsync($"/indices/{code}");
        string Part(string name) => WebUtility.HtmlDecode(Regex.Match(page, $"data-{name}=\"([^\"]+)").Groups[1].Value);
        await browser.GetByteArrayAsync(Part("figure"));
        var (live, seen) = (Part("live"), 0);
        for (var watch = Stopwatch.StartNew(); watch.Elapsed < stay; await Task.Delay(3000))
        {
            var asked = watch.Elapsed;
            using var answer = await browser.GetAsync(live);
            waits.Add((watch.Elapsed - asked).TotalMilliseconds);
            if (answer.StatusCode != HttpStatusCode.NotModified)
            {
                browser.DefaultRequestHeaders.IfNoneMatch.Clear();
                browser.DefaultRequestHeaders.IfNoneMatch.Add(answer.EnsureSuccessStatusCode().Headers.ETag);
                seen++;
            }
        }

        return seen;
    }

    /// <summary>The working set, over the second half of the time that the work takes.</summary>
    private static async Task<double> MeanMemoryAsync(Portal portal, Task work)
    {
        var samples = new List<long>();
        while (await Task.WhenAny(work, Task.Delay(250)) != work)
        {
            samples.Add(portal.MemoryBytes);
        }

        await work;
        return samples[(samples.Count / 2)..].Average();
    }
}
