using System.Collections;

namespace IndexPortal.Engine;

/// <summary>
/// A list of records that are kept as plain values in one array, and made into objects as they are read. A long history
/// has a few for each security and review. As separate objects they would cost the garbage collector more than it costs
/// to calculate them.
/// </summary>
internal sealed class PackedList<TPacked, T>(TPacked[] items, Func<TPacked, T> unpack) : IReadOnlyList<T>
    where TPacked : struct
{
    public int Count => items.Length;

    public T this[int index] => unpack(items[index]);

    public IEnumerator<T> GetEnumerator() => items.Select(unpack).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
