using System.Diagnostics;
using IndexPortal.Engine;
using IndexPortal.Tests;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Measures how long a factsheet takes that no cache holds, with its comparison against the parent. Each request is for
/// another date, so that neither the page nor its figures have been made before.
/// </summary>
internal static class FactsheetBenchmarks
{
    private const int Requests = 60;
    private const int DaysBetweenDates = 7;
    private const double TargetMilliseconds = 100;

    private static readonly string[] Codes = ["CLAEP", "ESIEU", "EVEWN", "LC100"];
    private static readonly DateOnly FirstDate = new(2022, 1, 4);

    public static async Task RunAsync(Portal portal)
    {
        foreach (var code in Codes)
        {
            // One round warms up, on other dates, and is not counted.
            await MedianAsync(portal, code, FirstDate.AddDays(1));
            var median = await MedianAsync(portal, code, FirstDate);
            Target.Report(
                $"An uncached factsheet of {code}: {median:F0} ms",
                median <= TargetMilliseconds,
                $"{TargetMilliseconds} ms"
            );
        }
    }

    private static async Task<double> MedianAsync(Portal portal, string code, DateOnly first)
    {
        var times = new List<double>();
        for (var request = 0; request < Requests; request++)
        {
            var date = first.AddDays(request * DaysBetweenDates);
            var watch = Stopwatch.StartNew();
            await portal.Http.GetByteArrayAsync($"/indices/{code}?date={date.Iso()}");
            times.Add(watch.Elapsed.TotalMilliseconds);
        }

        return times.Order().ElementAt(Requests / 2);
    }
}
