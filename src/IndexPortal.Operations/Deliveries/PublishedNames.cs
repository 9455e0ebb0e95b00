using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Deliveries;

/// <summary>
/// Keeps a delivery from renaming a company in the compositions that are published already.
/// A new name counts from the next close. Only the supervisor can make it count for earlier days.
/// </summary>
/// <param name="Rows">The rows as they were delivered, with nothing but their names.</param>
/// <param name="Summary">The old and the new names, in words.</param>
internal sealed record PublishedNames(List<SecurityRow> Rows, string Summary)
{
    /// <summary>Moves each such name in the tables to the first day that is not published.</summary>
    /// <returns>The names that are new; null if there are none.</returns>
    public static PublishedNames? Protect(MarketTables tables, MarketData market, DateOnly firstUnpublished)
    {
        var backDated = tables.Securities.FindAll(row => RenamesPast(row, market, firstUnpublished));
        var moved = new List<SecurityRow>();
        var changes = new List<string>();
        foreach (var row in backDated.GroupBy(row => row.Id).Select(rows => rows.OrderBy(row => row.From).Last()))
        {
            var name = row.Attributes[SecurityRow.Name];
            var hasLaterName = tables.Securities.Exists(other =>
                other.Id == row.Id
                && other.From > (row.From ?? DateOnly.MinValue)
                && other.From <= firstUnpublished
                && other.Attributes.ContainsKey(SecurityRow.Name)
            );
            if (market.Find(row.Id)?.NameOn(firstUnpublished) is { } current && current != name && !hasLaterName)
            {
                moved.Add(row with { Attributes = new Dictionary<string, string> { [SecurityRow.Name] = name } });
                changes.Add($"{row.Id} from '{current}' to '{name}'");
            }
        }

        foreach (var row in backDated)
        {
            var others = row.Attributes.Where(cell => cell.Key != SecurityRow.Name).ToDictionary();
            tables.Securities[tables.Securities.IndexOf(row)] = row with { Attributes = others };
        }

        tables.Securities.AddRange(moved.Select(row => row with { From = firstUnpublished }));
        return moved.Count == 0 ? null : new PublishedNames(moved, Words.Some(changes));
    }

    private static bool RenamesPast(SecurityRow row, MarketData market, DateOnly firstUnpublished)
    {
        var from = row.From ?? DateOnly.MinValue;
        return from < firstUnpublished
            && row.Attributes.TryGetValue(SecurityRow.Name, out var name)
            && market.Find(row.Id)?.AttributeOn(SecurityRow.Name, from) is { } published
            && published != name;
    }
}
