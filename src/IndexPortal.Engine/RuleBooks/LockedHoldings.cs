using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>Which holdings a rule book takes out of the free float. Without a setting, it takes out none.</summary>
internal sealed class LockedHoldings(Setting? setting)
{
    /// <summary>The size from which holdings are a block. Only blocks are locked.</summary>
    private readonly double blockPercent = setting is null ? 0 : 100 * setting["block"].Number(least: 0, most: 1);

    private readonly HashSet<HolderType> lockedSingly = ReadTypes(setting, "locked");
    private readonly HashSet<HolderType> lockedOnBoard = ReadTypes(setting, "locked_on_board");
    private readonly HashSet<HolderType> lockedInTotal = ReadTypes(setting, "locked_in_total");
    private readonly bool locksConcerts = setting?.Find("concert")?.Flag() ?? false;

    /// <summary>The percentage of the shares that is locked, given a security's whole list of holders.</summary>
    public double PercentOf(List<HoldingRow> holders) =>
        holders.Where(row => IsLocked(row, holders)).Sum(row => row.Percent);

    /// <summary>The rule in words.</summary>
    public string Describe()
    {
        var size = $"{blockPercent.Plain()}% or more";
        var kinds = new List<string>();
        if (lockedSingly.Count > 0)
        {
            kinds.Add($"Single holdings of {size}, by: {InWords(lockedSingly)}");
        }

        if (lockedOnBoard.Count > 0)
        {
            kinds.Add($"Single holdings of {size} with a seat on the board, by: {InWords(lockedOnBoard)}");
        }

        if (lockedInTotal.Count > 0)
        {
            kinds.Add($"Holdings of one kind that add up to {size}, by: {InWords(lockedInTotal)}");
        }

        if (locksConcerts)
        {
            kinds.Add($"Holdings that add up to {size} among holders who act in concert");
        }

        return kinds.Count == 0 ? "No holding counts as locked" : string.Join(". ", kinds);
    }

    private static HashSet<HolderType> ReadTypes(Setting? setting, string key)
    {
        var items = setting?.Find(key)?.Items() ?? [];
        return [.. items.Select(item => item.Choice<HolderType>())];
    }

    private static string InWords(IEnumerable<HolderType> types) => string.Join(", ", types.Order().Select(InWords));

    private static string InWords(HolderType type) =>
        type switch
        {
            HolderType.Company => "companies",
            HolderType.Government => "governments",
            HolderType.Private => "private persons",
            HolderType.Restricted => "owners of restricted shares",
            HolderType.Fund => "funds",
            HolderType.Pension => "pension funds",
            HolderType.Employee => "employees",
            HolderType.Treasury => "the company itself",
            _ => type.Name().Replace('_', ' '),
        };

    private bool IsLocked(HoldingRow row, List<HoldingRow> holders)
    {
        var countsSingly = lockedSingly.Contains(row.Type) || (row.OnBoard && lockedOnBoard.Contains(row.Type));
        var countsInConcert = locksConcerts && row.Concert is not null;
        var countsInTotal = lockedInTotal.Contains(row.Type);
        return (countsSingly && IsBlock([row]))
            || (countsInConcert && IsBlock(holders.Where(other => other.Concert == row.Concert)))
            || (countsInTotal && IsBlock(holders.Where(other => other.Type == row.Type)));
    }

    private bool IsBlock(IEnumerable<HoldingRow> rows) => Decimals.AtLeast(rows.Sum(row => row.Percent), blockPercent);
}
