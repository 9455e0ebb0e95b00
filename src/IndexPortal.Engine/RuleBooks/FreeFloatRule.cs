using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.RuleBooks;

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
        PublishedDecimals = setting.Find("published_decimals")?.Whole(1, 12);

        HashSet<HolderType> Types(string key) =>
            [.. setting.Find(key)?.Items().Select(item => item.Choice<HolderType>()) ?? []];
    }

    private enum Rounding
    {
        Nearest,
        Up,
    }

    public string Section { get; } = "";

    /// <summary>Of the figure from 0 to 1 that is disseminated. Null if it goes out as it is calculated.</summary>
    public int? PublishedDecimals { get; }

    /// <summary>No figure was delivered and there are no holdings to derive one from, so nothing counts as locked.</summary>
    public static bool IsAssumed(Security security, DateOnly date) =>
        security.Shares.On(date)?.Value.FreeFloat is null && security.Holdings.On(date) is null;

    /// <summary>0…1.</summary>
    public double Of(Security security, DateOnly date)
    {
        var exact = security.Shares.On(date)?.Value.FreeFloat ?? FromHoldings(security.Holdings.On(date)?.Value ?? []);
        return step is not { } size
            ? exact
            : Math.Min(
                1,
                rounding == Rounding.Up ? Decimals.RoundUpToStep(exact, size) : Decimals.RoundToStep(exact, size)
            );
    }

    /// <summary>The definition in words, as topics with their texts.</summary>
    public IEnumerable<KeyValuePair<string, string>> Describe()
    {
        yield return new(
            "Definition",
            "The part of a company's listed shares that is not locked up. A delivered figure is used if there is one; "
                + "otherwise it is what the locked holdings leave"
        );
        yield return new("Locked", LockedInWords());
        if (foreignLimit)
        {
            yield return new("Foreign limit", "A figure worked out from holdings is at most what foreigners may own");
        }

        var direction = rounding == Rounding.Up ? "up to the next" : "to the nearest";
        yield return new(
            "Rounding",
            step is { } size ? $"It is rounded {direction} {size.Percent()}" : "The calculation uses it unrounded"
        );
        if (PublishedDecimals is { } decimals)
        {
            yield return new(
                "As published",
                $"As a factor from 0 to 1 with {Words.Count(decimals, "decimal")}. "
                    + "Files also give every digit, so that a level can be rebuilt"
            );
        }
    }

    private static string Holders(IEnumerable<HolderType> types) => string.Join(", ", types.Order().Select(Holder));

    private static string Holder(HolderType type) =>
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

    private string LockedInWords()
    {
        var size = $"{blockPercent.Plain()}% or more";
        var kinds = new List<string>();
        if (blocks.Count > 0)
        {
            kinds.Add($"Single holdings of {size}, by: {Holders(blocks)}");
        }

        if (blocksOnBoard.Count > 0)
        {
            kinds.Add($"Single holdings of {size} with a seat on the board, by: {Holders(blocksOnBoard)}");
        }

        if (summedByType.Count > 0)
        {
            kinds.Add($"Holdings of one kind that add up to {size}, by: {Holders(summedByType)}");
        }

        if (concert)
        {
            kinds.Add($"Holdings that add up to {size} among holders who act in concert");
        }

        return kinds.Count == 0 ? "No holding counts as locked" : string.Join(". ", kinds);
    }

    private double FromHoldings(IReadOnlyList<HoldingRow> snapshot)
    {
        var holders = snapshot.Where(row => row.Type != HolderType.ForeignLimit).ToList();
        var limits = snapshot
            .Where(row => foreignLimit && row.Type == HolderType.ForeignLimit)
            .Select(row => row.Percent);
        return Decimals.Round(limits.Append(100 - holders.Where(IsLocked).Sum(row => row.Percent)).Min() / 100, 12);

        bool IsLocked(HoldingRow row) =>
            ((blocks.Contains(row.Type) || (row.OnBoard && blocksOnBoard.Contains(row.Type))) && IsBlock([row]))
            || (concert && row.Concert is not null && IsBlock(holders.Where(other => other.Concert == row.Concert)))
            || (summedByType.Contains(row.Type) && IsBlock(holders.Where(other => other.Type == row.Type)));
    }

    private bool IsBlock(IEnumerable<HoldingRow> rows) => Decimals.AtLeast(rows.Sum(row => row.Percent), blockPercent);
}
