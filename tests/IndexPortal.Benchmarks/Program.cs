using IndexPortal.Benchmarks;

// Runs the benchmarks that the arguments name, or all of them.
// With --postgresql, "close" and "live" use a PostgreSQL server of their own.
const string postgreSqlOption = "--postgresql";
const int wrongCall = 2;

OwnPortal.IsOnPostgreSql = args.Contains(postgreSqlOption);
using var demo = new DemoBenchmarks();
var all = new Dictionary<string, Func<Task>>
{
    ["engine"] = () => Task.Run(EngineBenchmarks.Run),
    ["scale"] = () => Task.Run(ScaleBenchmarks.Run),
    ["solver"] = () => Task.Run(SolverBenchmarks.Run),
    ["close"] = () => Task.Run(CloseBenchmarks.Run),
    ["live"] = () => Task.Run(LiveBenchmarks.Run),
    ["start"] = demo.StartAsync,
    ["http"] = async () => await HttpBenchmarks.RunAsync(await demo.ServingAsync()),
    ["factsheet"] = async () => await FactsheetBenchmarks.RunAsync(await demo.ServingAsync()),
    ["crowd"] = async () => await CrowdBenchmarks.RunAsync(await demo.ServingAsync()),
};
var chosen = args.Except([postgreSqlOption]).ToList();
if (!chosen.TrueForAll(all.ContainsKey))
{
    await Console.Error.WriteLineAsync($"The benchmarks are: {string.Join(", ", all.Keys)}.");
    return wrongCall;
}

foreach (var (name, run) in all)
{
    if (chosen.Count == 0 || chosen.Contains(name))
    {
        Console.WriteLine($"== {name}");
        await run();
    }
}

return 0;
