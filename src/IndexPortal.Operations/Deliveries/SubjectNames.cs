using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Operations.Deliveries;

/// <summary>
/// The names under which a delivery's rows can speak of a security: its id, its ISINs and its aliases.
/// </summary>
internal sealed class SubjectNames(MarketData market, IEnumerable<AliasRow> aliasRows)
{
    private readonly ILookup<string, AliasRow> aliases = aliasRows.ToLookup(row => row.Id);

    /// <summary>The names that a row with that value can have for its subject.</summary>
    public IReadOnlyList<string> Of(DataKey key)
    {
        if (!AllowsOtherNames(key.Table) || market.Find(key.Subject) is not { } security)
        {
            return [key.Subject];
        }

        var isins = security.Attributes.GetValueOrDefault(SecurityRow.Isin)?.Entries.Select(entry => entry.Value) ?? [];
        var inForce = aliases[key.Subject].Where(alias => Covers(alias, key.Date)).Select(alias => alias.Alias);
        return [.. isins.Concat(inForce).Prepend(key.Subject).Distinct()];
    }

    /// <summary>
    /// Whether a table's rows can name a security by an ISIN or an alias. The table of securities uses only ids, and
    /// the others named here are not about securities.
    /// </summary>
    private static bool AllowsOtherNames(ChangedTable table) =>
        table
            is not (
                ChangedTable.Securities
                or ChangedTable.Fx
                or ChangedTable.Withholding
                or ChangedTable.Holidays
                or ChangedTable.Interest
                or ChangedTable.Covariances
                or ChangedTable.Levels
            );

    private static bool Covers(AliasRow alias, DateOnly? date) =>
        (alias.From is null || alias.From <= date) && (alias.To is null || alias.To >= date);
}
