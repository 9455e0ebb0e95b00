using System.Diagnostics;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Simulation;

namespace IndexPortal.Benchmarks;

/// <summary>The six named rule books, one after another, over twenty years of a simulated market and of one a tenth its size.</summary>
public static class ScaleBenchmarks
{
    private const int Securities = 3000;
    private const int Rounds = 3;
    private const double Target = 12;
    private const double AimSeconds = 5;
    private static readonly DateOnly Start = new(2004, 12, 17);
    private static readonly DateOnly End = Start.AddYears(20);

    public static void Run()
    {
        List<RuleBook> books =
        [
            .. RuleBookFile
                .ShippedIds.Where(id => !id.StartsWith("example-", StringComparison.Ordinal))
                .Select(id => RuleBookFile.Load(id).Read()),
        ];

        // The large one goes first: time spent compiling would otherwise swell the small one, and flatter the ratio.
        var (large, small) = (Measure(books, Securities), Measure(books, Securities / 10));
        var (time, memory) = (
            large.Seconds / small.Seconds,
            Math.Max(large.Held / small.Held, large.Allocated / small.Allocated)
        );
        Console.WriteLine(
            $"Ten times the securities: {time:F1}× the time and {memory:F1}× the memory. Target {Target}×: {(Math.Max(time, memory) <= Target ? "met" : "missed")}. "
                + $"Aim {AimSeconds} s: {(large.Seconds < AimSeconds ? "met" : "missed")}."
        );
    }

    /// <summary>The small market has too few companies for some reviews. The same exceptions go with both markets, so that the rule books can stay as shipped.</summary>
    private static Directions Shortfalls(RuleBook rules) =>
        new(
            [
                .. Enumerable
                    .Range(Start.Year, End.Year - Start.Year + 1)
                    .SelectMany(year => rules.ReviewsEffectiveIn(year))
                    .Select(review => review.Key)
                    .Append($"{ReviewDates.LaunchKind} {Start.Iso()}")
                    .Select(key => new Ruling(RulingKind.AcceptShortfall, "1", "a small market", End) { Review = key }),
            ],
            []
        );

    /// <summary>From the tables to the results, in the middle one of a few rounds. What is held is the tables, the market and every result.</summary>
    private static (double Seconds, double Held, double Allocated) Measure(List<RuleBook> books, int securities)
    {
        var empty = GC.GetTotalMemory(forceFullCollection: true);
        var tables = DemoMarket.OfSize(securities, End);
        var (seconds, assembly, held, allocated, decisions) = Enumerable
            .Range(0, Rounds)
            .Select(_ => Round())
            .Order()
            .ElementAt(Rounds / 2);
        Console.WriteLine(
            $"{books.Count} rule books on {securities:N0} securities × 20 years: {seconds:F2} s, of which {assembly:F2} s to assemble the market; "
                + $"{held:N0} MiB held, {allocated:N0} MiB allocated, {decisions:N0} decisions"
        );
        return (seconds, held, allocated);

        (double, double, double, double, int) Round()
        {
            GC.Collect();
            var (before, watch) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.StartNew());
            var market = MarketData.From(tables);
            var assembled = watch.Elapsed.TotalSeconds;
            var histories = books.ConvertAll(rules => new IndexHistory(
                new IndexCalculator(rules, market, Shortfalls(rules)),
                new Launch(Start),
                End
            ));
            var (elapsed, bytes) = (watch.Elapsed.TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - before);
            var kept = GC.GetTotalMemory(forceFullCollection: true) - empty;
            GC.KeepAlive(market);
            return (
                elapsed,
                assembled,
                kept / 1048576.0,
                bytes / 1048576.0,
                histories.SelectMany(history => history.Reviews).Sum(review => review.Decisions.Count)
            );
        }
    }
}
