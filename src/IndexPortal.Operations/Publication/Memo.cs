using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Caching.Memory;

namespace IndexPortal.Operations.Publication;

/// <summary>Keeps what is costly to put together, until the next commit.</summary>
public sealed class Memo(Pulse pulse) : IDisposable
{
    /// <summary>How long a result is kept at most. What depends on the clock can be this much out of date.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(30);

    private const int MostEntries = 200;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostEntries });

    public void Dispose() => cache.Dispose();

    /// <summary>Gives the result of that type that is kept under the key, or does the work and keeps that.</summary>
    internal T? Get<T>(object key, Func<T> work)
    {
        // The beat is read before the work, so a result is never older than its key says.
        var fullKey = (pulse.Beat, typeof(T), key);
        return cache.GetOrCreate(fullKey, entry =>
        {
            entry.Size = 1;
            entry.AbsoluteExpirationRelativeToNow = Lifetime;
            return work();
        });
    }
}
