using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using Perfolizer.Horology;

namespace IndexPortal.Benchmarks;

/// <summary>An equal-weight index of 300 securities over 5,200 days, reset each quarter, beside the least arithmetic that touches every close.</summary>
public class EngineBenchmarks
{
    private const int Securities = 300;
    private const int Days = 5200;
    private const double Target = 10;
    private const double Aim = 3;

    private readonly RuleBook rules = RuleBookFile.Load("example-equal-weight").Read();
    private readonly DateOnly[] days =
    [
        .. EuronextCalendar.Instance.Between(new DateOnly(2004, 1, 2), new DateOnly(2030, 1, 1)).Take(Days),
    ];
    private readonly double[][] closes = new double[Securities][];
    private readonly MarketData market;

    public EngineBenchmarks()
    {
        var (tables, random, origin) = (new MarketTables(), new Random(1), new Origin("benchmark", 0));
        for (var security = 0; security < Securities; security++)
        {
            var (id, close) = ($"S{security:000}", 50.0);
            closes[security] = Array.ConvertAll(days, _ => close *= 1 + (0.04 * (random.NextDouble() - 0.5)));
            tables.Securities.Add(
                new SecurityRow(id, null, new Dictionary<string, string> { [SecurityRow.Currency] = "EUR" }, origin)
            );
            tables.Members.Add(new MemberRow("Members", id, days[0], null, origin));
            tables.Prices.Add(new PriceColumn(id, null, origin.File, Days));
            for (var day = 0; day < Days; day++)
            {
                tables.Prices[^1].Add(new PriceRow(days[day], closes[security][day], null, 0));
            }
        }

        market = MarketData.From(tables);
    }

    public static void Run()
    {
        var job = Job
            .Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(2), logOutput: false))
            .WithIterationTime(TimeInterval.FromMilliseconds(200))
            .WithWarmupCount(8)
            .WithIterationCount(10)
            .WithEvaluateOverhead(false)
            .WithUnrollFactor(1);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        var times = BenchmarkRunner
            .Run<EngineBenchmarks>(config)
            .Reports.ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report => report.ResultStatistics.Median / 1e6
            );
        var plain = times[nameof(PlainPass)];
        Console.WriteLine($"A plain pass over {Securities} securities × {Days:N0} days: {plain:F2} ms");
        Report("The engine alone", times[nameof(Engine)]);
        Report("As the studio's back-test, with turnover", times[nameof(Studio)]);
        Report("As 'run', with the data checks", times[nameof(History)]);

        void Report(string what, double time) =>
            Console.WriteLine(
                $"{what}: {time:F2} ms, {time / plain:F1}× the plain pass. Target {Target}×: {(time <= Target * plain ? "met" : "missed")}. Aim {Aim}×: {(time <= Aim * plain ? "met" : "missed")}."
            );
    }

    /// <summary>One multiplication and one addition for each close, in the order that they lie in memory.</summary>
    [Benchmark(Baseline = true)]
    public double[] PlainPass()
    {
        var values = new double[Days];
        foreach (var column in closes)
        {
            var held = 1 / column[0];
            for (var day = 0; day < values.Length; day++)
            {
                values[day] += held * column[day];
            }
        }

        return values;
    }

    /// <summary>Every close and review, with its journal. The two below add their own work to these same steps.</summary>
    [Benchmark]
    public Step Engine()
    {
        var calculator = new IndexCalculator(rules, market);
        return calculator.Run(calculator.Launch(new Launch()).State, days[^1]).Last();
    }

    [Benchmark]
    public BackTest Studio() => BackTest.Run(new IndexCalculator(rules, market), new Launch(), days[^1], _ => { });

    [Benchmark]
    public IndexHistory History() => new(new IndexCalculator(rules, market), new Launch());
}
