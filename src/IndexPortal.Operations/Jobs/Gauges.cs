using System.Diagnostics.Metrics;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Jobs;

/// <summary>
/// The gauges among the portal's metrics. They come from the database, so every node reports the same.
/// </summary>
internal sealed class Gauges(
    PortalSettings settings,
    Store store,
    Calculations calculations,
    LiveBoard board,
    Clock clock
)
{
    private const string Seconds = "s";

    /// <summary>Reads the values of one gauge.</summary>
    private delegate IEnumerable<Measurement<double>> Measure(PortalDb db);

    public void AddTo(Meter meter)
    {
        Add("indexportal.jobs.failing", unit: null, "Jobs whose last attempt failed.", FailingJobs);
        Add("indexportal.close.lateness", Seconds, "How long an index's next level is overdue.", LatenessOfCloses);
        Add(
            "indexportal.feed.age",
            Seconds,
            "The time since a feed was last read without an error; infinite if it never was.",
            AgesOfFeeds
        );
        Add("indexportal.live.age", Seconds, "The time since the last cycle of live levels.", _ => AgeOfLiveLevels());

        void Add(string name, string? unit, string description, Measure measure) =>
            meter.CreateObservableGauge<double>(name, () => Read(measure), unit, description);
    }

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    private static IEnumerable<Measurement<double>> FailingJobs(PortalDb db)
    {
        yield return new Measurement<double>(db.JobFailures.Count());
    }

    /// <summary>Takes a measurement. Without the database there is none, rather than a wrong one.</summary>
    private List<Measurement<double>> Read(Measure measure)
    {
        try
        {
            return store.Read(db => measure(db).ToList());
        }
        catch (StorageException)
        {
            return [];
        }
    }

    private IEnumerable<Measurement<double>> LatenessOfCloses(PortalDb db)
    {
        foreach (var index in db.Indices.Where(index => index.CeasedOn == null).ToList())
        {
            yield return new Measurement<double>(SecondsOverdue(index), Tag("index", index.Id));
        }
    }

    private double SecondsOverdue(IndexRecord index)
    {
        var day = calculations.NextClose(index);
        if (day <= index.BackFillThrough)
        {
            return 0;
        }

        var dueAt = Clock.Utc(day, calculations.Rules(index).CloseTime);
        return Math.Max(0, (clock.UtcNow - dueAt).TotalSeconds);
    }

    private IEnumerable<Measurement<double>> AgesOfFeeds(PortalDb db)
    {
        foreach (var name in settings.Feeds.Where(feed => feed.Value.Enabled).Select(feed => feed.Key))
        {
            var lastSuccess = db.Feeds.SingleOrDefault(state => state.Name == name)?.LastSuccessAt;
            var age = clock.RealUtcNow - lastSuccess;
            yield return new Measurement<double>(age?.TotalSeconds ?? double.PositiveInfinity, Tag("feed", name));
        }
    }

    private IEnumerable<Measurement<double>> AgeOfLiveLevels()
    {
        if (board.Age is { } age)
        {
            yield return new Measurement<double>(age.TotalSeconds);
        }
    }
}
