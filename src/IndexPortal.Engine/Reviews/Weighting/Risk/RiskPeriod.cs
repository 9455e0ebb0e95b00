namespace IndexPortal.Engine.Reviews.Weighting.Risk;

/// <summary>The time over which a return, or a delivered risk figure, is measured.</summary>
internal enum RiskPeriod
{
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

/// <summary>Turns the variance of one period into that of a year.</summary>
internal static class RiskPeriods
{
    private const int TradingDaysInYear = 252;
    private const int WeeksInYear = 52;
    private const int MonthsInYear = 12;

    public static int InYear(this RiskPeriod period) =>
        period switch
        {
            RiskPeriod.Daily => TradingDaysInYear,
            RiskPeriod.Weekly => WeeksInYear,
            RiskPeriod.Monthly => MonthsInYear,
            _ => 1,
        };
}
