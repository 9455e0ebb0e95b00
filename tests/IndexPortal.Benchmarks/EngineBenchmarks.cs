using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Jobs;
using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Files.RuleBooks;
using Perfolizer.Horology;

namespace IndexPortal.Benchmarks;

/// <summary>
/// Times the engine on an equal-weight index of 300 securities over 5,200 days, reset each quarter. It is compared
/// with a plain pass, the least arithmetic that touches every close.
/// </summary>
public class EngineBenchmarks
{
    private const int Securities = 300;
    private const int Days = 5200;
    private const double TargetRatio = 10;
    private const double AimRatio = 3;

    private readonly RuleBook rules = RuleBookFile.Load("example-equal-weight").Read();
    private readonly DateOnly[] days =
    [
        .. EuronextCalendar.Instance.Between(new DateOnly(2004, 1, 2), new DateOnly(2030, 1, 1)).Take(Days),
    ];
    private readonly double[][] closes = new double[Securities][];
    private readonly MarketData market;

    public EngineBenchmarks()
    {
        var tables = new MarketTables();
        var random = new Random(Seed: 1);
        for (var security = 0; security < Securities; security++)
        {
            closes[security] = RandomWalk(random);
            AddSecurity(tables, $"S{security:000}", closes[security]);
        }

        market = MarketData.From(tables);
    }

    public static void Run()
    {
        var job = InProcess
            .NewJob(timeout: TimeSpan.FromMinutes(2))
            .WithIterationTime(TimeInterval.FromMilliseconds(200))
            .WithWarmupCount(8)
            .WithIterationCount(10)
            .WithEvaluateOverhead(value: false)
            .WithUnrollFactor(1);
        var times = InProcess.MedianMilliseconds<EngineBenchmarks>(job);
        var plain = times[nameof(PlainPass)];
        Console.WriteLine($"A plain pass over {Securities} securities × {Days:N0} days: {plain:F2} ms");
        Report("The engine alone", times[nameof(Engine)], plain);
        Report("As the studio's back-test, with turnover", times[nameof(Studio)], plain);
        Report("As 'run', with the data checks", times[nameof(History)], plain);
    }

    /// <summary>
    /// Does one multiplication and one addition for each close, in the order that they lie in memory.
    /// </summary>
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

    /// <summary>
    /// Calculates every close and review, with its journal. The two below add their own work to this.
    /// </summary>
    [Benchmark]
    public Step Engine()
    {
        var calculator = new IndexCalculator(rules, market);
        var launch = calculator.Launch(new Launch());
        return calculator.Run(launch.State, days[^1]).Last();
    }

    [Benchmark]
    public BackTest Studio() => BackTest.Run(new IndexCalculator(rules, market), new Launch(), days[^1], _ => { });

    [Benchmark]
    public IndexHistory History() => new(new IndexCalculator(rules, market), new Launch());

    private static void Report(string what, double time, double plain) =>
        Target.Report(
            $"{what}: {time:F2} ms, {time / plain:F1}× the plain pass",
            isMet: time <= TargetRatio * plain,
            target: $"within {TargetRatio}×",
            isAimMet: time <= AimRatio * plain,
            aim: $"within {AimRatio}×"
        );

    /// <summary>Makes the closes of a security that moves by up to 2% a day.</summary>
    private static double[] RandomWalk(Random random)
    {
        const double rangeOfMoves = 0.04;
        var walk = new double[Days];
        var close = 50.0;
        for (var day = 0; day < Days; day++)
        {
            close *= 1 + (rangeOfMoves * (random.NextDouble() - 0.5));
            walk[day] = close;
        }

        return walk;
    }

    private void AddSecurity(MarketTables tables, string id, double[] walk)
    {
        var origin = new Origin("benchmark", Line: 0);
        var attributes = new Dictionary<string, string> { [SecurityRow.Currency] = "EUR" };
        tables.Securities.Add(new SecurityRow(id, From: null, attributes, origin));
        tables.Members.Add(new MemberRow("Members", id, days[0], To: null, origin));

        var column = new PriceColumn(id, currency: null, origin.File, Days);
        for (var day = 0; day < Days; day++)
        {
            column.Add(new PriceRow(days[day], walk[day], Volume: null, Line: 0));
        }

        tables.Prices.Add(column);
    }
}
