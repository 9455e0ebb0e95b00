using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace IndexPortal.Operations.Nodes;

/// <summary>The portal's own metrics and traces.</summary>
public sealed class Telemetry : IDisposable
{
    public const string Name = "IndexPortal";

    private static readonly double[] DurationBucketSeconds = [0.01, 0.1, 1, 10, 60, 600];

    private readonly ActivitySource traces = new(Name);
    private readonly Histogram<double> durations;
    private readonly Counter<long> failures;

    public Telemetry()
    {
        durations = Meter.CreateHistogram(
            "indexportal.job.duration",
            unit: "s",
            description: "How long this node's jobs took.",
            tags: null,
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = DurationBucketSeconds }
        );
        failures = Meter.CreateCounter<long>(
            "indexportal.job.failures",
            description: "This node's jobs that ended in an error."
        );
    }

    internal Meter Meter { get; } = new(Name);

    public void Dispose()
    {
        Meter.Dispose();
        traces.Dispose();
    }

    /// <summary>Does a job's work under a trace, and records its duration and any failure.</summary>
    /// <returns>How long it took.</returns>
    internal async Task<TimeSpan> MeasureAsync(
        string jobKind,
        string target,
        Func<Task> work,
        CancellationToken stopping
    )
    {
        var kind = new KeyValuePair<string, object?>("kind", jobKind);
        var started = Stopwatch.GetTimestamp();
        using var span = traces.StartActivity(jobKind)?.SetTag("target", target);
        try
        {
            await work();
            return Stopwatch.GetElapsedTime(started);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            failures.Add(1, kind);
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            throw;
        }
        finally
        {
            durations.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, kind);
        }
    }
}
