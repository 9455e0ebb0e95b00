using IndexPortal.Engine.Reviews.Margins;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>
/// A review's outcome for a company as staff see it: with research values, and by how much it failed.
/// </summary>
public sealed record StaffReview(CompanyReview Review, Shortfall? Shortfall);

/// <summary>A company that would come in or fall out.</summary>
public sealed record ComingMove(
    string Id,
    string Name,
    ReviewMove Move,
    string Rule,
    string Reason,
    Shortfall? Shortfall
);

/// <summary>A company that is near the threshold of one test.</summary>
/// <param name="Move">What the review would do with it.</param>
public sealed record NearThreshold(string Name, ReviewMove Move, Margin Margin);

/// <summary>An index's next selection as it would come out on the data of its last close.</summary>
/// <param name="CutOff">That review's real cut-off. Null if none is scheduled.</param>
/// <param name="Near">In the order of the steps, and within a step the nearest first.</param>
public sealed record ThresholdWatch(
    string Index,
    DateOnly AsOf,
    string Review,
    DateOnly? CutOff,
    IReadOnlyList<ComingMove> Moves,
    IReadOnlyList<NearThreshold> Near
);
