using IndexPortal.Engine.Analytics;

namespace IndexPortal.Operations.Publication;

/// <summary>A period's figures, as fractions. All are null where the history is shorter than the period.</summary>
/// <param name="AnnualReturn">The return a year. It and the risk figures are null for periods under a year.</param>
public sealed record PeriodFigures(
    string Period,
    DateOnly? From,
    double? Return,
    double? AnnualReturn,
    double? Volatility,
    double? Sharpe,
    Drawdown? MaxDrawdown
);

/// <summary>A calendar year's return, as a fraction.</summary>
public sealed record YearReturn(int Year, double Return);

/// <summary>A series on one day. The page, the PDF and the API all show this.</summary>
/// <param name="Track">Its published levels up to that day.</param>
/// <param name="Recent">One month, three months and the year to date.</param>
/// <param name="Horizons">One, three, five and ten years, and the whole history.</param>
/// <param name="Turnover">The one-way turnover at the reviews of the last twelve months.</param>
public sealed record Factsheet(
    PublishedSeries Series,
    Track Track,
    double? DayChange,
    IReadOnlyList<PeriodFigures> Recent,
    IReadOnlyList<PeriodFigures> Horizons,
    IReadOnlyList<YearReturn> Years,
    double RiskFreeRate,
    double? DividendYield,
    double? Turnover,
    IReadOnlyList<PublishedConstituent> Constituents,
    Capitalisation? Capitalisation,
    Sustainability Sustainability,
    bool IsSimulated
)
{
    internal const string NoIndustry = "Not classified";
    internal const string NoCountry = "Not given";

    /// <summary>The same day beside the parent. Null if the rule book names none.</summary>
    public ParentComparison? Parent { get; init; }

    public DateOnly Date => Track.To;

    public double Level => Track.Points[^1].Value;

    public IReadOnlyList<GroupWeight> Industries =>
        Weights.ByGroup(Constituents.Select(held => (held.Industry ?? NoIndustry, held.Weight)));

    public IReadOnlyList<GroupWeight> Countries =>
        Weights.ByGroup(Constituents.Select(held => (held.Country ?? NoCountry, held.Weight)));

    public IReadOnlyList<GroupWeight> Currencies =>
        Weights.ByGroup(Constituents.Select(held => (Engine.Market.Currencies.Major(held.Currency), held.Weight)));
}

/// <summary>A series in a list.</summary>
/// <param name="LastYear">Its levels of the last twelve months; null until it has a level.</param>
public sealed record SeriesGlance(PublishedSeries Series, double? YearToDate, Track? LastYear);
