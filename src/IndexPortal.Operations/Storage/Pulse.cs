namespace IndexPortal.Operations.Storage;

/// <summary>The kinds of commit.</summary>
internal enum Channel
{
    /// <summary>Anything that a page shows, apart from live levels. Its row is also the lock that all writers take in turn.</summary>
    Data,

    /// <summary>An audited change, which may have made work due.</summary>
    Audit,

    /// <summary>A cycle of live levels.</summary>
    Live,

    /// <summary>The day's last prices. They depend on nothing else, so their writers take this row as their lock.</summary>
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

    /// <summary>After each audited change, whichever process made it.</summary>
    internal event Action? Audited;

    public long Beat => Interlocked.Read(ref beat);

    /// <summary>A count that was committed by now.</summary>
    internal long Seen(Channel channel) => Interlocked.Read(ref seen[(int)channel]);

    internal void Tick() => Interlocked.Increment(ref beat);

    /// <summary>False if this process knew of that commit already.</summary>
    internal bool Observe(Signal signal)
    {
        var isNew = Interlocked.Exchange(ref seen[(int)signal.Channel], signal.Count) != signal.Count;
        if (isNew && signal.Channel == Channel.Data)
        {
            Tick();
        }
        else if (isNew && signal.Channel == Channel.Audit)
        {
            Audited?.Invoke();
        }

        return isNew;
    }
}
