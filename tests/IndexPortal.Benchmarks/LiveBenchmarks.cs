using System.Text.Json;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using IndexPortal.Engine.Intraday;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Intraday;

namespace IndexPortal.Benchmarks;

/// <summary>A real home with 1,000 indices of 100 constituents and two series each, on 3,000 securities in two currencies.</summary>
public class LiveBenchmarks
{
    private const int Indices = 1000;
    private const int Securities = 3000;
    private const int Batch = 10_000;
    private static OwnPortal portal;

    private byte[] json;
    private int round;

    public static void Run()
    {
        using var own = portal = SetUp();

        // In this process, so that a portal that takes long to set up is set up once.
        var job = Job
            .Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(20), logOutput: false))
            .WithWarmupCount(5)
            .WithIterationCount(10);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        var seconds = BenchmarkRunner
            .Run<LiveBenchmarks>(config)
            .Reports.ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report => report.ResultStatistics.Median / 1e9
            );
        var (rate, share) = (
            Batch / seconds[nameof(TakeBatch)],
            seconds[nameof(Cycle)] / LiveBoard.Interval.TotalSeconds
        );
        Target.Report(
            $"Ticks taken in, {Batch:N0} at a time: {rate:N0} a second, {rate / 100_000:F1} times the need",
            rate >= 100_000,
            "100,000"
        );
        Target.Report($"A cycle of {Indices:N0} indices: {share:P1} of the 15 seconds", share <= 0.1, "a tenth");
    }

    /// <summary>Fifteen seconds later, with every price higher, so that every series has a new high to store.</summary>
    [IterationSetup]
    public void NextPrices()
    {
        (portal.Now, round) = (portal.Now + LiveBoard.Interval, round + 1);
        json = JsonSerializer.SerializeToUtf8Bytes(
            Enumerable
                .Range(0, Batch)
                .Select(tick => new Tick(
                    $"S{tick % Securities}",
                    portal.Now.AddMilliseconds(tick - Batch),
                    50 + (portal.Now.TimeOfDay.TotalSeconds / 1e4) + (tick / 1e6)
                ))
        );
    }

    [IterationSetup(Target = nameof(Cycle))]
    public void TakeNextPrices()
    {
        NextPrices();
        TakeBatch();
    }

    /// <summary>From the request's JSON, through the role check, to the book.</summary>
    [Benchmark]
    public void TakeBatch()
    {
        var counts = portal
            .Get<LiveDesk>()
            .Take(portal.Operator, JsonSerializer.Deserialize<List<Tick>>(json), [new Tick("USD", portal.Now, 1.1)]);
        _ = counts.Taken == Batch + 1 ? 0 : throw new InvalidOperationException($"Round {round}: {counts}");
    }

    /// <summary>Valuing every index, and storing its levels and ranges and the last prices.</summary>
    [Benchmark]
    public void Cycle()
    {
        portal.Get<LivePublisher>().Cycle();
        _ = portal.Get<LiveBoard>().Of($"index-{Indices - 1}") is { Status: LiveStatus.Open, Levels.Count: 2 }
            ? 0
            : throw new InvalidOperationException($"Round {round}: it is not open.");
    }

    private static OwnPortal SetUp()
    {
        var (own, random) = (
            new OwnPortal { Now = new DateTimeOffset(2024, 6, 5, 8, 0, 0, TimeSpan.Zero) },
            new Random(1)
        );
        own.Write(
            "securities",
            "id,currency",
            Enumerable.Range(0, Securities).Select(n => $"S{n},{(n % 3 == 0 ? "USD" : "EUR")}")
        );
        own.Write("prices", "date,id,close", Enumerable.Range(0, Securities).Select(n => $"2024-06-04,S{n},50"));
        own.Write("fx", "date,currency,rate", ["2024-06-04,USD,1.1"]);
        own.Write("actions", "date,id,type,amount", Enumerable.Range(0, 30).Select(n => $"2024-06-05,S{n},dividend,1"));
        own.Write(
            "members",
            "index,id,from",
            Enumerable
                .Range(0, Indices)
                .SelectMany(index =>
                    Enumerable
                        .Range(0, Securities)
                        .OrderBy(_ => random.Next())
                        .Take(100)
                        .Select(n => $"P{index},S{n},2024-01-01")
                )
        );
        var parent = RuleBookFile.Load("example-equal-weight").Texts;
        List<RuleBookFile> books =
        [
            .. Enumerable
                .Range(0, Indices)
                .Select(index => new RuleBookFile([
                    new RuleBookText(
                        "own.yaml",
                        $$$"""
                        id: index-{{{index}}}
                        series: [{code: P{{{index}}}, name: Price, kind: price}, {code: G{{{index}}}, name: Gross, kind: gross}]
                        publication: {section: P, frequency: live, opens: with_first_level}
                        reviews: {quarterly: {selection: [{step: members, section: S, of: P{{{index}}}}]}}
                        """
                    ),
                    .. parent,
                ])),
        ];

        own.Load(books);
        books.ForEach(book => own.Work(book.Read().Id));
        return own;
    }
}
