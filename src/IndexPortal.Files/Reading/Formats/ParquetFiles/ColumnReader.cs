using Parquet.Meta;

namespace IndexPortal.Files.Reading.Formats.ParquetFiles;

/// <summary>
/// Reads the columns of a Parquet file, holding one page of each at a time. The Parquet library cannot do this for us:
/// it fails on dates, decimals and yes/no values in the encodings of version 2, and it unpacks a whole row group
/// before any limit can be checked.
/// </summary>
internal sealed class ColumnReader(Stream file)
{
    /// <summary>
    /// The number of bytes in which a page's header is looked for first. Statistics can make it longer.
    /// </summary>
    private const int UsualHeaderBytes = Sizes.Kilobyte;

    private const int MostHeaderBytes = 16 * Sizes.Megabyte;

    private readonly long fileBytes = file.Length;
    private long unpackedBytes;

    /// <summary>A column's value in each row of a row group. A missing one is null.</summary>
    /// <exception cref="NotSupportedException">With the name of an encoding or a compression that we lack.</exception>
    public IEnumerable<object?> Values(ParquetColumn column, RowGroup group)
    {
        var chunk = group.Columns[column.Chunk].MetaData ?? throw new NotSupportedException("encryption");
        var position = StartOf(chunk);
        List<object> dictionary = [];
        for (var left = group.NumRows; left > 0; )
        {
            var (header, packed) = ReadPage(position);
            position = file.Position;
            if (header.Type == PageType.DICTIONARY_PAGE)
            {
                var bytes = new ByteReader(PageCompression.Unpack(packed, chunk.Codec, header.UnpackedBytes));
                var entries = PageValues.Read(bytes, Encoding.PLAIN, column.Element, header.Count);
                dictionary = [.. entries.Take(header.Count).Select(entry => column.Read(entry.Span))];
            }
            else if (header.Type != PageType.INDEX_PAGE)
            {
                left -= header.Count <= left ? header.Count : throw WrongCount();
                foreach (var value in ValuesOfPage(header, packed, chunk.Codec, column, dictionary))
                {
                    yield return value;
                }
            }
        }
    }

    private static InvalidDataException WrongCount() => new("a column does not have a value for each row");

    /// <summary>Where a column's first page is. Some writers give 0 for a dictionary that is not there.</summary>
    private static long StartOf(ColumnMetaData chunk) =>
        chunk.DictionaryPageOffset is { } dictionary and > 0
            ? Math.Min(dictionary, chunk.DataPageOffset)
            : chunk.DataPageOffset;

    private static IEnumerable<object?> ValuesOfPage(
        PageHeader header,
        ReadOnlyMemory<byte> packed,
        CompressionCodec codec,
        ParquetColumn column,
        List<object> dictionary
    )
    {
        var (presence, bytes) = Parts(header, packed, codec, column);
        using var flags = PackedNumbers.Runs(presence, bits: 1).GetEnumerator();
        using var values = Decode(bytes, header, column, dictionary).GetEnumerator();
        for (var left = header.Count; left > 0; left--)
        {
            var isPresent = !column.IsOptional || Next(flags) == 1;
            yield return isPresent ? Next(values) : null;
        }
    }

    private static T Next<T>(IEnumerator<T> items) => items.MoveNext() ? items.Current : throw WrongCount();

    /// <summary>The unpacked parts of a page: the one that says which values are there, and those values.</summary>
    private static (ByteReader Presence, ByteReader Values) Parts(
        PageHeader header,
        ReadOnlyMemory<byte> packed,
        CompressionCodec codec,
        ParquetColumn column
    )
    {
        var page = new ByteReader(packed);
        page.Take(header.RepetitionBytes);
        var presence = page.Take(header.PresenceBytes);
        var size = header.UnpackedBytes - header.RepetitionBytes - header.PresenceBytes;
        var values = new ByteReader(header.IsCompressed ? PageCompression.Unpack(page.Rest, codec, size) : page.Rest);
        if (column.IsOptional && !header.IsVersion2)
        {
            presence =
                header.PresenceEncoding == Encoding.RLE
                    ? values.TakeWithLength()
                    : throw new NotSupportedException($"the encoding {header.PresenceEncoding}");
        }

        return (new ByteReader(presence), values);
    }

    /// <summary>
    /// The values that are there. Nothing is read until one is asked for, since a page may have none.
    /// </summary>
    private static IEnumerable<object> Decode(
        ByteReader bytes,
        PageHeader header,
        ParquetColumn column,
        List<object> dictionary
    )
    {
        var values = header.Encoding is Encoding.PLAIN_DICTIONARY or Encoding.RLE_DICTIONARY
            ? DictionaryPlaces(bytes, header.Count).Select(place => dictionary[checked((int)place)])
            : PageValues.Read(bytes, header.Encoding, column.Element, header.Count).Select(Read);
        foreach (var value in values)
        {
            yield return value;
        }

        object Read(ReadOnlyMemory<byte> stored) => column.Read(stored.Span);
    }

    /// <summary>Places in a dictionary of one entry take no bits, and some writers then leave out the runs.</summary>
    private static IEnumerable<long> DictionaryPlaces(ByteReader bytes, int count)
    {
        var bits = bytes.Byte();
        return bits == 0 ? Enumerable.Repeat(0L, count) : PackedNumbers.Runs(bytes, bits);
    }

    /// <summary>Reads the page at a position, and leaves the file at its end.</summary>
    private (PageHeader Header, byte[] Packed) ReadPage(long position)
    {
        var header = ReadHeader(position, UsualHeaderBytes);
        unpackedBytes += header.UnpackedBytes;
        Limits.CheckUnpacked(unpackedBytes, fileBytes, Limits.UnpackedBytes);
        if (header.PackedBytes > fileBytes - file.Position)
        {
            throw new InvalidDataException("a page reaches past the end of the file");
        }

        var packed = new byte[header.PackedBytes];
        file.ReadExactly(packed);
        if (header.Checksum is { } checksum && checksum != Crc32.Append(0, packed))
        {
            throw new InvalidDataException("a page does not match its checksum");
        }

        return (header, packed);
    }

    private PageHeader ReadHeader(long position, int mostBytes)
    {
        file.Position = position;
        var buffer = new byte[Math.Clamp(fileBytes - position, 0, mostBytes)];
        file.ReadExactly(buffer);
        try
        {
            var bytes = new ByteReader(buffer);
            var header = new PageHeader(ThriftStruct.Read(bytes));
            file.Position -= bytes.Rest.Length;
            return header;
        }
        catch (InvalidDataException) when (buffer.Length == mostBytes && mostBytes < MostHeaderBytes)
        {
            return ReadHeader(position, 2 * mostBytes);
        }
    }
}
