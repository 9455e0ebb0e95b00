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

    private Edition edition = new(default, new Dictionary<string, LiveReading>());

    /// <summary>Completes with the next cycle. Take it before reading, so that none is missed.</summary>
    public Task Next => edition.Superseded.Task;

    /// <summary>Completes with the next cycle, or when it is overdue, so that a listener learns of a stall too. Cancelling completes it without an error.</summary>
    public async Task NextOrStall(CancellationToken cancellation) =>
        await Next.WaitAsync(Interval + TimeSpan.FromSeconds(5), cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Null outside the index's hours.</summary>
    internal LiveReading? Of(string indexId)
    {
        var (time, readings) = edition;
        return readings.GetValueOrDefault(indexId) is var reading && reading?.Status == LiveStatus.Open && clock.UtcNow - time > Stalled
            ? new LiveReading(LiveStatus.Indicative, [], "no level has been calculated for a while", IsAlarming: true)
            : reading;
    }

    internal void Publish(DateTime time, IReadOnlyDictionary<string, LiveReading> readings) => Interlocked.Exchange(ref edition, new Edition(time, readings)).Superseded.SetResult();

    private sealed record Edition(DateTime Time, IReadOnlyDictionary<string, LiveReading> Readings)
    {
        public TaskCompletionSource Superseded { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
