using Parquet.Meta;
using StoredValues = System.Collections.Generic.IEnumerable<System.ReadOnlyMemory<byte>>;
using Type = Parquet.Meta.Type;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>Undoes the encoding of a page. Each value comes out as the bytes that the plain encoding has.</summary>
internal static class PageValues
{
    /// <summary>The size of a timestamp of the type INT96.</summary>
    private const int Int96Bytes = 12;

    private static readonly ReadOnlyMemory<byte>[] Flags = [new byte[] { 0 }, new byte[] { 1 }];

    /// <param name="most">The number of values in the page, with those that are missing.</param>
    public static StoredValues Read(ByteReader bytes, Encoding encoding, SchemaElement column, int most) =>
        (encoding, column.Type) switch
        {
            (Encoding.PLAIN, Type.BOOLEAN) => PlainFlags(bytes.Rest),
            (Encoding.PLAIN, _) => Plain(bytes, column),
            (Encoding.RLE, Type.BOOLEAN) => PackedNumbers
                .Runs(new ByteReader(bytes.TakeWithLength()), bits: 1)
                .Select(flag => Flags[flag]),
            (Encoding.DELTA_BINARY_PACKED, Type.INT32 or Type.INT64) => PackedNumbers
                .Differences(bytes, most)
                .Select(number => new ReadOnlyMemory<byte>(BitConverter.GetBytes(number), 0, Width(column))),
            (Encoding.DELTA_LENGTH_BYTE_ARRAY, Type.BYTE_ARRAY) => AfterLengths(bytes, most),
            (Encoding.DELTA_BYTE_ARRAY, Type.BYTE_ARRAY or Type.FIXED_LEN_BYTE_ARRAY) => WithSharedStarts(bytes, most),
            (Encoding.BYTE_STREAM_SPLIT, not (Type.BYTE_ARRAY or Type.BOOLEAN)) => Split(bytes.Rest, Width(column)),
            _ => throw new NotSupportedException($"the encoding {encoding}"),
        };

    private static int Width(SchemaElement column) =>
        column.Type switch
        {
            Type.INT32 or Type.FLOAT => sizeof(int),
            Type.INT64 or Type.DOUBLE => sizeof(long),
            Type.INT96 => Int96Bytes,
            _ => column.TypeLength is { } length and > 0
                ? length
                : throw new InvalidDataException("a column has no width"),
        };

    private static StoredValues PlainFlags(ReadOnlyMemory<byte> packed)
    {
        for (var index = 0L; index < (long)packed.Length * ByteReader.BitsInByte; index++)
        {
            yield return Flags[ByteReader.PackedNumber(packed.Span, index, bits: 1)];
        }
    }

    private static StoredValues Plain(ByteReader bytes, SchemaElement column)
    {
        while (!bytes.Rest.IsEmpty)
        {
            yield return column.Type == Type.BYTE_ARRAY ? bytes.TakeWithLength() : bytes.Take(Width(column));
        }
    }

    /// <summary>Reads texts that stand end to end, after all their lengths.</summary>
    private static StoredValues AfterLengths(ByteReader bytes, int most)
    {
        var lengths = TakeDifferences(bytes, most);
        return lengths.Select(length => bytes.Take((int)length));
    }

    /// <summary>Reads texts that are given as how much each shares with the one before, and then what is new.</summary>
    private static StoredValues WithSharedStarts(ByteReader bytes, int most)
    {
        var sharedLengths = TakeDifferences(bytes, most);
        byte[] text = [];
        foreach (var (shared, ending) in sharedLengths.Zip(AfterLengths(bytes, most)))
        {
            text = [.. text.AsSpan(0, (int)shared), .. ending.Span];
            yield return text;
        }
    }

    /// <summary>Moves past some packed numbers, whose end shows only by reading them, and gives them anew.</summary>
    private static IEnumerable<long> TakeDifferences(ByteReader bytes, int most)
    {
        var again = new ByteReader(bytes.Rest);
        _ = PackedNumbers.Differences(bytes, most).LastOrDefault();
        return PackedNumbers.Differences(again, most);
    }

    /// <summary>Reads values that are given as all their first bytes, then all their second bytes, and so on.</summary>
    private static StoredValues Split(ReadOnlyMemory<byte> streams, int width)
    {
        if (streams.Length % width != 0)
        {
            throw new InvalidDataException("a page ends within a value");
        }

        var count = streams.Length / width;
        for (var index = 0; index < count; index++)
        {
            var value = new byte[width];
            for (var place = 0; place < width; place++)
            {
                value[place] = streams.Span[(place * count) + index];
            }

            yield return value;
        }
    }
}
