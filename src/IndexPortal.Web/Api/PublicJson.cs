using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Api;

/// <summary>A series with its latest close.</summary>
/// <param name="Basis">Whether it is live, back-tested or simulated.</param>
/// <param name="IsOwnCode">Whether the code is ours, because the owner's text gives the series none.</param>
/// <param name="Underlying">The code of the series that it is calculated from, if any.</param>
/// <param name="Factor">A leveraged series' multiple, which is negative if it is short.</param>
/// <param name="Interest">The name of the interest rate in its formula, if any.</param>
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
    bool IsOwnCode,
    string? Underlying,
    double? Factor,
    string? Interest
)
{
    public static SeriesJson Of(PublishedSeries published, bool simulated)
    {
        var isBackTested = published.Last is null || published.Last.Date <= published.BackTestedThrough;
        return new SeriesJson(
            published.Series.Code,
            published.Series.Name,
            published.Series.Isin,
            published.Last?.Date,
            published.Last?.Published,
            published.Index.Id,
            published.Series.Kind,
            published.Series.Currency,
            Disclosure.Basis(simulated, isBackTested),
            Provenance.IsOwnCode(published.Index, published.Series),
            published.Series.Underlying?.Code,
            published.Series.Factor,
            published.Series.Interest
        );
    }
}

/// <summary>One day's close of a series.</summary>
internal sealed record LevelJson(DateOnly Date, double Level, string Basis);

/// <summary>One constituent after a close. Its weight is a fraction.</summary>
internal sealed record ConstituentJson(
    string Id,
    string Name,
    double Weight,
    DateOnly Date,
    string Basis,
    string? Country,
    string? Industry,
    string Currency
)
{
    public static ConstituentJson Of(PublishedConstituent held, DateOnly date, string basis) =>
        new(held.Id, held.Name, held.Weight, date, basis, held.Country, held.Industry, held.Currency);
}

/// <summary>An index's carbon intensity at one review, beside its target and the limits that set it.</summary>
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

/// <summary>One announcement, with its whole text.</summary>
internal sealed record AnnouncementJson(
    int Number,
    DateOnly Date,
    string Index,
    AnnouncementKind Kind,
    string Title,
    string Text,
    string Basis
)
{
    public static AnnouncementJson Of(Announcement notice, bool simulated)
    {
        var basis = Disclosure.Basis(simulated, notice.IsBackTested);
        return new(notice.Number, notice.Date, notice.IndexId, notice.Kind, notice.Title, notice.Body, basis);
    }
}

/// <summary>The figures of a series' factsheet on one day.</summary>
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
