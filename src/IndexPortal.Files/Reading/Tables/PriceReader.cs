using IndexPortal.Engine.Market.Tables;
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

            Column(row, row.Cell(id), id, stated).Add(new PriceRow(dated ?? row.Date(date), price, row.FindNumber(volume, NumberRange.NotNegative), row.Origin.Line));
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
