using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Demo;
using IndexPortal.Tests;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Measures what a crowd costs while the market is open. Each visitor keeps a factsheet open on a connection of their
/// own, and asks for what the page's script asks for.
/// </summary>
internal static class CrowdBenchmarks
{
    private const int Visitors = 500;
    private const int Throng = 8000;
    private const int Percentile = 95;
    private const double Kilobyte = 1e3;
    private const double Megabyte = 1e6;

    /// <summary>How many live levels are published during a stay, at one every 15 seconds.</summary>
    private const int LevelsInStay = 3;

    private static readonly string[] Series = ["LC100", "CLAEP", "CLAEN", "ESIEU", "ESIG"];
    private static readonly TimeSpan Stay = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan ShortStay = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan TimeForAllToArrive = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(250);

    public static async Task RunAsync(Portal portal)
    {
        await OpenMarketAsync(portal);
        await MeasureDuringReviewsAsync(portal);
        await MeasureThrongAsync(portal);
    }

    private static async Task OpenMarketAsync(Portal portal)
    {
        await portal.AsAsync(Roles.Operator, (services, user) =>
            services.GetRequiredService<DemoHome>().OpenMarket(user)
        );
        await portal.UntilAsync(IsOpenAsync, "the market to open");

        async Task<bool> IsOpenAsync()
        {
            var live = await portal.GetJsonAsync("/api/v1/indices/LC100/live");
            return live.GetProperty("status").GetString() == "open";
        }
    }

    /// <summary>Checks that every visitor sees every level, while reviews are computed without a pause.</summary>
    private static async Task MeasureDuringReviewsAsync(Portal portal)
    {
        using var staff = await portal.StaffAsync(Roles.Operator);
        using var over = new CancellationTokenSource();
        var reviewing = Task.Run(() => KeepReviewingAsync(staff, over.Token));

        // One visitor for each page comes first, so that the memory that all visitors share is counted apart.
        var alone = await MeanMemoryAsync(portal, SendVisitorsAsync(portal, Series.Length, Stay / 2, waits: []));
        var waits = new ConcurrentBag<double>();
        var visits = SendVisitorsAsync(portal, Visitors, Stay, waits);
        var crowded = await MeanMemoryAsync(portal, visits);
        await over.CancelAsync();
        var reviews = await reviewing;

        var fewest = (await visits).Min();
        var longWait = waits.Order().ElementAt(waits.Count * Percentile / 100);
        Target.Report(
            $"{Visitors} open factsheets during {reviews} reviews: "
                + $"each saw {fewest} or more levels in {Stay.TotalSeconds} s; "
                + $"{Percentile}% of answers within {longWait:F0} ms",
            fewest >= LevelsInStay,
            "every level"
        );
        Console.WriteLine(
            $"The server's memory meanwhile: {alone / Megabyte:F0} MB before them, {crowded / Megabyte:F0} MB with them"
        );
    }

    /// <summary>
    /// Measures the memory for each visitor. That takes thousands of them: what a few hundred use is lost among the
    /// garbage collector's ups and downs.
    /// </summary>
    private static async Task MeasureThrongAsync(Portal portal)
    {
        var quiet = await MeanMemoryAsync(portal, SendVisitorsAsync(portal, Series.Length, ShortStay, waits: []));
        var thronged = await MeanMemoryAsync(portal, SendVisitorsAsync(portal, Throng, Stay / 2, waits: []));
        var each = (thronged - quiet) / Throng;
        Console.WriteLine(
            $"Without reviews: {quiet / Megabyte:F0} MB before {Throng:N0} visitors, "
                + $"{thronged / Megabyte:F0} MB with them, {each / Kilobyte:F0} kB for each"
        );
    }

    /// <returns>How many reviews were computed.</returns>
    private static async Task<int> KeepReviewingAsync(HttpClient staff, CancellationToken over)
    {
        var reviews = 0;
        while (!over.IsCancellationRequested)
        {
            const string dryRun = "/api/v1/ops/indices/world-select-75/dry-run";
            using var answer = await staff.PostAsync(dryRun, content: null, CancellationToken.None);
            answer.EnsureSuccessStatusCode();
            reviews++;
        }

        return reviews;
    }

    /// <summary>Has visitors arrive one after another, spread evenly over the factsheets.</summary>
    /// <param name="waits">Takes the milliseconds that each answer took.</param>
    /// <returns>How many different live panels each visitor saw.</returns>
    private static Task<int[]> SendVisitorsAsync(
        Portal portal,
        int visitors,
        TimeSpan stay,
        ConcurrentBag<double> waits
    )
    {
        var site = new Uri(portal.Url);
        return Task.WhenAll(Enumerable.Range(0, visitors).Select(VisitAsync));

        async Task<int> VisitAsync(int number)
        {
            await Task.Delay(TimeForAllToArrive * number / visitors);
            using var browser = new HttpClient { BaseAddress = site };
            var page = await browser.GetStringAsync($"/indices/{Series[number % Series.Length]}");
            await browser.GetByteArrayAsync(AddressOfPart(page, "figure"));
            return await PollAsync(browser, AddressOfPart(page, "live"), stay, waits);
        }
    }

    /// <summary>Finds the address from which the page's script fetches a part of it.</summary>
    private static string AddressOfPart(string page, string name)
    {
        var attribute = Regex.Match(page, $"data-{name}=\"([^\"]+)");
        return WebUtility.HtmlDecode(attribute.Groups[1].Value);
    }

    /// <returns>How many different answers it got.</returns>
    private static async Task<int> PollAsync(
        HttpClient browser,
        string path,
        TimeSpan stay,
        ConcurrentBag<double> waits
    )
    {
        var seen = 0;
        var watch = Stopwatch.StartNew();
        while (watch.Elapsed < stay)
        {
            var asked = watch.Elapsed;
            using (var answer = await browser.GetAsync(path))
            {
                waits.Add((watch.Elapsed - asked).TotalMilliseconds);
                if (answer.StatusCode != HttpStatusCode.NotModified)
                {
                    answer.EnsureSuccessStatusCode();
                    browser.DefaultRequestHeaders.IfNoneMatch.Clear();
                    browser.DefaultRequestHeaders.IfNoneMatch.Add(answer.Headers.ETag);
                    seen++;
                }
            }

            await Task.Delay(PollInterval);
        }

        return seen;
    }

    /// <summary>Averages the server's working set over the second half of the time that the work takes.</summary>
    private static async Task<double> MeanMemoryAsync(Portal portal, Task work)
    {
        var samples = new List<long>();
        while (await Task.WhenAny(work, Task.Delay(SampleInterval)) != work)
        {
            samples.Add(portal.MemoryBytes);
        }

        await work;
        return samples.Skip(samples.Count / 2).Average();
    }
}
