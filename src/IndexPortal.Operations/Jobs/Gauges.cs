using System.Diagnostics.Metrics;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Jobs;

/// <summary>The gauges among the portal's metrics. They come from the database, so every node reports the same.</summary>
internal sealed class Gauges(
    PortalSettings settings,
    Store store,
    Calculations calculations,
    LiveBoard board,
    Clock clock
)
{
    public void AddTo(Meter meter)
    {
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
            meter.CreateObservableGauge(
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

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
