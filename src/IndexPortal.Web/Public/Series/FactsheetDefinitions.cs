using IndexPortal.Engine.Analytics;
using IndexPortal.Web.Public.Parts;

namespace IndexPortal.Web.Public.Series;

/// <summary>What a factsheet's figures mean. Other pages that show the same figure use the same definition.</summary>
internal static class FactsheetDefinitions
{
    public static readonly Definition Return = new(
        "Return",
        "The level over the last close on or before the same date a period earlier, less one. "
            + "A calendar year starts from the last close of the year before."
    );

    public static readonly Definition AnnualReturn = new(
        "A year",
        "The compound yearly rate; over the whole history, on years of 365.25 days. "
            + "A dash means that the history is too short, or the period under a year."
    );

    public static readonly Definition Volatility = new(
        "Volatility",
        $"The sample standard deviation of daily returns, times the square root of {Track.TradingDaysInYear}."
    );

    public static readonly Definition SharpeRatio = new(
        "Sharpe ratio",
        "The yearly return less the risk-free rate, over the volatility."
    );

    public static readonly Definition MaximumDrawdown = new(
        "Maximum drawdown",
        "The deepest fall from a close to a later one within the period."
    );

    public static readonly Definition DividendYield = new(
        "Dividend yield",
        "Each constituent's ordinary cash dividends of the last twelve months, before tax and adjusted for splits, "
            + "over its close, at index weights."
    );

    public static readonly Definition Turnover = new(
        "One-way turnover",
        "Half the sum of the changes in weight, added up over the reviews of the last twelve months."
    );

    public static readonly Definition Capitalisation = new(
        "Capitalisation",
        "Listed shares times the close, whatever the index holds of them."
    );

    public static readonly Definition WeightedAverage = new(
        "Weighted average",
        "Over the constituents that have a value, at their index weights. "
            + "Where the research is licensed, it is rounded to three significant digits. "
            + "A rule book's own carbon target may use another measure."
    );

    /// <summary>The coverage of an average. It refers to that average's definition, so it must follow it.</summary>
    public static readonly Definition Coverage = new("Coverage", "The weight of those constituents.");
}
