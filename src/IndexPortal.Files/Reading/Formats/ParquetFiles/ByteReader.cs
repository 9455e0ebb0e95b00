namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>Reads bytes, and the kinds of whole number in which Parquet gives sizes and differences.</summary>
internal sealed class ByteReader(ReadOnlyMemory<byte> bytes)
{
    public const int BitsInByte = 8;
    public const int BitsInLong = 64;

    /// <summary>
    /// Each byte of a number of variable length has seven bits of it. The eighth says that more follow.
    /// </summary>
    private const int PayloadBits = 7;

    private const int MoreFollow = 1 << PayloadBits;

    /// <summary>The bytes that have not been read yet.</summary>
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    /// <summary>One of some numbers of a given width that are packed end to end, with the lowest bit first.</summary>
    public static long PackedNumber(ReadOnlySpan<byte> packed, long index, int bits)
    {
        var number = 0UL;
        var bitsRead = 0;
        while (bitsRead < bits)
        {
            var (position, bitsBefore) = Math.DivRem((index * bits) + bitsRead, BitsInByte);
            var bitsTaken = Math.Min(BitsInByte - (int)bitsBefore, bits - bitsRead);
            var part = (packed[(int)position] >> (int)bitsBefore) & ((1 << bitsTaken) - 1);
            number |= (ulong)(uint)part << bitsRead;
            bitsRead += bitsTaken;
        }

        return (long)number;
    }

    public static long BytesFor(long bits) => (bits + BitsInByte - 1) / BitsInByte;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
        {
            throw new InvalidDataException("a page ends too early");
        }

        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    /// <summary>
    /// Takes the bytes of a run of packed numbers. Some writers leave off the padding of the last run.
    /// </summary>
    public ReadOnlyMemory<byte> TakePacked(long count, int bits) => Take(Math.Min(BytesFor(count * bits), Rest.Length));

    /// <summary>Takes bytes that have their length in the four bytes before them.</summary>
    public ReadOnlyMemory<byte> TakeWithLength() => Take(BitConverter.ToInt32(Take(sizeof(int)).Span));

    public byte Byte() => Take(1).Span[0];

    /// <summary>Reads a number of variable length that has no sign.</summary>
    public ulong Unsigned()
    {
        var number = 0UL;
        for (var shift = 0; shift < BitsInLong; shift += PayloadBits)
        {
            var next = Byte();
            number |= (ulong)(uint)(next % MoreFollow) << shift;
            if (next < MoreFollow)
            {
                return number;
            }
        }

        throw new InvalidDataException("a number in a page does not end");
    }

    /// <summary>Reads a number of variable length that counts something.</summary>
    public int Count() => checked((int)Unsigned());

    /// <summary>Reads a number of variable length whose lowest bit is its sign: 0, -1, 1, -2 and so on.</summary>
    public long Signed()
    {
        var number = Unsigned();
        var size = (long)(number >> 1);
        return ulong.IsEvenInteger(number) ? size : ~size;
    }
}
