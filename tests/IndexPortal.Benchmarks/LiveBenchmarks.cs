using System.Text.Json;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Jobs;
using IndexPortal.Engine.Intraday;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Intraday;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Measures taking in ticks and publishing live levels. It uses a real home with 1,000 indices of 100 constituents and
/// two series each, on 3,000 securities in two currencies.
/// </summary>
public class LiveBenchmarks
{
    private const int Indices = 1000;
    private const int Constituents = 100;
    private const int Securities = 3000;
    private const int Dividends = 30;
    private const int Batch = 10_000;
    private const double LastClose = 50;
    private const double DollarsPerEuro = 1.1;
    private const double TargetTicksPerSecond = 100_000;
    private const double TargetShareOfCycle = 0.1;

    /// <summary>
    /// The portal under test. It is static because BenchmarkDotNet makes the instances of this class.
    /// </summary>
    private static OwnPortal portal;

    private byte[] json;
    private int round;

    public static void Run()
    {
        using var own = SetUp();
        portal = own;
        var job = InProcess.NewJob(timeout: TimeSpan.FromMinutes(20)).WithWarmupCount(5).WithIterationCount(10);
        var milliseconds = InProcess.MedianMilliseconds<LiveBenchmarks>(job);

        var rate = Batch / milliseconds[nameof(TakeBatch)] * TimeSpan.MillisecondsPerSecond;
        Target.Report(
            $"Ticks taken in, {Batch:N0} at a time: {rate:N0} a second, "
                + $"{rate / TargetTicksPerSecond:F1} times the need",
            rate >= TargetTicksPerSecond,
            $"{TargetTicksPerSecond:N0}"
        );

        var share = milliseconds[nameof(Cycle)] / LiveBoard.Interval.TotalMilliseconds;
        Target.Report(
            $"A cycle of {Indices:N0} indices: {share:P1} of the 15 seconds",
            share <= TargetShareOfCycle,
            "a tenth"
        );
    }

    /// <summary>Moves on by one cycle and raises every price, so that every series has a new high to store.</summary>
    [IterationSetup]
    public void NextPrices()
    {
        portal.Now += LiveBoard.Interval;
        round++;
        json = JsonSerializer.SerializeToUtf8Bytes(Enumerable.Range(0, Batch).Select(RisingTick));
    }

    [IterationSetup(Target = nameof(Cycle))]
    public void TakeNextPrices()
    {
        NextPrices();
        TakeBatch();
    }

    /// <summary>Takes a batch from the request's JSON, through the role check, to the book of prices.</summary>
    [Benchmark]
    public void TakeBatch()
    {
        var trades = JsonSerializer.Deserialize<List<Tick>>(json);
        var rate = new Tick("USD", portal.Now, DollarsPerEuro);
        var counts = portal.Get<LiveDesk>().Take(portal.Operator, trades, [rate]);
        if (counts.Taken != Batch + 1)
        {
            throw new InvalidOperationException($"Round {round}: {counts}");
        }
    }

    /// <summary>Values every index, and stores its levels and ranges and the last prices.</summary>
    [Benchmark]
    public void Cycle()
    {
        portal.Get<LivePublisher>().Cycle();
        var lastIndex = portal.Get<LiveBoard>().Of($"index-{Indices - 1}");
        if (lastIndex is not { Status: LiveStatus.Open, Levels.Count: 2 })
        {
            throw new InvalidOperationException($"Round {round}: it is not open.");
        }
    }

    /// <summary>Makes one tick of a batch. The ticks are a millisecond apart, and end just before now.</summary>
    private static Tick RisingTick(int number)
    {
        const double risePerSecond = 1e-4;
        const double risePerTick = 1e-6;
        var price = LastClose + (portal.Now.TimeOfDay.TotalSeconds * risePerSecond) + (number * risePerTick);
        return new Tick($"S{number % Securities}", portal.Now.AddMilliseconds(number - Batch), price);
    }

    private static OwnPortal SetUp()
    {
        var own = new OwnPortal { Now = new DateTimeOffset(2024, 6, 5, 8, 0, 0, TimeSpan.Zero) };
        var numbers = Enumerable.Range(0, Securities).ToList();
        own.Write("securities", "id,currency", numbers.Select(number => $"S{number},{CurrencyOf(number)}"));
        own.Write("prices", "date,id,close", numbers.Select(number => $"2024-06-04,S{number},{LastClose}"));
        own.Write("fx", "date,currency,rate", [$"2024-06-04,USD,{DollarsPerEuro}"]);

        var dividends = numbers.Take(Dividends).Select(number => $"2024-06-05,S{number},dividend,1");
        own.Write("actions", "date,id,type,amount", dividends);
        own.Write("members", "index,id,from", RandomMembers(numbers));

        var parent = RuleBookFile.Load("example-equal-weight").Texts;
        var books = Enumerable
            .Range(0, Indices)
            .Select(index => new RuleBookFile([RulesOf(index), .. parent]))
            .ToList();
        own.Load(books);
        books.ForEach(book => own.RunNextJob(book.Read().Id));
        return own;
    }

    private static string CurrencyOf(int security)
    {
        const int securitiesPerDollarOne = 3;
        return security % securitiesPerDollarOne == 0 ? "USD" : "EUR";
    }

    /// <summary>Gives each index a parent index of its own, with members that are drawn from all securities.</summary>
    private static IEnumerable<string> RandomMembers(List<int> securities)
    {
        var random = new Random(Seed: 1);
        for (var index = 0; index < Indices; index++)
        {
            foreach (var number in securities.OrderBy(_ => random.Next()).Take(Constituents))
            {
                yield return $"P{index},S{number},2024-01-01";
            }
        }
    }

    private static RuleBookText RulesOf(int index)
    {
        var yaml = $$$"""
            id: index-{{{index}}}
            series: [{code: P{{{index}}}, name: Price, kind: price}, {code: G{{{index}}}, name: Gross, kind: gross}]
            publication: {section: P, frequency: live, opens: with_first_level}
            reviews: {quarterly: {selection: [{step: members, section: S, of: P{{{index}}}}]}}
            """;
        return new RuleBookText("own.yaml", yaml);
    }
}
