using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>
/// The last cycle's statuses, and the signal that there is a new one. Listeners read the latest when they are ready
/// for it, so nothing queues for a slow one and it holds up nobody.
/// </summary>
public sealed class LiveBoard(Clock clock)
{
    /// <summary>The time from one cycle to the next.</summary>
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    private const int CyclesToStall = 3;

    /// <summary>With no cycle for this long, the publisher itself has stalled.</summary>
    private static readonly TimeSpan StalledAfter = CyclesToStall * Interval;

    /// <summary>A listener waits this long for the next cycle.</summary>
    private static readonly TimeSpan OverdueAfter = Interval + TimeSpan.FromSeconds(5);

    private long cycles;
    private Edition edition = new(Number: 0, Time: default, new Dictionary<string, LiveReading>());

    /// <summary>
    /// A number that changes whenever a status or level may have: with each cycle, and when the cycles stall.
    /// </summary>
    public long Number
    {
        get
        {
            var latest = edition;
            return IsStalled(latest) ? -latest.Number : latest.Number;
        }
    }

    /// <summary>Completes with the next cycle. Take it before reading, so that none is missed.</summary>
    public Task Next => edition.Superseded.Task;

    /// <summary>The time since the last cycle; null before the first.</summary>
    internal TimeSpan? Age => edition is { Number: > 0 } latest ? clock.UtcNow - latest.Time : null;

    /// <summary>
    /// Completes with the next cycle, or when that is overdue, so that a listener learns of a stall too.
    /// Cancelling completes it without an error.
    /// </summary>
    public async Task NextOrStall(CancellationToken cancellation) =>
        await Next.WaitAsync(OverdueAfter, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Where an index stands; null outside its hours.</summary>
    internal LiveReading? Of(string indexId)
    {
        var latest = edition;
        var reading = latest.Readings.GetValueOrDefault(indexId);
        if (reading?.Status == LiveStatus.Open && IsStalled(latest))
        {
            const string Why = "no level has been calculated for a while";
            return new LiveReading(LiveStatus.Indicative, [], Why, IsAlarming: true);
        }

        return reading;
    }

    /// <summary>Shows a new cycle's statuses, and wakes the listeners.</summary>
    internal void Publish(DateTime time, IReadOnlyDictionary<string, LiveReading> readings)
    {
        var number = Interlocked.Increment(ref cycles);
        var previous = Interlocked.Exchange(ref edition, new Edition(number, time, readings));
        previous.Superseded.SetResult();
    }

    /// <summary>Shows the live levels that were stored last, by whichever node.</summary>
    internal void ShowStored(Store store)
    {
        if (store.Read(db => db.LiveEditions.SingleOrDefault()) is { } stored)
        {
            Publish(stored.Time, Packed.Unpack<Dictionary<string, LiveReading>>(stored.Readings));
        }
    }

    private bool IsStalled(Edition latest) => clock.UtcNow - latest.Time > StalledAfter;

    /// <summary>One cycle's statuses, by index.</summary>
    private sealed record Edition(long Number, DateTime Time, IReadOnlyDictionary<string, LiveReading> Readings)
    {
        public TaskCompletionSource Superseded { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
