using IndexPortal.Engine.Market.Tables;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Market;

/// <summary>A rule book's definition of free float: which holdings are locked, and how the result is rounded.</summary>
internal sealed class FreeFloatRule
{
    private readonly double? step;
    private readonly Rounding rounding;
    private readonly double blockPercent = 5;
    private readonly HashSet<HolderType> blocks = [];
    private readonly HashSet<HolderType> blocksOnBoard = [];
    private readonly HashSet<HolderType> summedByType = [];
    private readonly bool concert;
    private readonly bool foreignLimit;

    /// <summary>Without a definition, free float is as delivered and no holding is locked.</summary>
    public FreeFloatRule(Setting? setting)
    {
        if (setting is null)
        {
            return;
        }

        Section = setting.Section();
        step = setting.Find("round_to")?.Number(0.0001, 1);
        rounding = setting.Find("rounding")?.Choice<Rounding>() ?? Rounding.Nearest;
        blockPercent = 100 * setting["block"].Number(0, 1);
        (blocks, blocksOnBoard, summedByType) = (Types("locked"), Types("locked_on_board"), Types("locked_in_total"));
        concert = setting.Find("concert")?.Flag() ?? false;
        foreignLimit = setting.Find("foreign_limit")?.Flag() ?? false;

        HashSet<HolderType> Types(string key) => [.. setting.Find(key)?.Items().Select(item => item.Choice<HolderType>()) ?? []];
    }

    private enum Rounding
    {
        Nearest,
        Up,
    }

    public string Section { get; } = "";

    /// <summary>No figure was delivered and there are no holdings to derive one from, so nothing counts as locked.</summary>
    public static bool IsAssumed(Security security, DateOnly date) => security.Shares.On(date)?.Value.FreeFloat is null && security.Holdings.On(date) is null;

    /// <summary>0…1.</summary>
    public double Of(Security security, DateOnly date)
    {
        var exact = security.Shares.On(date)?.Value.FreeFloat ?? FromHoldings(security.Holdings.On(date)?.Value ?? []);
        return step is not { } size ? exact : Math.Min(1, rounding == Rounding.Up ? Decimals.RoundUpToStep(exact, size) : Decimals.RoundToStep(exact, size));
    }

    private double FromHoldings(IReadOnlyList<HoldingRow> snapshot)
    {
        var holders = snapshot.Where(row => row.Type != HolderType.ForeignLimit).ToList();
        var limits = snapshot.Where(row => foreignLimit && row.Type == HolderType.ForeignLimit).Select(row => row.Percent);
        return Decimals.Round(limits.Append(100 - holders.Where(IsLocked).Sum(row => row.Percent)).Min() / 100, 12);

        bool IsLocked(HoldingRow row) =>
            ((blocks.Contains(row.Type) || (row.OnBoard && blocksOnBoard.Contains(row.Type))) && IsBlock([row]))
            || (concert && row.Concert is not null && IsBlock(holders.Where(other => other.Concert == row.Concert)))
            || (summedByType.Contains(row.Type) && IsBlock(holders.Where(other => other.Type == row.Type)));
    }

    private bool IsBlock(IEnumerable<HoldingRow> rows) => Decimals.AtLeast(rows.Sum(row => row.Percent), blockPercent);
}
