using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>
/// Gives each security its closes, from every delivery and under any of its names. The securities' events must be in
/// place first, because a suspension sets closes aside.
/// </summary>
internal sealed class PriceAssembler(Intake intake, SecurityRegister register)
{
    /// <summary>The first history that was met with each outline of dates.</summary>
    private readonly Dictionary<DateOutline, PriceHistory> firstWithOutline = [];

    /// <returns>The dates on which any security has a close, in order.</returns>
    public DateOnly[] Assemble()
    {
        var columns = DeliveredColumns().ToLookup(pair => pair.Security, pair => pair.Column);
        var isDayPriced = new bool[DateOnly.MaxValue.DayNumber + 1];
        var pricedDays = new List<DateOnly>();
        foreach (var security in register.Securities)
        {
            var prices = new PriceMerger(intake, security).Merge([.. columns[security]]);
            if (OnSharedDates(prices) is { } shared)
            {
                // Its dates were noted with the history that it shares them with.
                security.Prices = shared;
                continue;
            }

            security.Prices = prices;
            foreach (var date in prices.Dates)
            {
                if (!isDayPriced[date.DayNumber])
                {
                    isDayPriced[date.DayNumber] = true;
                    pricedDays.Add(date);
                }
            }
        }

        return [.. pricedDays.Order()];
    }

    /// <summary>
    /// The same closes on the dates of an earlier security, which saves memory. It is null if none is found with the
    /// very same dates.
    /// </summary>
    private PriceHistory? OnSharedDates(PriceHistory prices)
    {
        if (prices.Count <= 1)
        {
            return null;
        }

        var outline = new DateOutline(prices.Count, prices.Dates[0], prices.Dates[^1]);
        var isFirst = firstWithOutline.TryAdd(outline, prices);
        return isFirst ? null : prices.OnDatesOf(firstWithOutline[outline]);
    }

    private IEnumerable<(Security Security, DeliveredColumn Column)> DeliveredColumns()
    {
        foreach (var (delivery, tables) in intake.Deliveries.Index())
        {
            foreach (var (security, column) in tables.Prices.SelectMany(BySecurity))
            {
                yield return (security, new DeliveredColumn(delivery, column));
            }
        }
    }

    /// <summary>
    /// Finds whose closes a column holds. Under an alias that can change from date to date, so such a column is split
    /// up.
    /// </summary>
    private IEnumerable<(Security Security, PriceColumn Column)> BySecurity(PriceColumn column)
    {
        if (register.FindUndated(column.Id) is { } only)
        {
            yield return (only, column);
            yield break;
        }

        var rows = Enumerable.Range(0, column.Count).Select(row => column[row]);
        var known = register.Known("prices", rows, row => new Mention(column.Id, row.Date, column.OriginOf(row)));
        foreach (var ownRows in known.GroupBy(pair => pair.Security, pair => pair.Row))
        {
            var part = new PriceColumn(column.Id, column.Currency, column.File);
            foreach (var row in ownRows)
            {
                part.Add(row);
            }

            yield return (ownRows.Key, part);
        }
    }

    /// <summary>Enough of a history's dates to tell that another probably has the same ones.</summary>
    private readonly record struct DateOutline(int Count, DateOnly First, DateOnly Last);
}
