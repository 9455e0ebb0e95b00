using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Findings;

namespace IndexPortal.Operations.Reviews;

/// <summary>An index as the staff pages list it.</summary>
public sealed record IndexSummary(string Id, string Name, DateOnly? ClosedThrough);

/// <summary>A review as the staff pages list it.</summary>
public sealed record ReviewRow(Review Review, string IndexName);

/// <summary>A review with all that someone needs to sign it off.</summary>
/// <param name="Findings">The serious, undecided findings on securities that the review considered.</param>
public sealed record ReviewDetail(
    Review Review,
    string IndexName,
    ReviewOutcome? Outcome,
    IReadOnlyList<ExceptionRequest> Exceptions,
    IReadOnlyList<FindingRecord> Findings
)
{
    /// <summary>How it differs from its previous computation; null if it has had none, or is over.</summary>
    public ReviewDifference? Difference { get; init; }

    /// <summary>Whether it has one sign-off, by someone whose own late data is in it, and needs another.</summary>
    public bool WaitsForSecondSignOff => Review is { Stage: ReviewStage.Computed, FirstSignedBy: not null };
}
