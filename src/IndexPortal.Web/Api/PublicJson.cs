using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Api;

/// <param name="Basis">Whether it is live, back-tested or simulated.</param>
/// <param name="IsOwnCode">The owner's text gives the series no code, so it is ours.</param>
internal sealed record SeriesJson(
    string Series,
    string Name,
    string? Isin,
    DateOnly? Date,
    double? Level,
    string Index,
    SeriesKind Kind,
    string Currency,
    string Basis,
    bool IsOwnCode
);

internal sealed record LevelJson(DateOnly Date, double Level, string Basis);

internal sealed record ConstituentJson(
    string Id,
    string Name,
    double Weight,
    DateOnly Date,
    string Basis,
    string? Country,
    string? Industry,
    string Currency
);

internal sealed record TrajectoryJson(
    int Year,
    double Waci,
    double UniverseWaci,
    double Target,
    DateOnly EffectiveDate,
    double UniverseLimit,
    double? TrajectoryLimit,
    double HighImpactWeight,
    double UniverseHighImpactWeight,
    string Basis
);

internal sealed record AnnouncementJson(
    int Number,
    DateOnly Date,
    string Index,
    AnnouncementKind Kind,
    string Title,
    string Text,
    string Basis
);

internal sealed record StatisticsJson(
    string Series,
    DateOnly Date,
    double Level,
    string Basis,
    DateOnly BackTestedThrough,
    double? DayChange,
    IReadOnlyList<PeriodFigures> Periods,
    IReadOnlyList<YearReturn> Years,
    double RiskFreeRate,
    double? DividendYield,
    double? Turnover,
    Capitalisation? Capitalisation,
    Sustainability Sustainability,
    IReadOnlyList<GroupWeight> Industries,
    IReadOnlyList<GroupWeight> Countries,
    IReadOnlyList<GroupWeight> Currencies
)
{
    public static StatisticsJson Of(Factsheet sheet, string basis) =>
        new(
            sheet.Series.Series.Code,
            sheet.Date,
            sheet.Level,
            basis,
            sheet.Series.BackTestedThrough,
            sheet.DayChange,
            [.. sheet.Recent, .. sheet.Horizons],
            sheet.Years,
            sheet.RiskFreeRate,
            sheet.DividendYield,
            sheet.Turnover,
            sheet.Capitalisation,
            sheet.Sustainability,
            sheet.Industries,
            sheet.Countries,
            sheet.Currencies
        );
}
