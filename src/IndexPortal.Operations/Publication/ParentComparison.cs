using IndexPortal.Engine.Analytics;

namespace IndexPortal.Operations.Publication;

/// <summary>One figure of an index and of its parent. Each is null where it cannot be worked out.</summary>
public sealed record SideBySide(double? Index, double? Parent)
{
    public static SideBySide None { get; } = new(null, null);

    public double? Difference => Index - Parent;
}

/// <summary>A period's figures, as fractions, from the days on which both series have a level.</summary>
/// <param name="AnnualReturn">It and the risk figures are empty for a period under a year.</param>
public sealed record ComparedPeriod(
    string Period,
    DateOnly From,
    DateOnly To,
    SideBySide Return,
    SideBySide AnnualReturn,
    SideBySide Volatility,
    SideBySide MaxDrawdown,
    double? TrackingError,
    double? Beta
);

/// <summary>What a company weighs in the index and in its parent, from 0 to 1.</summary>
public sealed record ComparedCompany(string Id, string Name, double Index, double Parent)
{
    public double Difference => Index - Parent;
}

/// <summary>The weighted averages of both sides' research.</summary>
/// <param name="Date">The day that they are of. It can be earlier than the factsheet's.</param>
/// <param name="IsCoarse">True if the parent's are rounded or left out, to keep each company's values secret.</param>
public sealed record ComparedResearch(DateOnly Date, Sustainability Index, Sustainability Parent, bool IsCoarse);

/// <summary>What the index and its parent hold after a close.</summary>
/// <param name="Turnover">The one-way turnover at the reviews of the last twelve months.</param>
public sealed record ComparedPortfolio(
    double ActiveShare,
    SideBySide Constituents,
    SideBySide Turnover,
    SideBySide TopTenWeight,
    IReadOnlyList<ComparedCompany> Overweights,
    IReadOnlyList<ComparedCompany> Underweights,
    IReadOnlyList<ActiveWeight> Industries,
    IReadOnlyList<ActiveWeight> Countries,
    ComparedResearch? Research
);

/// <summary>A series beside its parent on one day. The page, the PDF and the API all show this.</summary>
/// <param name="Levels">Both up to that day. Null if the parent has no like levels.</param>
/// <param name="Portfolio">Null if the parent's constituents of that day are not known.</param>
/// <param name="Remarks">Why something is missing or not like for like, in whole sentences.</param>
public sealed record ParentComparison(
    Parent Parent,
    TrackPair? Levels,
    IReadOnlyList<ComparedPeriod> Periods,
    ComparedPortfolio? Portfolio,
    IReadOnlyList<string> Remarks
)
{
    public bool HasFigures => Levels is not null || Portfolio is not null;
}
