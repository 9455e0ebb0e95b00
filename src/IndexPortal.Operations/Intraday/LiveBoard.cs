using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>
/// The last cycle's statuses, and the signal that there is a new one. Listeners read the latest when they are ready for it,
/// so nothing queues for a slow one and it holds up nobody.
/// </summary>
public sealed class LiveBoard(Clock clock)
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    /// <summary>With no cycle for this long, the publisher itself has stalled.</summary>
    private static readonly TimeSpan Stalled = 3 * Interval;

    private long cycles;
    private Edition edition = new(0, default, new Dictionary<string, LiveReading>());

    /// <summary>Changes whenever a status or level may have: with each cycle, and when the cycles stall.</summary>
    public long Number => edition is var latest && IsStalled(latest) ? -latest.Number : latest.Number;

    /// <summary>Completes with the next cycle. Take it before reading, so that none is missed.</summary>
    public Task Next => edition.Superseded.Task;

    /// <summary>Null before the first cycle.</summary>
    internal TimeSpan? Age => edition is { Number: > 0 } latest ? clock.UtcNow - latest.Time : null;

    /// <summary>Completes with the next cycle, or when it is overdue, so that a listener learns of a stall too. Cancelling completes it without an error.</summary>
    public async Task NextOrStall(CancellationToken cancellation) =>
        await Next.WaitAsync(Interval + TimeSpan.FromSeconds(5), cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Null outside the index's hours.</summary>
    internal LiveReading? Of(string indexId)
    {
        var latest = edition;
        return
            latest.Readings.GetValueOrDefault(indexId) is var reading
            && reading?.Status == LiveStatus.Open
            && IsStalled(latest)
            ? new LiveReading(LiveStatus.Indicative, [], "no level has been calculated for a while", IsAlarming: true)
            : reading;
    }

    internal void Publish(DateTime time, IReadOnlyDictionary<string, LiveReading> readings) =>
        Interlocked
            .Exchange(ref edition, new Edition(Interlocked.Increment(ref cycles), time, readings))
            .Superseded.SetResult();

    /// <summary>Shows the live levels that were stored last, by whichever node.</summary>
    internal void ShowStored(Store store)
    {
        if (store.Read(db => db.LiveEditions.SingleOrDefault()) is { } stored)
        {
            Publish(stored.Time, Packed.Unpack<Dictionary<string, LiveReading>>(stored.Readings));
        }
    }

    private bool IsStalled(Edition latest) => clock.UtcNow - latest.Time > Stalled;

    private sealed record Edition(long Number, DateTime Time, IReadOnlyDictionary<string, LiveReading> Readings)
    {
        public TaskCompletionSource Superseded { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
