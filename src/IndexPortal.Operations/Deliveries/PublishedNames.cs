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
        var lastOfEach = backDated.GroupBy(row => row.Id).Select(rows => rows.OrderBy(row => row.From).Last());
        foreach (var row in lastOfEach)
        {
            var name = row.Attributes[SecurityRow.Name];
            var current = market.Find(row.Id)?.NameOn(firstUnpublished);
            if (current is not null && current != name && !HasLaterName(tables, row, firstUnpublished))
            {
                moved.Add(row with { Attributes = new Dictionary<string, string> { [SecurityRow.Name] = name } });
                changes.Add($"{row.Id} from '{current}' to '{name}'");
            }
        }

        foreach (var row in backDated)
        {
            var withoutName = row.Attributes.Where(cell => cell.Key != SecurityRow.Name).ToDictionary();
            var place = tables.Securities.IndexOf(row);
            tables.Securities[place] = row with { Attributes = withoutName };
        }

        tables.Securities.AddRange(moved.Select(row => row with { From = firstUnpublished }));
        return moved.Count == 0 ? null : new PublishedNames(moved, Words.Some(changes));
    }

    /// <summary>
    /// Whether the delivery names the security again after that row, and by the first unpublished day.
    /// </summary>
    private static bool HasLaterName(MarketTables tables, SecurityRow row, DateOnly firstUnpublished)
    {
        var from = row.From ?? DateOnly.MinValue;
        return tables.Securities.Exists(other =>
            other.Id == row.Id
            && other.From > from
            && other.From <= firstUnpublished
            && other.Attributes.ContainsKey(SecurityRow.Name)
        );
    }

    /// <summary>Whether a row gives a security another name than the one it has on a published day.</summary>
    private static bool RenamesPast(SecurityRow row, MarketData market, DateOnly firstUnpublished)
    {
        var from = row.From ?? DateOnly.MinValue;
        if (from >= firstUnpublished || !row.Attributes.TryGetValue(SecurityRow.Name, out var name))
        {
            return false;
        }

        var published = market.Find(row.Id)?.AttributeOn(SecurityRow.Name, from);
        return published is not null && published != name;
    }
}
