using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Reviews;

namespace IndexPortal.Operations.Publication;

/// <summary>What a review decided on one company, as the public may know it.</summary>
/// <param name="WasIn">Whether it was a constituent before the review.</param>
/// <param name="Weight">Its new weight; null until the composition is announced, and for a company that is out.</param>
public sealed record Verdict(
    string Id,
    string Name,
    string? Isin,
    bool WasIn,
    bool IsSelected,
    string? Rule,
    string Reason,
    double? Weight
);

/// <summary>The public result of an announced review.</summary>
/// <param name="WeightsOn">The day whose closes the weights are at; null until they are announced.</param>
public sealed record ReviewResult(
    PublicReview Review,
    IReadOnlyList<FunnelStage> Funnel,
    IReadOnlyList<Verdict> Verdicts,
    DateOnly? WeightsOn
)
{
    /// <summary>What the review puts into effect, as far as that is known and public, in order of name.</summary>
    public IReadOnlyList<ReviewedConstituent> Constituents { get; init; } = [];

    /// <summary>How its weights were optimised; null if they were not, and until they are announced.</summary>
    public ExplainedOptimisation? Optimisation { get; init; }
}

/// <summary>A constituent that a review puts into effect.</summary>
/// <param name="Shares">Null until the composition is announced, as is <paramref name="Capping"/>.</param>
/// <param name="FreeFloat">The factor with every digit. It is preliminary until the composition is announced.</param>
public sealed record ReviewedConstituent(
    string Id,
    string Name,
    string? Isin,
    double? Shares,
    double FreeFloat,
    double? Capping
);
