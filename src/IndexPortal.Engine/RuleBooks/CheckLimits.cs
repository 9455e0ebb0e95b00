namespace IndexPortal.Engine.RuleBooks;

/// <summary>What makes a figure suspect for one index. A rule book can change each under 'checks'.</summary>
internal sealed class CheckLimits(Setting? setting)
{
    /// <summary>A fall of this part, or the rise that would undo one, with no event to explain it.</summary>
    public double PriceMove { get; } = setting?.Find("price_move")?.Number(0.01, 0.99) ?? 0.3;

    public double RateMove { get; } = setting?.Find("rate_move")?.Number(0.001, 0.99) ?? 0.1;

    public int StaleTradingDays { get; } = setting?.Find("stale_trading_days")?.Whole(1, 250) ?? 5;

    /// <summary>Missing prices or rates hold the close once they affect this much of the index.</summary>
    public double MissingWeight { get; } = setting?.Find("missing_weight")?.Number(0, 1) ?? 0.1;

    /// <summary>An ordinary dividend above this part of the price.</summary>
    public double DividendYield { get; } = setting?.Find("dividend_yield")?.Number(0.001, 1) ?? 0.15;

    /// <summary>A share count that falls by this part, or rises by what would undo that, without an event.</summary>
    public double ShareMove { get; } = setting?.Find("share_move")?.Number(0.01, 0.99) ?? 0.4;

    /// <summary>A change in free float of more than this part of all shares.</summary>
    public double FreeFloatMove { get; } = setting?.Find("free_float_move")?.Number(0.01, 1) ?? 0.35;

    /// <summary>A forward or reference rate further from the spot rate than this part of it.</summary>
    public double RateGap { get; } = setting?.Find("rate_gap")?.Number(0.001, 1) ?? 0.03;

    /// <summary>A research value that is multiplied or divided by this or more.</summary>
    public double ResearchFactor { get; } = setting?.Find("research_factor")?.Number(2, 1e9) ?? 50;
}
