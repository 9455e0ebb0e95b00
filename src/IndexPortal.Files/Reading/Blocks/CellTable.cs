using System.Runtime.CompilerServices;
using System.Text;
using IndexPortal.Files.Reading.Formats;

namespace IndexPortal.Files.Reading.Blocks;

/// <summary>
/// Gives each different cell of a column a number, so that it has to be interpreted only once. Files repeat their
/// order, by date or by security. So the cell that followed the previous one last time is tried first, and a search is
/// seldom needed.
/// </summary>
internal sealed class CellTable
{
    /// <summary>The number of the empty cell, which every table starts with.</summary>
    public const int EmptyCell = 0;

    private const int FirstCapacity = 64;

    private readonly Dictionary<byte[], int> numbers = new(new SameBytes());

    /// <summary>By number: each cell's bytes, and the number of the cell that followed it last time.</summary>
    private (byte[] Bytes, int Next)[] cells = new (byte[], int)[FirstCapacity];

    /// <summary>The number that was given last.</summary>
    private int previous = EmptyCell;

    public CellTable()
    {
        cells[EmptyCell] = (Bytes: [], Next: EmptyCell);
        numbers.Add([], EmptyCell);
    }

    public int Count => numbers.Count;

    /// <summary>The cell's number. A cell that has not been seen before gets the next free one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(ReadOnlySpan<byte> cell)
    {
        var guess = cells[previous].Next;
        var number = cell.SequenceEqual(cells[guess].Bytes) ? guess : Search(cell);
        previous = number;
        return number;
    }

    /// <summary>The text of a numbered cell, trimmed and unquoted as <see cref="TextRows"/> would give it.</summary>
    public ReadOnlySpan<char> Text(int number) => TextRows.Unwrap(Encoding.UTF8.GetString(cells[number].Bytes));

    /// <summary>Finds or adds the cell, and makes it the guess for what follows the previous one.</summary>
    private int Search(ReadOnlySpan<byte> cell)
    {
        if (!numbers.GetAlternateLookup<ReadOnlySpan<byte>>().TryGetValue(cell, out var number))
        {
            number = Add(cell.ToArray());
        }

        cells[previous].Next = number;
        return number;
    }

    private int Add(byte[] cell)
    {
        var number = numbers.Count;
        if (number == cells.Length)
        {
            Array.Resize(ref cells, 2 * number);
        }

        // The first guess is that the cell repeats, as the date does in a file that is sorted by date.
        cells[number] = (Bytes: cell, Next: number);
        numbers[cell] = number;
        return number;
    }

    /// <summary>Compares byte arrays by content, and lets a span be looked up without being copied.</summary>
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
