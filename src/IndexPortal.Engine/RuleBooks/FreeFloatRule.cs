using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>A rule book's definition of free float: which holdings are locked, and how the result is rounded.</summary>
internal sealed class FreeFloatRule
{
    /// <summary>
    /// A figure from holdings is rounded to this many decimals, to clear the binary noise of their sum.
    /// </summary>
    private const int DecimalsFromHoldings = 12;

    private readonly double? step;
    private readonly Rounding rounding;
    private readonly LockedHoldings locked;
    private readonly bool appliesForeignLimit;

    /// <summary>Reads the definition. Without one, free float is as delivered and no holding is locked.</summary>
    public FreeFloatRule(Setting? setting)
    {
        Section = setting?.Section() ?? "";
        step = setting?.Find("round_to")?.Number(least: 0.0001, most: 1);
        rounding = setting?.Find("rounding")?.Choice<Rounding>() ?? Rounding.Nearest;
        locked = new LockedHoldings(setting);
        appliesForeignLimit = setting?.Find("foreign_limit")?.Flag() ?? false;
        PublishedDecimals = setting?.Find("published_decimals")?.Whole(least: 1, most: 12);
    }

    /// <summary>Which way a free float goes to a multiple of the step.</summary>
    private enum Rounding
    {
        Nearest,
        Up,
    }

    public string Section { get; }

    /// <summary>The decimals of the published factor. It is null if the factor goes out as it is calculated.</summary>
    public int? PublishedDecimals { get; }

    /// <summary>
    /// True if no figure was delivered and there are no holdings to derive one from, so that nothing counts as locked.
    /// </summary>
    public static bool IsAssumed(Security security, DateOnly date) =>
        security.Shares.On(date)?.Value.FreeFloat is null && security.Holdings.On(date) is null;

    /// <summary>The free float factor, from 0 to 1. A delivered figure comes before one from holdings.</summary>
    public double Of(Security security, DateOnly date)
    {
        var delivered = security.Shares.On(date)?.Value.FreeFloat;
        var exact = delivered ?? FromHoldings(security.Holdings.On(date)?.Value ?? []);
        if (step is not { } size)
        {
            return exact;
        }

        var rounded = rounding == Rounding.Up ? Decimals.RoundUpToStep(exact, size) : Decimals.RoundToStep(exact, size);
        return Math.Min(1, rounded);
    }

    /// <summary>The definition in words, as topics with their texts.</summary>
    public IEnumerable<KeyValuePair<string, string>> Describe()
    {
        yield return new(
            "Definition",
            "The part of a company's listed shares that is not locked up. A delivered figure is used if there is one; "
                + "otherwise it is what the locked holdings leave"
        );
        yield return new("Locked", locked.Describe());
        if (appliesForeignLimit)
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

    private double FromHoldings(List<HoldingRow> rows)
    {
        var holders = rows.FindAll(row => row.Type != HolderType.ForeignLimit);
        var unlockedPercent = 100 - locked.PercentOf(holders);
        var limits = rows.Where(row => appliesForeignLimit && row.Type == HolderType.ForeignLimit);
        var freePercent = limits.Select(row => row.Percent).Append(unlockedPercent).Min();
        return Decimals.Round(freePercent / 100, DecimalsFromHoldings);
    }
}
