namespace IndexPortal.Engine.RuleBooks;

/// <summary>What makes a figure suspect for one index. A rule book can change each under 'checks'.</summary>
internal sealed class CheckLimits(Setting? setting)
{
    /// <summary>
    /// A close is suspect if it falls by this part, or rises by what would undo that, and no event explains it.
    /// </summary>
    public double PriceMove { get; } = setting?.Find("price_move")?.Number(least: 0.01, most: 0.99) ?? 0.3;

    /// <summary>The move in an exchange rate that is suspect, as a part of the rate.</summary>
    public double RateMove { get; } = setting?.Find("rate_move")?.Number(least: 0.001, most: 0.99) ?? 0.1;

    /// <summary>The step in an interest rate that is suspect: 0.015 is one and a half percentage points.</summary>
    public double InterestMove { get; } = setting?.Find("interest_move")?.Number(least: 0.001, most: 0.5) ?? 0.015;

    /// <summary>A close or a rate is stale once it is this many trading days old.</summary>
    public int StaleTradingDays { get; } = setting?.Find("stale_trading_days")?.Whole(least: 1, most: 250) ?? 5;

    /// <summary>Missing prices or rates hold the close once they affect this much of the index.</summary>
    public double MissingWeight { get; } = setting?.Find("missing_weight")?.Number(least: 0, most: 1) ?? 0.1;

    /// <summary>An ordinary dividend is suspect above this part of the price.</summary>
    public double DividendYield { get; } = setting?.Find("dividend_yield")?.Number(least: 0.001, most: 1) ?? 0.15;

    /// <summary>
    /// A share count is suspect if it falls by this part, or rises by what would undo that, without an event.
    /// </summary>
    public double ShareMove { get; } = setting?.Find("share_move")?.Number(least: 0.01, most: 0.99) ?? 0.4;

    /// <summary>A free float is suspect if it changes by more than this part of all shares.</summary>
    public double FreeFloatMove { get; } = setting?.Find("free_float_move")?.Number(least: 0.01, most: 1) ?? 0.35;

    /// <summary>
    /// A forward or reference rate is suspect if it is further from the spot rate than this part of it.
    /// </summary>
    public double RateGap { get; } = setting?.Find("rate_gap")?.Number(least: 0.001, most: 1) ?? 0.03;

    /// <summary>A research value is suspect if it is multiplied or divided by this or more.</summary>
    public double ResearchFactor { get; } = setting?.Find("research_factor")?.Number(least: 2, most: 1e9) ?? 50;
}
