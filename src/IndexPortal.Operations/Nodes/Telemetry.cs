using System.Diagnostics;
using System.Diagnostics.Metrics;
using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Nodes;

/// <summary>The portal's own metrics and traces. The gauges come from the database, so every node reports the same.</summary>
public sealed class Telemetry : IDisposable
{
    public const string Name = "IndexPortal";

    private readonly ActivitySource traces = new(Name);
    private readonly Histogram<double> durations;
    private readonly Counter<long> failures;

    public Telemetry(PortalSettings settings, Store store, Calculations calculations, LiveBoard board, Clock clock)
    {
        durations = Meter.CreateHistogram(
            "indexportal.job.duration",
            "s",
            "How long this node's jobs took.",
            null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.01, 0.1, 1, 10, 60, 600] }
        );
        failures = Meter.CreateCounter<long>(
            "indexportal.job.failures",
            description: "This node's jobs that ended in an error."
        );
        Gauge("indexportal.jobs.failing", null, "Jobs whose last attempt failed.", db => [new(db.JobFailures.Count())]);
        Gauge("indexportal.close.lateness", "s", "How long an index's next level is overdue.", db =>
            from index in db.Indices.Where(index => index.CeasedOn == null).ToList()
            let rules = calculations.Rules(index)
            let day = calculations.NextClose(index)
            select new Measurement<double>(
                day > index.BackFillThrough
                    ? Math.Max(0, (clock.UtcNow - Clock.Utc(day, rules.CloseTime)).TotalSeconds)
                    : 0,
                Tag("index", index.Id)
            )
        );
        Gauge(
            "indexportal.feed.age",
            "s",
            "The time since a feed was last read without an error; infinite if it never was.",
            db =>
                from feed in settings.Feeds
                where feed.Value.Enabled
                let last = db.Feeds.SingleOrDefault(state => state.Name == feed.Key)?.LastSuccessAt
                select new Measurement<double>(
                    (clock.RealUtcNow - last)?.TotalSeconds ?? double.PositiveInfinity,
                    Tag("feed", feed.Key)
                )
        );
        Gauge("indexportal.live.age", "s", "The time since the last cycle of live levels.", _ =>
            board.Age is { } age ? [new(age.TotalSeconds)] : []
        );

        // Without the database there is no measurement, rather than a wrong one.
        void Gauge(
            string name,
            string? unit,
            string description,
            Func<PortalDb, IEnumerable<Measurement<double>>> measure
        ) =>
            Meter.CreateObservableGauge(
                name,
                IEnumerable<Measurement<double>> () =>
                {
                    try
                    {
                        return store.Read(db => measure(db).ToList());
                    }
                    catch (StorageException)
                    {
                        return [];
                    }
                },
                unit,
                description
            );
    }

    internal Meter Meter { get; } = new(Name);

    public void Dispose()
    {
        Meter.Dispose();
        traces.Dispose();
    }

    /// <returns>How long it took.</returns>
    internal async Task<TimeSpan> MeasureAsync(Job job, Func<Task> work, CancellationToken stopping)
    {
        var (kind, started) = (Tag("kind", job.Kind.Name()), Stopwatch.GetTimestamp());
        using var span = traces.StartActivity(job.Kind.Name())?.SetTag("target", job.Target);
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

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
