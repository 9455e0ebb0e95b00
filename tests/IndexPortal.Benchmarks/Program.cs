using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using IndexPortal.Benchmarks;

// In this process, so that a portal that takes long to set up is set up once.
var job = Job.Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(20), logOutput: false)).WithWarmupCount(3).WithIterationCount(10);
var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
var means = BenchmarkRunner.Run<LiveBenchmarks>(config, args).Reports.ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics.Mean / 1e9);
LiveBenchmarks.Report(means);
