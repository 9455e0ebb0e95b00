namespace IndexPortal.Operations.Storage;

/// <summary>The kinds of commit.</summary>
internal enum Channel
{
    /// <summary>
    /// A change to anything that a page shows, apart from live levels. Its row is also the lock that all writers take
    /// in turn.
    /// </summary>
    Data,

    /// <summary>An audited change, which may have made work due.</summary>
    Audit,

    /// <summary>A cycle of live levels.</summary>
    Live,

    /// <summary>
    /// The day's last prices. They depend on nothing else, so their writers take this row as their lock.
    /// </summary>
    Ticks,
}

/// <summary>Counts the commits of one kind, so that other processes learn of them from one small query.</summary>
internal sealed class Signal
{
    public Channel Channel { get; init; }

    public long Count { get; set; }
}

/// <summary>Tells a cache or an open page, without a query, whether anything was stored since it last looked.</summary>
public sealed class Pulse
{
    private readonly long[] seen = new long[Enum.GetValues<Channel>().Length];
    private long beat;

    /// <summary>Raised after each audited change, whichever process made it.</summary>
    internal event Action? Audited;

    /// <summary>A number that rises whenever something that a page shows may have changed.</summary>
    public long Beat => Interlocked.Read(ref beat);

    /// <summary>The last count of commits that this process has seen. The database has at least that many.</summary>
    internal long Seen(Channel channel) => Interlocked.Read(ref seen[(int)channel]);

    internal void Tick() => Interlocked.Increment(ref beat);

    /// <summary>Takes note of a count of commits, and says whether it is news to this process.</summary>
    internal bool Observe(Signal signal)
    {
        var known = Interlocked.Exchange(ref seen[(int)signal.Channel], signal.Count);
        if (known == signal.Count)
        {
            return false;
        }

        if (signal.Channel == Channel.Data)
        {
            Tick();
        }
        else if (signal.Channel == Channel.Audit)
        {
            Audited?.Invoke();
        }

        return true;
    }
}
