using System.Diagnostics;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Simulation;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Measures how time and memory grow with the market. It calculates the six named rule books, one after another, over
/// twenty years of a simulated market and of one a tenth its size.
/// </summary>
public static class ScaleBenchmarks
{
    private const int LargeMarket = 3000;
    private const int SmallMarket = 300;
    private const int Years = 20;
    private const int Rounds = 3;
    private const double TargetRatio = 12;
    private const double AimSeconds = 5;
    private const double Mebibyte = 1024 * 1024;
    private static readonly DateOnly Start = new(2004, 12, 17);
    private static readonly DateOnly End = Start.AddYears(Years);

    public static void Run()
    {
        var books = RuleBookFile
            .ShippedIds.Where(id => !id.StartsWith("example-", StringComparison.Ordinal))
            .Select(id => RuleBookFile.Load(id).Read())
            .ToList();

        // The large one goes first: time spent compiling would otherwise swell the small one, and flatter the ratio.
        var large = Measure(books, LargeMarket);
        var small = Measure(books, SmallMarket);
        var time = large.Seconds / small.Seconds;
        var memory = Math.Max(large.HeldMiB / small.HeldMiB, large.AllocatedMiB / small.AllocatedMiB);
        Target.Report(
            $"Ten times the securities: {time:F1}× the time and {memory:F1}× the memory",
            isMet: Math.Max(time, memory) <= TargetRatio,
            target: $"within {TargetRatio}×",
            isAimMet: large.Seconds < AimSeconds,
            aim: $"under {AimSeconds} s"
        );
    }

    /// <summary>
    /// Makes exceptions that accept too few constituents at every review, since the small market has too few companies
    /// for some. Both markets get the same exceptions, so that the rule books can stay as shipped.
    /// </summary>
    private static Directions Shortfalls(RuleBook rules)
    {
        var rulings = Enumerable
            .Range(Start.Year, Years + 1)
            .SelectMany(year => rules.ReviewsEffectiveIn(year))
            .Select(review => review.Key)
            .Append($"{ReviewDates.LaunchKind} {Start.Iso()}")
            .Select(key => new Ruling(RulingKind.AcceptShortfall, Section: "1", "a small market", End)
            {
                Review = key,
            });
        return new Directions([.. rulings], Reviews: []);
    }

    /// <summary>
    /// Measures a few rounds on a market of that size, and prints and returns the middle one by time.
    /// </summary>
    private static Cost Measure(List<RuleBook> books, int securities)
    {
        var bytesWithoutMarket = GC.GetTotalMemory(forceFullCollection: true);
        var tables = DemoMarket.OfSize(securities, End);
        var cost = Enumerable
            .Range(0, Rounds)
            .Select(_ => MeasureRound(books, tables, bytesWithoutMarket))
            .OrderBy(round => round.Seconds)
            .ElementAt(Rounds / 2);
        Console.WriteLine(
            $"{books.Count} rule books on {securities:N0} securities × {Years} years: {cost.Seconds:F2} s, "
                + $"of which {cost.AssemblySeconds:F2} s to assemble the market; "
                + $"{cost.HeldMiB:N0} MiB held, {cost.AllocatedMiB:N0} MiB allocated, {cost.Decisions:N0} decisions"
        );
        return cost;
    }

    private static Cost MeasureRound(List<RuleBook> books, MarketTables tables, long bytesWithoutMarket)
    {
        GC.Collect();
        var allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        var watch = Stopwatch.StartNew();
        var market = MarketData.From(tables);
        var assemblySeconds = watch.Elapsed.TotalSeconds;
        var histories = books.ConvertAll(rules => Calculate(rules, market));
        var seconds = watch.Elapsed.TotalSeconds;

        var allocated = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        var held = GC.GetTotalMemory(forceFullCollection: true) - bytesWithoutMarket;
        GC.KeepAlive(tables);
        GC.KeepAlive(market);
        var decisions = histories.SelectMany(history => history.Reviews).Sum(review => review.Decisions.Count);
        return new Cost(seconds, assemblySeconds, held / Mebibyte, allocated / Mebibyte, decisions);
    }

    private static IndexHistory Calculate(RuleBook rules, MarketData market) =>
        new(new IndexCalculator(rules, market, Shortfalls(rules)), new Launch(Start), End);

    /// <summary>What one round took, from the tables to the results.</summary>
    /// <param name="HeldMiB">The memory of the tables, the market and every result.</param>
    private sealed record Cost(
        double Seconds,
        double AssemblySeconds,
        double HeldMiB,
        double AllocatedMiB,
        int Decisions
    );
}
