namespace IndexPortal.Operations.Storage;

/// <summary>Tells an open page, without a query, whether anything was stored since it last looked.</summary>
public sealed class Pulse
{
    private long beat;

    public long Beat => Interlocked.Read(ref beat);

    internal void Tick() => Interlocked.Increment(ref beat);
}
