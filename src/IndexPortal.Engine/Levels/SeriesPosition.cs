namespace IndexPortal.Engine.Levels;

/// <summary>One series at a close or an open.</summary>
/// <param name="Divisor">The price index's divisor, or the series' own where it has one.</param>
/// <param name="DividendPoints">
/// The dividends reinvested on the day, in points of the price index. Only a net or gross series has any.
/// </param>
public sealed record SeriesPosition(string Series, double Level, double Divisor, double? DividendPoints)
{
    /// <summary>Units of the series' currency for one of the index's. It is null where the two are the same.</summary>
    public double? ExchangeRate { get; init; }

    /// <summary>The interest rate in percent a year that went into a close. It is null if none did.</summary>
    public double? InterestPercent { get; init; }
}
