using IndexPortal.Benchmarks;

// With names, only those run. With --postgresql, "close" and "live" use a PostgreSQL server of their own.
OwnPortal.IsOnPostgreSql = args.Contains("--postgresql");
using var demo = new DemoBenchmarks();
var all = new Dictionary<string, Func<Task>>
{
    ["engine"] = () => Task.Run(EngineBenchmarks.Run),
    ["scale"] = () => Task.Run(ScaleBenchmarks.Run),
    ["close"] = () => Task.Run(CloseBenchmarks.Run),
    ["live"] = () => Task.Run(LiveBenchmarks.Run),
    ["start"] = demo.StartAsync,
    ["http"] = async () => await HttpBenchmarks.RunAsync(await demo.ServingAsync()),
    ["crowd"] = async () => await CrowdBenchmarks.RunAsync(await demo.ServingAsync()),
};
var chosen = args.Except(["--postgresql"]).ToList();
if (chosen.Except(all.Keys).Any())
{
    await Console.Error.WriteLineAsync($"The benchmarks are: {string.Join(", ", all.Keys)}.");
    return 2;
}

foreach (var (name, run) in all.Where(one => chosen.Count == 0 || chosen.Contains(one.Key)))
{
    Console.WriteLine($"== {name}");
    await run();
}

return 0;
