using System.Collections;

namespace IndexPortal.Engine;

/// <summary>
/// Records kept as plain values in one array, and made into objects as they are read. A long history has a few for each security
/// and review, and as separate objects they would cost the collector more than it costs to calculate them.
/// </summary>
internal sealed class PackedList<TPacked, T>(TPacked[] items, Func<TPacked, T> unpack) : IReadOnlyList<T>
    where TPacked : struct
{
    public int Count => items.Length;

    public T this[int index] => unpack(items[index]);

    public IEnumerator<T> GetEnumerator() => items.Select(unpack).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
