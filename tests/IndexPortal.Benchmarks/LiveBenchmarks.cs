using System.Security.Claims;
using System.Text;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using IndexPortal.Engine.Intraday;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Benchmarks;

/// <summary>A real home with 1,000 indices of 100 constituents and two series each, on 3,000 securities in two currencies.</summary>
public class LiveBenchmarks
{
    private const int Indices = 1000;
    private const int Securities = 3000;
    private const int Batch = 10_000;
    private static readonly HandClock Time = new();
    private static readonly Lazy<(IServiceProvider Services, ClaimsPrincipal Feed)> Portal = new(SetUp);

    private byte[] json;
    private int round;

    public static void Report(Dictionary<string, double> seconds)
    {
        Console.WriteLine($"Ticks taken in: {Batch / seconds[nameof(TakeBatch)]:N0} a second, {Batch / seconds[nameof(TakeBatch)] / 100_000:F1} times the 100,000 needed");
        Console.WriteLine($"A cycle of {Indices:N0} indices: {seconds[nameof(Cycle)] / LiveBoard.Interval.TotalSeconds:P1} of the 15 seconds");
        Directory.Delete(Portal.Value.Services.GetRequiredService<Home>().Folder, recursive: true);
    }

    /// <summary>Fifteen seconds later, with every price higher, so that every series has a new high to store.</summary>
    [IterationSetup]
    public void NextPrices()
    {
        _ = Portal.Value;
        (Time.Now, round) = (Time.Now + LiveBoard.Interval, round + 1);
        json = JsonSerializer.SerializeToUtf8Bytes(
            Enumerable.Range(0, Batch).Select(tick => new Tick($"S{tick % Securities}", Time.Now.AddMilliseconds(tick - Batch), 50 + (Time.Now.TimeOfDay.TotalSeconds / 1e4) + (tick / 1e6))));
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
        var counts = Portal.Value.Services.GetRequiredService<LiveDesk>().Take(Portal.Value.Feed, JsonSerializer.Deserialize<List<Tick>>(json), [new Tick("USD", Time.Now, 1.1)]);
        _ = counts.Taken == Batch + 1 ? 0 : throw new InvalidOperationException($"Round {round}: {counts}");
    }

    /// <summary>Valuing every index, and storing its levels and ranges and the last prices.</summary>
    [Benchmark]
    public void Cycle()
    {
        Portal.Value.Services.GetRequiredService<LivePublisher>().Cycle();
        _ = Portal.Value.Services.GetRequiredService<LiveBoard>().Of($"index-{Indices - 1}") is { Status: LiveStatus.Open, Levels.Count: 2 } ? 0 : throw new InvalidOperationException($"Round {round}: it is not open.");
    }

    private static (IServiceProvider, ClaimsPrincipal) SetUp()
    {
        var (home, data, random) = (new Home(Directory.CreateTempSubdirectory("indexportal-").FullName), Directory.CreateTempSubdirectory("indexportal-").FullName, new Random(1));
        Write("securities", "id,currency", Enumerable.Range(0, Securities).Select(n => $"S{n},{(n % 3 == 0 ? "USD" : "EUR")}"));
        Write("prices", "date,id,close", Enumerable.Range(0, Securities).Select(n => $"2024-06-04,S{n},50"));
        Write("fx", "date,currency,rate", ["2024-06-04,USD,1.1"]);
        Write("actions", "date,id,type,amount", Enumerable.Range(0, 30).Select(n => $"2024-06-05,S{n},dividend,1"));
        Write("members", "index,id,from", Enumerable.Range(0, Indices).SelectMany(index => Enumerable.Range(0, Securities).OrderBy(_ => random.Next()).Take(100).Select(n => $"P{index},S{n},2024-01-01")));
        var parent = RuleBookFile.Load("example-equal-weight").Texts;
        List<RuleBookFile> books = [.. Enumerable.Range(0, Indices).Select(index => new RuleBookFile([new RuleBookText("own.yaml", $$$"""
            id: index-{{{index}}}
            series: [{code: P{{{index}}}, name: Price, kind: price}, {code: G{{{index}}}, name: Gross, kind: gross}]
            publication: {section: P, frequency: live, opens: with_first_level}
            reviews: {quarterly: {selection: [{step: members, section: S, of: P{{{index}}}}]}}
            """), .. parent]))];

        var services = new ServiceCollection().AddSingleton<TimeProvider>(Time).AddLogging().AddOperations(home, new PortalSettings(), (_, _) => null).BuildServiceProvider();
        var store = services.GetRequiredService<Store>();
        services.GetRequiredService<Migrator>().Migrate();
        services.GetRequiredService<Starter>().LoadAsync(new StartRequest(data, books, null), CancellationToken.None).GetAwaiter().GetResult();
        books.ForEach(book => services.GetRequiredService<JobRunner>().RunAsync(new Job(JobKind.Launch, book.Read().Id), services.GetRequiredService<Agenda>().Next(book.Read().Id), CancellationToken.None).GetAwaiter().GetResult());
        var feed = new StaffUser { UserName = "feed", Roles = Roles.Operator, SecurityStamp = "feed" };
        store.Write(db => db.Users.Add(feed));
        Directory.Delete(data, recursive: true);
        return (services, Gate.Principal(feed, "benchmark"));

        void Write(string table, string header, IEnumerable<string> rows) => File.WriteAllLines(Path.Combine(data, table + ".csv"), rows.Prepend(header), Encoding.UTF8);
    }

    private sealed class HandClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = new(2024, 6, 5, 8, 0, 0, TimeSpan.Zero);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
