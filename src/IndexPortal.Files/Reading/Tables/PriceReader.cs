using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>Reads closes in long or wide form, with no allocation for a row.</summary>
internal sealed class PriceReader(Layout layout, List<PriceColumn> into)
{
    private const string NoClose = "no close";

    private readonly Column? date = layout["date"];
    private readonly Column? id = layout["id"];
    private readonly Column? close = layout["close"];
    private readonly Column? volume = layout["volume"];
    private readonly Column? currency = layout["currency"];

    /// <summary>By id, for each currency that the file states; "" if it states none.</summary>
    private readonly Dictionary<string, Dictionary<string, PriceColumn>> columns = [];

    public string? Read(Cursor row)
    {
        var stated = row.FindCurrency(currency);
        if (layout.Wide is null)
        {
            // The date comes first: a broken row has no close either, and must not pass for a day without one.
            var dated = row.FindDate(date);
            if (row.FindNumber(close, NumberRange.Any) is not { } price)
            {
                return NoClose;
            }

            Column(row, row.Cell(id), id, stated)
                .Add(
                    new PriceRow(
                        dated ?? row.Date(date),
                        price,
                        row.FindNumber(volume, NumberRange.NotNegative),
                        row.Origin.Line
                    )
                );
            return null;
        }

        var (day, any) = (row.Date(date), false);
        foreach (var security in layout.Extras)
        {
            if (row.FindNumber(security, NumberRange.Any) is { } price)
            {
                Column(row, security.Name, security, stated).Add(new PriceRow(day, price, null, row.Origin.Line));
                any = true;
            }
        }

        return any ? null : NoClose;
    }

    /// <param name="blocksLeft">How many more blocks of this size the file has; 0 if that is not known.</param>
    public void Add(ScannedPrices scanned, Cursor row, int linesBefore, double blocksLeft)
    {
        PriceColumn? neighbour = null;
        foreach (var run in scanned.Runs)
        {
            var column = Column(row, run.Id, id, run.Currency);
            if (column.Count > 0 && column.Count + run.Count > column.Capacity)
            {
                column.Capacity = Room(column.Count + run.Count, (run.Count + 1) * blocksLeft);
            }

            scanned.CopyTo(column, run, linesBefore, neighbour);
            neighbour = column;
        }
    }

    public void Trim()
    {
        foreach (var column in into.Where(column => column.Capacity > 2 * column.Count))
        {
            column.Capacity = column.Count;
        }
    }

    /// <summary>
    /// Growing in small steps would copy every close several times. A security that goes on from one block to the next
    /// is likely to go on to the end, so its column gets there in a few leaps.
    /// </summary>
    private static int Room(int needed, double expected)
    {
        var room = Math.Max(needed * 1.5, (needed + expected) * 1.02);
        while (room > 16.0 * needed)
        {
            room /= 10;
        }

        return (int)room;
    }

    private PriceColumn Column(Cursor row, ReadOnlySpan<char> name, Column? source, string? stated)
    {
        var byId = columns.GetValueOrDefault(stated ?? "") ?? (columns[stated ?? ""] = []);
        if (!byId.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var column))
        {
            column = new PriceColumn(row.Id(name, source), stated, row.Origin.File);
            byId[column.Id] = column;
            into.Add(column);
        }

        return column;
    }
}
