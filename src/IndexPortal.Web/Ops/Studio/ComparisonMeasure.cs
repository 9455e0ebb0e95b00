using IndexPortal.Operations.Studio;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Ops.Studio;

/// <summary>One figure of a comparison: a row on the page, and a column in a download.</summary>
/// <param name="Column">Its name in a download, which ends with its unit.</param>
/// <param name="Of">Its value in that unit.</param>
internal sealed record ComparisonMeasure(string Name, string Column, Func<ComparedFigures, double?> Of, int Decimals)
{
    private const int DecimalsOfPercent = 2;

    public static IReadOnlyList<ComparisonMeasure> All { get; } =
    [
        InPercent("Return", "return", figures => figures.Return),
        InPercent("Return a year", "annual_return", figures => figures.AnnualReturn),
        InPercent("Volatility", "volatility", figures => figures.Volatility),
        InPercent("Maximum drawdown", "max_drawdown", figures => figures.MaxDrawdown),
        InPercent("One-way turnover", "turnover", figures => figures.Turnover),
        InPercent("One-way turnover a year", "annual_turnover", figures => figures.AnnualTurnover),
        new("Stocks", "stocks", figures => figures.Stocks, Decimals: 0),
        new(
            "Carbon intensity, tCO₂e/€m",
            "carbon_intensity_tco2e_per_eur_m",
            figures => figures.CarbonIntensity?.Value,
            Decimals: 1
        ),
        InPercent("Weight with carbon data", "carbon_coverage", figures => figures.CarbonIntensity?.Coverage),
        InPercent("Tracking error", "tracking_error", figures => figures.TrackingError),
        InPercent("Active share", "active_share", figures => figures.ActiveShare),
    ];

    private bool IsPercent { get; init; }

    /// <summary>The figure as the page shows it.</summary>
    public string TextOf(ComparedFigures figures)
    {
        var value = Of(figures);
        return Show.Number(value, Decimals) + (IsPercent && value is not null ? "%" : "");
    }

    private static ComparisonMeasure InPercent(string name, string column, Func<ComparedFigures, double?> fraction)
    {
        return new ComparisonMeasure(name, $"{column}_percent", Percent, DecimalsOfPercent) { IsPercent = true };

        double? Percent(ComparedFigures figures) => fraction(figures) is { } part ? Show.InPercent(part) : null;
    }
}
