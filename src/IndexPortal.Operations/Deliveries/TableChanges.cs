using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Compares two markets in only some of their tables, since comparing a table is costly.</summary>
internal static class TableChanges
{
    /// <summary>All the changes in each table that any of the keys belongs to.</summary>
    public static IEnumerable<DataChange> InTablesOf(IEnumerable<DataKey> keys, MarketData before, MarketData after) =>
        keys.Select(key => key.Table).Distinct().SelectMany(table => DataChanges.Between(before, after, table));

    /// <summary>The changes to the values with those keys.</summary>
    public static List<DataChange> Of(HashSet<DataKey> keys, MarketData before, MarketData after) =>
        [.. InTablesOf(keys, before, after).Where(change => keys.Contains(change.Key))];
}
