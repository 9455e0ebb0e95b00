using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Publication.Attribution;
using IndexPortal.Web.Public.Charts;

namespace IndexPortal.Web.Public.Attribution;

/// <summary>The period and the grouping that an address asks for. The page and the API read them alike.</summary>
/// <param name="Range">One of <see cref="Periods"/>. It ends at <paramref name="To"/>, or at the latest close.</param>
/// <param name="By">One of <see cref="Groupings"/>.</param>
internal sealed record AttributionChoices(string? Range, DateOnly? From, DateOnly? To, string? By)
{
    public const string UsualRange = "1y";
    public const string ByIndustry = "industry";
    public const string ByCountry = "country";

    private const string WholeHistory = "all";

    /// <summary>Each range as it is written in an address, and on its link.</summary>
    public static IReadOnlyList<(string? Value, string Text)> Periods { get; } =
    [.. Ranges.All.Select(range => range with { Value = range.Value ?? WholeHistory })];

    public static IReadOnlyList<(string? Value, string Text)> Groupings { get; } =
    [(ByIndustry, "By industry"), (ByCountry, "By country")];

    /// <summary>The range that applies. Null if the period is given by its first day.</summary>
    public string? RangeInUse => From is null ? Given(Range) ?? UsualRange : null;

    public string Grouping => Given(By) ?? ByIndustry;

    /// <summary>What is wrong with the choices. Null if nothing is.</summary>
    public string? Problem
    {
        get
        {
            if (Given(Range) is { } range && Periods.All(period => period.Value != range))
            {
                return $"'range' must be one of {string.Join(", ", Periods.Select(period => period.Value))}.";
            }

            if (Given(Range) is not null && From is not null)
            {
                return "Give either 'range' or 'from', not both.";
            }

            if (Grouping is not (ByIndustry or ByCountry))
            {
                return $"'by' must be {ByIndustry} or {ByCountry}.";
            }

            return From >= To ? "The period's first date must be before its last." : null;
        }
    }

    public AttributionAnswer Answer(PublishedSeries series, ReturnAttributions attributions) =>
        RangeInUse is { } range
            ? attributions.Of(series, track => Ranges.Cut(track, range), To)
            : attributions.Of(series, From, To);

    public IReadOnlyList<GroupAttribution> Groups(ReturnAttribution result) =>
        Grouping == ByCountry ? result.Countries : result.Industries;

    private static string? Given(string? text) => string.IsNullOrEmpty(text) ? null : text;
}
