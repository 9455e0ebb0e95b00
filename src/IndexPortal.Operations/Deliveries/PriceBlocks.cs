using System.Buffers;
using System.Buffers.Binary;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A column of closes without its rows, which are in the blocks.</summary>
internal sealed record PriceColumnHeader(string Id, string? Currency, string File, int Count);

/// <summary>
/// Stores a delivery's closes as one block of bytes for each day. A block has a little-endian entry for each close:
/// the column's number and the file's line (int32), and the close and the volume (double; NaN for no volume).
/// </summary>
internal static class PriceBlocks
{
    // Where each value starts in an entry. The column's number is first.
    private const int LineAt = sizeof(int);
    private const int CloseAt = LineAt + sizeof(int);
    private const int VolumeAt = CloseAt + sizeof(double);
    private const int EntryBytes = VolumeAt + sizeof(double);

    /// <summary>The most entries that a new block has room for. It grows if it needs more.</summary>
    private const int MostEntriesAtFirst = 1024;

    public static List<PriceColumnHeader> Headers(List<PriceColumn> columns) =>
        columns.ConvertAll(column => new PriceColumnHeader(column.Id, column.Currency, column.File, column.Count));

    public static IEnumerable<PriceBlock> Encode(int version, List<PriceColumn> columns)
    {
        var days = new Dictionary<DateOnly, ArrayBufferWriter<byte>>();
        foreach (var (number, column) in columns.Index())
        {
            var likelyEntries = Math.Min(columns.Count - number, MostEntriesAtFirst);
            for (var index = 0; index < column.Count; index++)
            {
                var row = column[index];
                if (!days.TryGetValue(row.Date, out var day))
                {
                    day = new ArrayBufferWriter<byte>(EntryBytes * likelyEntries);
                    days.Add(row.Date, day);
                }

                WriteEntry(day.GetSpan(EntryBytes), number, row);
                day.Advance(EntryBytes);
            }
        }

        return days.OrderBy(day => day.Key)
            .Select(day => new PriceBlock
            {
                Version = version,
                Date = day.Key,
                Data = day.Value.WrittenSpan.ToArray(),
            });
    }

    public static List<PriceColumn> Decode(List<PriceColumnHeader> headers, IEnumerable<PriceBlock> blocks)
    {
        var columns = headers.ConvertAll(EmptyColumn);
        foreach (var block in blocks)
        {
            for (var start = 0; start < block.Data.Length; start += EntryBytes)
            {
                var entry = block.Data.AsSpan(start, EntryBytes);
                var number = BinaryPrimitives.ReadInt32LittleEndian(entry);
                columns[number].Add(ReadRow(entry, block.Date));
            }
        }

        return columns;
    }

    private static PriceColumn EmptyColumn(PriceColumnHeader header) =>
        new(header.Id, header.Currency, header.File, header.Count);

    private static void WriteEntry(Span<byte> entry, int columnNumber, PriceRow row)
    {
        BinaryPrimitives.WriteInt32LittleEndian(entry, columnNumber);
        BinaryPrimitives.WriteInt32LittleEndian(entry[LineAt..], row.Line);
        BinaryPrimitives.WriteDoubleLittleEndian(entry[CloseAt..], row.Close);
        BinaryPrimitives.WriteDoubleLittleEndian(entry[VolumeAt..], row.Volume ?? double.NaN);
    }

    private static PriceRow ReadRow(ReadOnlySpan<byte> entry, DateOnly date)
    {
        var line = BinaryPrimitives.ReadInt32LittleEndian(entry[LineAt..]);
        var close = BinaryPrimitives.ReadDoubleLittleEndian(entry[CloseAt..]);
        var volume = BinaryPrimitives.ReadDoubleLittleEndian(entry[VolumeAt..]);
        return new PriceRow(date, close, double.IsNaN(volume) ? null : volume, line);
    }
}
