using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace IndexPortal.Benchmarks;

/// <summary>Runs BenchmarkDotNet quietly in this process, so that what takes long to set up is set up once.</summary>
internal static class InProcess
{
    private const double NanosecondsPerMillisecond = 1e6;

    public static Job NewJob(TimeSpan timeout) =>
        Job.Default.WithToolchain(new InProcessEmitToolchain(timeout, logOutput: false));

    /// <summary>Times each benchmark method of the class, and gives its median by the method's name.</summary>
    public static Dictionary<string, double> MedianMilliseconds<T>(Job job)
    {
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(NullLogger.Instance)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        var summary = BenchmarkRunner.Run<T>(config);
        return summary.Reports.ToDictionary(
            report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
            report => report.ResultStatistics.Median / NanosecondsPerMillisecond
        );
    }
}
