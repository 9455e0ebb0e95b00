using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Parts;
using IndexPortal.Web.Public.Series;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Compare;

/// <summary>The compare page's table: each series' return and risk, and how it relates to the first.</summary>
internal static class ComparisonTable
{
    private static readonly string[] Columns =
    [
        "Series",
        "Return",
        "A year",
        "Volatility",
        "Max. drawdown",
        "Tracking error",
        "Turnover a year",
        "Stocks",
        "Beta",
        "Correlation",
        "Overlap",
    ];

    private static readonly Definition[] Definitions =
    [
        new("A year", "The compound yearly return, on years of 365.25 days. A period under a year has none."),
        FactsheetDefinitions.Volatility,
        FactsheetDefinitions.MaximumDrawdown,
        new("Tracking error", "The volatility of the difference between the series' daily return and the benchmark's."),
        new(
            "Turnover a year",
            "Half the sum of the changes in weight at the period's reviews, over its length in years. "
                + "A period under a year has none."
        ),
        new("Stocks", "The number of constituents on the period's last day."),
        new("Beta", "The covariance of the two daily returns, over the variance of the benchmark's."),
        new("Correlation", "That covariance, over the product of the two standard deviations."),
        new("Overlap", "The sum of the smaller of each security's two weights, on the period's last day."),
    ];

    /// <param name="compared">The series: at least one, the benchmark first.</param>
    /// <param name="turnoverOf">Gives a series' one-way turnover in an average year.</param>
    public static FigureTable Of(IReadOnlyList<Compared> compared, Func<Compared, double?> turnoverOf)
    {
        var title = $"Against {compared[0].Series.Series.Code}";
        var rows = compared.Select(one => Row(one, turnoverOf(one))).ToList();
        return new FigureTable(title, Columns, rows, Definitions) { IsSigned = true };
    }

    private static string[] Row(Compared one, double? turnover) =>
        [
            one.Series.Series.Code,
            SignedPercent(one.Track.Return),
            SignedPercent(one.Track.AnnualReturn()),
            Percent(one.Track.Volatility),
            Percent(one.Track.MaxDrawdown()?.Depth),
            Percent(one.Relation.TrackingError),
            Percent(turnover, decimals: 1),
            Number(one.Stocks, decimals: 0),
            Number(one.Relation.Beta),
            Number(one.Relation.Correlation),
            Percent(one.Overlap, decimals: 1),
        ];
}
