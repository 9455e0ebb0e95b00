using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

/// <summary>A test of one feed, on the evening of 5 June. A pull's pauses move the clock and take no time.</summary>
public abstract class FeedTest : PortalTest
{
    private readonly string name;

    protected FeedTest(string name)
    {
        this.name = name;
        Start();
        At(June(5), "18:30");
        Get<FeedPuller>().Pause = (time, _) =>
        {
            UtcNow += time;
            var act = DuringNextPause;
            DuringNextPause = null;
            act?.Invoke();
            return Task.CompletedTask;
        };
    }

    internal Action DuringNextPause { get; set; }

    internal FeedStatus Status => Get<FeedDesk>().List(Operator).Single(status => status.Name == name);

    internal int Deliveries => Read(db => db.Deliveries.Count(delivery => delivery.Source == "feed " + name));

    internal Delivery LastDelivery => Read(db => db.Deliveries.OrderBy(delivery => delivery.Id).Last());

    /// <summary>The folder that the vendor writes to.</summary>
    internal string Outbox => Folder("out");

    /// <summary>Writes a file by a clock that is behind ours, so that it looks old at once.</summary>
    internal void Drop(string file, string text)
    {
        var path = Path.Combine(Outbox, file);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        File.SetLastWriteTimeUtc(path, UtcNow.AddMinutes(-10));
    }

    internal void Pass(int seconds)
    {
        UtcNow = UtcNow.AddSeconds(seconds);
        Drain();
    }
}
