using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Studio;

/// <summary>The draft, or the running index, on the days that both have.</summary>
/// <param name="Turnover">The one-way turnover, summed over the reviews of those days.</param>
public sealed record ImpactSide(string Name, IReadOnlyList<Dated<double>> Levels, double Turnover);

/// <summary>A company that only one of the two holds, and the rule that keeps it out of the other.</summary>
public sealed record Difference(string Id, string Name, bool IsInDraft, string? Rule, string Reason);

/// <summary>The draft beside the running index, after one of the draft's reviews.</summary>
/// <param name="Waci">Emissions of scopes 1 and 2 to revenue, for both, whatever their own rules measure.</param>
public sealed record ImpactReview(
    DateOnly Date,
    int Constituents,
    double? Turnover,
    Covered Waci,
    Covered? LiveWaci,
    double? Overlap,
    IReadOnlyList<Difference> Differences,
    IReadOnlyList<string> Warnings
);

/// <summary>A back-test beside the running index.</summary>
/// <param name="Live">The running index; null if there is none with a like series on the same days.</param>
public sealed record Impact(int DataVersion, ImpactSide Draft, ImpactSide? Live, IReadOnlyList<ImpactReview> Reviews);
