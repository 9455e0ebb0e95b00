using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Tables;

/// <summary>Reads exchange rates, with a row for each currency or a column for each.</summary>
internal sealed class RateReader(Layout layout, List<RateRow> into)
{
    /// <inheritdoc cref="ReadRow"/>
    public string? Read(Cursor row)
    {
        var date = row.Date(layout["date"]);
        var countBefore = into.Count;
        if (layout.Wide is null)
        {
            ReadLong(row, date);
        }
        else
        {
            ReadWide(row, date);
        }

        return into.Count > countBefore ? null : "no rate";
    }

    private void ReadLong(Cursor row, DateOnly date)
    {
        var currency = row.FindCurrency(layout["currency"])
            ?? throw BadRowException.In(layout["currency"], "it has no currency. Fill it in, or remove the row.");
        Add(row, date, currency, new RateColumns(layout["rate"], layout["forward_1m"], layout["reference_rate"]));
    }

    private void ReadWide(Cursor row, DateOnly date)
    {
        foreach (var column in layout.Extras)
        {
            var currency = Currencies.Parse(column.Name)
                ?? throw BadRowException.In(column, "its header is not a currency code.");
            var columns = new RateColumns(
                Spot: layout.Wide == "rate" ? column : null,
                Forward: layout.Wide == "forward_1m" ? column : null,
                Reference: layout.Wide == "reference_rate" ? column : null
            );
            Add(row, date, currency, columns);
        }
    }

    /// <summary>Adds one currency's rates, if the row has any.</summary>
    private void Add(Cursor row, DateOnly date, string currency, RateColumns columns)
    {
        var spot = row.FindNumberIn(currency, columns.Spot, NumberRange.Positive);
        var forward = row.FindNumberIn(currency, columns.Forward, NumberRange.Positive);
        var reference = row.FindNumberIn(currency, columns.Reference, NumberRange.Positive);
        if (currency == Currencies.Euro && spot is not null && spot != 1)
        {
            throw BadRowException.In(
                columns.Spot,
                "the euro's own rate is not 1, so these are not units per euro. Convert the file."
            );
        }

        if (spot is not null || forward is not null || reference is not null)
        {
            into.Add(new RateRow(date, currency, spot, forward, reference, row.Origin));
        }
    }

    /// <summary>Where a row has each kind of rate for one currency; null for a kind that the file lacks.</summary>
    private readonly record struct RateColumns(Column? Spot, Column? Forward, Column? Reference);
}
