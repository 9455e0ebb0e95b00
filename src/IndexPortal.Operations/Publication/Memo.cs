using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Caching.Memory;

namespace IndexPortal.Operations.Publication;

/// <summary>Keeps what is costly to put together, until the next commit.</summary>
public sealed class Memo(Pulse pulse) : IDisposable
{
    /// <summary>Bounds how long what depends on the clock can be out of date.</summary>
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(30);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 200 });

    public void Dispose() => cache.Dispose();

    /// <summary>The beat is read before the work, so a result is never older than its key says.</summary>
    internal T? Get<T>(object key, Func<T> work) => cache.GetOrCreate((pulse.Beat, typeof(T), key), entry =>
        {
            (entry.Size, entry.AbsoluteExpirationRelativeToNow) = (1, Lifetime);
            return work();
        });
}
