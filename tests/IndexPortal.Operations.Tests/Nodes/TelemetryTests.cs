using System.Diagnostics.Metrics;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Nodes;

namespace IndexPortal.Operations.Tests.Nodes;

public class TelemetryTests : PortalTest
{
    [Fact]
    public void A_close_is_late_from_its_close_time_until_it_is_published()
    {
        Start();
        var due = Clock.Utc(June(5), Top.Read().CloseTime);
        UtcNow = due.AddSeconds(-1);
        Assert.Equal([0], Measure("indexportal.close.lateness"));

        UtcNow = due.AddMinutes(20);
        Assert.Equal([1200], Measure("indexportal.close.lateness"));

        Supply("prices.csv", Prices(June(5)));
        Assert.Equal([0], Measure("indexportal.close.lateness"));
    }

    [Fact]
    public void A_feed_ages_from_its_last_success()
    {
        Start();
        Settings.Feeds["vendor"] = new FeedSettings { Folder = Folder("drop") };
        Assert.Equal([double.PositiveInfinity], Measure("indexportal.feed.age"));

        Drain();
        UtcNow = UtcNow.AddSeconds(90);
        Assert.Equal([90], Measure("indexportal.feed.age"));
    }

    [Fact]
    public void A_job_that_fails_is_counted() =>
        Assert.Equal(
            [1],
            Measure("indexportal.job.failures", () =>
                Assert.True(
                    Get<Telemetry>()
                        .MeasureAsync("close_days", "top", () => throw new IOException(), CancellationToken.None)
                        .IsFaulted
                )
            )
        );

    private List<double> Measure(string name, Action work = null)
    {
        var values = new List<double>();
        var meter = Get<Telemetry>().Meter;
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter == meter && instrument.Name == name)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((_, value, _, _) => values.Add(value));
        listener.SetMeasurementEventCallback<long>((_, value, _, _) => values.Add(value));
        listener.Start();
        work?.Invoke();
        listener.RecordObservableInstruments();
        return values;
    }
}
