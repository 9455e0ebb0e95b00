namespace IndexPortal.Engine.Market;

/// <summary>The names that securities trade under besides their ids.</summary>
public static class Tickers
{
    private static readonly string[] Columns = ["ticker", "symbol"];

    /// <summary>
    /// Each security's tickers on a day, by its id: those in the securities table, and then its aliases in force.
    /// </summary>
    public static ILookup<string, string> On(DateOnly date, MarketData market)
    {
        var inTable =
            from security in market.Securities
            from column in Columns
            let ticker = security.AttributeOn(column, date)
            where ticker is not null
            select (security.Id, Ticker: ticker);
        var aliases =
            from tables in market.Deliveries
            from row in tables.Aliases
            where (row.From is null || row.From <= date) && (row.To is null || row.To >= date)
            select (row.Id, Ticker: row.Alias);
        return inTable.Concat(aliases).Distinct().ToLookup(pair => pair.Id, pair => pair.Ticker);
    }
}
