using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>Puts one delivery together as a calculation would, to learn what is wrong with it.</summary>
public static class DeliveryCheck
{
    /// <summary>The code that ISO 4217 keeps for "no currency".</summary>
    private const string NoCurrency = "XXX";

    /// <summary>
    /// The findings in the tables. Tables without securities are a part of some market, so every name in them is taken
    /// for a known security, and only what is wrong in any market counts.
    /// </summary>
    /// <exception cref="RefusalException">With every row that makes no sense.</exception>
    public static IReadOnlyList<Finding> Run(MarketTables tables)
    {
        if (tables.Securities.Count > 0)
        {
            return MarketData.From(tables).Findings;
        }

        var findings = MarketData.From(WithStandIns(tables)).Findings;
        return [.. findings.Where(IsWrongInAnyMarket)];
    }

    private static bool IsWrongInAnyMarket(Finding finding) =>
        finding.Kind is FindingKind.ConflictingDuplicate or FindingKind.NonPositivePrice;

    /// <summary>A copy with a security for each name, and without what only a security's currency can judge.</summary>
    private static MarketTables WithStandIns(MarketTables tables)
    {
        var copy = new MarketTables();
        copy.Add(tables);
        copy.Prices.RemoveAll(column => column.Currency is not null);
        copy.Actions.Clear();
        copy.Actions.AddRange(tables.Actions.Select(WithoutSharedSign));

        var attributes = new Dictionary<string, string> { [SecurityRow.Currency] = NoCurrency };
        var nowhere = new Origin("", Line: 0);
        copy.Securities.AddRange(
            NamesIn(tables).Select(name => new SecurityRow(name, From: null, attributes, nowhere))
        );
        return copy;
    }

    private static ActionRow WithoutSharedSign(ActionRow row) =>
        CurrencySigns.IsShared(row.Currency) ? row with { Currency = null } : row;

    private static IEnumerable<string> NamesIn(MarketTables tables) =>
        tables
            .Actions.Select(row => row.Id)
            .Union(tables.Actions.Select(row => row.OtherId).OfType<string>())
            .Union(tables.Aliases.Select(row => row.Id))
            .Union(tables.Prices.Select(column => column.Id))
            .Union(tables.Shares.Select(row => row.Id))
            .Union(tables.Holdings.Select(row => row.Id))
            .Union(tables.Research.Select(row => row.Id))
            .Union(tables.Members.Select(row => row.Id));
}
