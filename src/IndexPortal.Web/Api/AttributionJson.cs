using IndexPortal.Engine.Analytics.Attribution;
using IndexPortal.Operations.Publication.Attribution;

namespace IndexPortal.Web.Api;

/// <summary>
/// A period's difference in return and its parts, as fractions. Allocation, selection, interaction, the overlay, the
/// corrections and the rounding sum to the difference.
/// </summary>
/// <param name="Attributed">The code of the series whose groups these are: this one, or one that it follows.</param>
/// <param name="Overlay">What a decrement, a hedge or a conversion adds. Null for a series with none.</param>
/// <param name="Remarks">Why the figures may be wrong.</param>
internal sealed record AttributionJson(
    string Series,
    string Parent,
    DateOnly From,
    DateOnly To,
    string Basis,
    double Return,
    double ParentReturn,
    double Difference,
    string Attributed,
    string By,
    double Allocation,
    double Selection,
    double Interaction,
    double? Overlay,
    double Corrections,
    double Rounding,
    IReadOnlyList<GroupEffectsJson> Groups,
    IReadOnlyList<string> Remarks
)
{
    public static AttributionJson Of(
        PublishedAttribution attribution,
        string by,
        IReadOnlyList<GroupAttribution> groups,
        string basis
    )
    {
        var effects = ReturnAttribution.Total(groups);
        return new AttributionJson(
            attribution.Series.Series.Code,
            attribution.ParentName,
            attribution.From,
            attribution.To,
            basis,
            attribution.Return,
            attribution.ParentReturn,
            attribution.Difference,
            attribution.Attributed.Code,
            by,
            effects.Allocation,
            effects.Selection,
            effects.Interaction,
            attribution.Overlay,
            attribution.Result.Corrections,
            attribution.Result.Rounding,
            [.. groups.Select(GroupEffectsJson.Of)],
            attribution.Remarks
        );
    }
}

/// <summary>An industry's or a country's average weights, returns and effects, as fractions.</summary>
internal sealed record GroupEffectsJson(
    string Name,
    double IndexWeight,
    double ParentWeight,
    double? IndexReturn,
    double? ParentReturn,
    double Allocation,
    double Selection,
    double Interaction,
    double Total
)
{
    public static GroupEffectsJson Of(GroupAttribution group) =>
        new(
            group.Name,
            group.IndexWeight,
            group.ParentWeight,
            group.IndexReturn,
            group.ParentReturn,
            group.Effects.Allocation,
            group.Effects.Selection,
            group.Effects.Interaction,
            group.Effects.Total
        );
}

/// <summary>A company's average weights, its return, and what it added to the difference, as fractions.</summary>
internal sealed record CompanyEffectJson(
    DateOnly From,
    DateOnly To,
    string Id,
    string Name,
    double IndexWeight,
    double ParentWeight,
    double Return,
    double Effect,
    string Basis,
    IReadOnlyList<string> Remarks
);
