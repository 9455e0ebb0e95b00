using System.Buffers;
using System.Buffers.Binary;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Deliveries;

internal sealed record PriceColumnHeader(string Id, string? Currency, string File, int Count);

/// <summary>A block is a run of 24-byte little-endian entries: column number and line (int32), close and volume (double; NaN for none).</summary>
internal static class PriceBlocks
{
    private const int EntryBytes = 24;

    public static List<PriceColumnHeader> Headers(List<PriceColumn> columns) =>
        columns.ConvertAll(column => new PriceColumnHeader(column.Id, column.Currency, column.File, column.Count));

    public static IEnumerable<PriceBlock> Encode(int version, List<PriceColumn> columns)
    {
        var days = new Dictionary<DateOnly, ArrayBufferWriter<byte>>();
        foreach (var (number, column) in columns.Index())
        {
            for (var index = 0; index < column.Count; index++)
            {
                var row = column[index];
                var day = days.GetValueOrDefault(row.Date)
                    ?? (
                        days[row.Date] = new ArrayBufferWriter<byte>(
                            EntryBytes * Math.Min(columns.Count - number, 1024)
                        )
                    );
                var entry = day.GetSpan(EntryBytes);
                BinaryPrimitives.WriteInt32LittleEndian(entry, number);
                BinaryPrimitives.WriteInt32LittleEndian(entry[4..], row.Line);
                BinaryPrimitives.WriteDoubleLittleEndian(entry[8..], row.Close);
                BinaryPrimitives.WriteDoubleLittleEndian(entry[16..], row.Volume ?? double.NaN);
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
        var columns = headers.ConvertAll(header => new PriceColumn(
            header.Id,
            header.Currency,
            header.File,
            header.Count
        ));
        foreach (var block in blocks)
        {
            for (var entry = block.Data.AsSpan(); !entry.IsEmpty; entry = entry[EntryBytes..])
            {
                var volume = BinaryPrimitives.ReadDoubleLittleEndian(entry[16..]);
                columns[BinaryPrimitives.ReadInt32LittleEndian(entry)]
                    .Add(
                        new PriceRow(
                            block.Date,
                            BinaryPrimitives.ReadDoubleLittleEndian(entry[8..]),
                            double.IsNaN(volume) ? null : volume,
                            BinaryPrimitives.ReadInt32LittleEndian(entry[4..])
                        )
                    );
            }
        }

        return columns;
    }
}
