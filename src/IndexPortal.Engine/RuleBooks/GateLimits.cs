namespace IndexPortal.Engine.RuleBooks;

/// <summary>The limits over which a close is held. A rule book can change each under 'gate'.</summary>
public sealed class GateLimits
{
    internal GateLimits(Setting? setting)
    {
        StaleWeight = Part("stale_weight", 0.05);
        UnchangedWeight = Part("unchanged_weight", 0.5);
        UnchangedStocks = setting?.Find("unchanged_stocks")?.Whole(least: 2, most: 100_000) ?? 10;
        IndexMove = Part("index_move", 0.07);
        MarketMove = Part("market_move", 0.08);
        ExitEffect = Part("exit_effect", 0.01);
        HandEffect = Part("hand_effect", 0.001);
        HandWeight = Part("hand_weight", 0.0025);
        LiveGap = Part("live_gap", 0.02);
        SeriesGap = Part("series_gap", 0.03);

        double Part(string key, double otherwise) => setting?.Find(key)?.Number(least: 0, most: 1) ?? otherwise;
    }

    /// <summary>The weight that may lack a close of the day, on exchanges that were open.</summary>
    public double StaleWeight { get; }

    /// <summary>The weight whose closes may be exactly those of the day before.</summary>
    public double UnchangedWeight { get; }

    /// <summary>The number of unchanged closes from which their weight is tested. Fewer may well be chance.</summary>
    public int UnchangedStocks { get; }

    /// <summary>How far the price index may move in a day, up or down.</summary>
    public double IndexMove { get; }

    /// <summary>How far the typical stock of one exchange may move from the typical stock of the others.</summary>
    public double MarketMove { get; }

    /// <summary>The part of the level that a leaver's exit price may gain or lose against its last close.</summary>
    public double ExitEffect { get; }

    /// <summary>The part of the level that the day's inputs by hand may account for, together.</summary>
    public double HandEffect { get; }

    /// <summary>The weight that an input by hand may add, remove or freeze.</summary>
    public double HandWeight { get; }

    /// <summary>How far the close may be from the day's last live level.</summary>
    public double LiveGap { get; }

    /// <summary>How far a return or hedged series may move from what its underlying series explains.</summary>
    public double SeriesGap { get; }
}
