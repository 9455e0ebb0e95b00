namespace IndexPortal.Engine.Reviews;

/// <summary>What can move a company's optimised weight away from its weight in the parent.</summary>
public enum CauseKind
{
    /// <summary>The company is not selected.</summary>
    NotSelected,

    /// <summary>The company was selected, but got less than the least weight.</summary>
    Dropped,

    /// <summary>Its share of the weight of the companies that are not in the index.</summary>
    Redistribution,

    /// <summary>A binding limit on a group, an average, a ratio or the turnover.</summary>
    Limit,

    /// <summary>The objective's own pull: towards the parent's groups, or its exposure to the risk factors.</summary>
    Objective,

    /// <summary>The company's own floor or ceiling.</summary>
    OwnBound,

    /// <summary>Its share of the weight that the floors and ceilings of all stocks take up or set free.</summary>
    SharedBounds,

    /// <summary>The steps after the optimisation, such as the rounding of shares.</summary>
    LaterSteps,
}

/// <summary>Whether a company is in an optimised index.</summary>
public enum CompanyStanding
{
    Held,
    NotSelected,

    /// <summary>Selected, but under the least weight.</summary>
    Dropped,
}

/// <summary>One cause of the differences from the parent's weights.</summary>
/// <param name="Name">Words that can follow "because of", such as "the limit 'ESG score'".</param>
/// <param name="Fields">
/// The names of the fields that it reads. A company's part is a straight-line function of its values of them, so a
/// part that rests on licensed research gives that research away.
/// </param>
/// <param name="Limit">Its place among the report's limits, if it is one.</param>
public sealed record WeightCause(CauseKind Kind, string Name, IReadOnlyList<string> Fields, int? Limit = null);

/// <summary>A company's weight in the parent and in the index, 0…1, both to twelve decimals.</summary>
/// <param name="Parts">
/// The difference between the two, split by the report's <see cref="OptimisationReport.Causes"/>. They add up to it.
/// </param>
/// <param name="HeldBy">The place among the report's limits of the one whose bound it stands at, if any.</param>
public sealed record CompanyWeight(
    string Id,
    CompanyStanding Standing,
    double ParentWeight,
    double Weight,
    IReadOnlyList<double> Parts,
    int? HeldBy = null
)
{
    internal const int WeightDecimals = 12;
}
