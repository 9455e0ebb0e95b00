using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Blocks;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>
/// Reads closes into a column for each security, row by row or a scanned block at a time. The file may have a row for
/// each close or a column for each security. Nothing is allocated for a row.
/// </summary>
internal sealed class PriceReader(Layout layout, List<PriceColumn> into)
{
    private const string NoClose = "no close";

    /// <summary>A column that has to grow gets at least this many times the room that it needs.</summary>
    private const double LeastGrowth = 1.5;

    /// <summary>It never gets more than this many times, since its security may not go on to the file's end.</summary>
    private const double MostGrowth = 16;

    /// <summary>A column reaches its expected size in leaps, each of which makes it this many times larger.</summary>
    private const double Leap = 10;

    /// <summary>The expected size is multiplied by this, so that a slight excess does not cost another copy.</summary>
    private const double Margin = 1.02;

    private readonly Column? date = layout["date"];
    private readonly Column? id = layout["id"];
    private readonly Column? close = layout["close"];
    private readonly Column? volume = layout["volume"];
    private readonly Column? currency = layout["currency"];

    /// <summary>The columns so far, by the currency that the file states ("" for none) and then by id.</summary>
    private readonly Dictionary<string, Dictionary<string, PriceColumn>> byCurrency = [];

    /// <inheritdoc cref="ReadRow"/>
    public string? Read(Cursor row)
    {
        var statedCurrency = row.FindCurrencyOrSign(currency);
        return layout.Wide is null ? ReadLong(row, statedCurrency) : ReadWide(row, statedCurrency);
    }

    /// <summary>Adds the closes of a scanned block.</summary>
    /// <param name="linesBefore">The number of the file's lines before the block.</param>
    /// <param name="blocksLeft">How many more blocks of this size the file has; 0 if that is not known.</param>
    public void Add(ScannedPrices scanned, Cursor row, int linesBefore, double blocksLeft)
    {
        PriceColumn? neighbour = null;
        foreach (var run in scanned.Runs)
        {
            var column = ColumnOf(row, run.Id, id, run.Currency);
            var needed = column.Count + run.Count;
            if (column.Count > 0 && needed > column.Capacity)
            {
                column.Capacity = RoomFor(needed, expectedLater: (run.Count + 1) * blocksLeft);
            }

            scanned.CopyTo(column, run, linesBefore, neighbour);
            neighbour = column;
        }
    }

    /// <summary>Gives back the spare room of each column that is less than half full.</summary>
    public void Trim()
    {
        foreach (var column in into.Where(column => column.Capacity > 2 * column.Count))
        {
            column.Capacity = column.Count;
        }
    }

    /// <summary>
    /// The capacity for a column that has to grow. Growing in small steps would copy every close several times. A
    /// security that goes on from one block to the next is likely to go on to the end, so its column gets there in a
    /// few leaps.
    /// </summary>
    private static int RoomFor(int needed, double expectedLater)
    {
        var room = Math.Max(needed * LeastGrowth, (needed + expectedLater) * Margin);
        while (room > MostGrowth * needed)
        {
            room /= Leap;
        }

        return (int)room;
    }

    private string? ReadLong(Cursor row, string? statedCurrency)
    {
        // The date comes first: a broken row has no close either, and must not pass for a day without one.
        var givenDay = row.FindDate(date);
        if (row.FindMoney(close, ref statedCurrency) is not { } price)
        {
            return NoClose;
        }

        var column = ColumnOf(row, row.Cell(id), id, statedCurrency);

        // A close needs its date. If the cell was empty, asking again refuses the row.
        var day = givenDay ?? row.Date(date);
        var traded = row.FindNumber(volume, NumberRange.NotNegative);
        column.Add(new PriceRow(day, price, traded, row.Origin.Line));
        return null;
    }

    private string? ReadWide(Cursor row, string? statedCurrency)
    {
        var day = row.Date(date);
        var hasClose = false;
        foreach (var security in layout.Extras)
        {
            var ownCurrency = statedCurrency;
            if (row.FindMoney(security, ref ownCurrency) is { } price)
            {
                var column = ColumnOf(row, security.Name, security, ownCurrency);
                var traded = row.FindNumber(layout.Volumes.GetValueOrDefault(security.Index), NumberRange.NotNegative);
                column.Add(new PriceRow(day, price, traded, row.Origin.Line));
                hasClose = true;
            }
        }

        return hasClose ? null : NoClose;
    }

    /// <summary>The column of a security's closes in a currency, which is added if it is new.</summary>
    /// <param name="source">The file's column that names the security, for the message if the name is wrong.</param>
    private PriceColumn ColumnOf(Cursor row, ReadOnlySpan<char> name, Column? source, string? statedCurrency)
    {
        var key = statedCurrency ?? "";
        if (!byCurrency.TryGetValue(key, out var byId))
        {
            byId = [];
            byCurrency[key] = byId;
        }

        if (!byId.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var column))
        {
            column = new PriceColumn(row.Id(name, source), statedCurrency, row.Origin.File);
            byId[column.Id] = column;
            into.Add(column);
        }

        return column;
    }
}
