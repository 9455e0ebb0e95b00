using System.Runtime.CompilerServices;
using System.Text;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>
/// Numbers the different cells of a column from 0, so that each is interpreted once. Files repeat their order,
/// by date or by security, so the cell that followed this one last time is tried before any search.
/// </summary>
internal sealed class CellTable
{
    private readonly Dictionary<byte[], int> numbers = new(new SameBytes());
    private (byte[] Bytes, int Next)[] cells = new (byte[], int)[64];
    private int last;

    public CellTable() => (cells[0], numbers[[]]) = (([], 0), 0);

    public int Count => numbers.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(ReadOnlySpan<byte> cell)
    {
        var guess = cells[last].Next;
        return last = cell.SequenceEqual(cells[guess].Bytes) ? guess : Search(cell);
    }

    /// <summary>As <see cref="TextRows"/> gives it.</summary>
    public ReadOnlySpan<char> Text(int number) => TextRows.Unwrap(Encoding.UTF8.GetString(cells[number].Bytes));

    private int Search(ReadOnlySpan<byte> cell)
    {
        if (!numbers.GetAlternateLookup<ReadOnlySpan<byte>>().TryGetValue(cell, out var number))
        {
            number = numbers.Count;
            if (number == cells.Length)
            {
                Array.Resize(ref cells, 2 * number);
            }

            cells[number] = (cell.ToArray(), number);
            numbers[cells[number].Bytes] = number;
        }

        return cells[last].Next = number;
    }

    private sealed class SameBytes : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(alternate);
            return hash.ToHashCode();
        }

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}
