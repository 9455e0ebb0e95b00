using IndexPortal.Engine.Analytics;

namespace IndexPortal.Operations.Publication.Companies;

// The rows of a company's tables. In each, Index is an index's id, a weight is a fraction, and Basis says whether the
// row is live, back-tested or simulated.

/// <summary>One listed line of a company, as it is today.</summary>
/// <param name="Tickers">Its names besides its id, separated by commas. Null if it has none.</param>
public sealed record CompanyLine(
    string Id,
    string Name,
    string? Isin,
    string? Tickers,
    string? Country,
    string? Industry,
    string Currency
);

/// <summary>Whether an index holds a company at its last close.</summary>
public enum Holding
{
    Held,

    /// <summary>The last review did not select it.</summary>
    LeftOut,

    /// <summary>The last review selected it, and an event has taken it out since.</summary>
    LeftSinceReview,
    NotConsidered,
    IndexCeased,
}

/// <summary>Where a company stands in one index, at that index's last close.</summary>
/// <param name="Weight">Zero if the index does not hold it, and null if the index has ceased.</param>
/// <param name="Parent">The parent's name. Null if the index has none.</param>
/// <param name="ParentWeight">Null where the parent has no weights.</param>
public sealed record IndexStanding(
    string Index,
    string IndexName,
    DateOnly Date,
    Holding Holding,
    double? Weight,
    string? Parent,
    double? ParentWeight,
    string? Rule,
    string Reason,
    string Basis
);

/// <summary>
/// A company's weight after one close and any review on it. It is zero while the index does not hold it.
/// </summary>
public sealed record WeightPoint(string Index, DateOnly Date, double Weight, double? ParentWeight, string Basis);

/// <summary>What a review does with a company.</summary>
public enum ReviewMove
{
    Added,
    Stays,
    Removed,
    Out,
}

/// <summary>What one announced review decided on a company.</summary>
/// <param name="Weight">Null if it is out, and until the composition is announced.</param>
public sealed record CompanyReview(
    string Index,
    string IndexName,
    string Review,
    DateOnly Effective,
    PublicStage Stage,
    ReviewMove Outcome,
    double? Weight,
    string? Rule,
    string Reason,
    string Basis
);

/// <summary>What one event did in one index.</summary>
/// <param name="Id">
/// The security that had the event. It is another one if the company bought it, or came from it.
/// </param>
public sealed record CompanyAction(
    string Index,
    string IndexName,
    DateOnly Date,
    string Id,
    string Type,
    string Rule,
    string Treatment,
    double DivisorBefore,
    double DivisorAfter,
    string Basis
);

/// <summary>One cause of a company's weight in an index.</summary>
/// <param name="Effective">The effective date of the review that set the weight.</param>
/// <param name="Part">What it adds to the difference from the parent, if an optimisation recorded that.</param>
public sealed record WeightReason(
    string Index,
    DateOnly Effective,
    GroundKind Cause,
    string? Rule,
    string Reason,
    double? Part,
    string Basis
);
