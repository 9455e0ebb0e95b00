using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Checks;

/// <summary>
/// Finds the file and line of a rate, a research value or a security, which a market does not keep beside them.
/// Where there is no such row to point to, it names the table.
/// </summary>
internal sealed class RowFinder(IReadOnlyList<MarketTables> deliveries)
{
    private readonly Lazy<ILookup<DateOnly, RateRow>> rates = new(() =>
        deliveries.SelectMany(tables => tables.Rates).ToLookup(row => row.Date)
    );

    private readonly Lazy<ILookup<DateOnly, ResearchRow>> research = new(() =>
        deliveries.SelectMany(tables => tables.Research).ToLookup(row => row.Date)
    );

    public string OfRate(string currency, DateOnly date, Func<RateRow, double?> column)
    {
        var row = rates
            .Value[date]
            .LastOrDefault(row => Currencies.Major(row.Currency) == currency && column(row) is not null);
        return row?.Origin.ToString() ?? "the fx table";
    }

    public string OfResearch(Security security, string field, Dated<Value> entry)
    {
        var rows = research.Value[entry.Date].Where(row => row.Values.GetValueOrDefault(field) == entry.Value).ToList();

        // A row can name the security by an ISIN or an alias. Its value then has to identify it.
        var row = rows.FindLast(row => row.Id == security.Id) ?? (rows.Count == 1 ? rows[0] : null);
        return row?.Origin.ToString() ?? "the research table";
    }

    public string OfWithholding(string country, DateOnly? from)
    {
        var row = deliveries
            .SelectMany(tables => tables.Withholding)
            .LastOrDefault(row => row.Country == country && row.From == from);
        return row?.Origin.ToString() ?? "the withholding table";
    }

    public string OfInterest(string name, DateOnly date)
    {
        var row = deliveries
            .SelectMany(tables => tables.Interest)
            .LastOrDefault(row => row.Date == date && row.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return row?.Origin.ToString() ?? "the interest table";
    }

    public string OfSecurity(Security security)
    {
        var row = deliveries.SelectMany(tables => tables.Securities).LastOrDefault(row => row.Id == security.Id);
        return row?.Origin.ToString() ?? "the securities table";
    }
}
