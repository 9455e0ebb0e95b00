namespace IndexPortal.Operations.Studio;

/// <summary>A rule book to start from.</summary>
public sealed record StartingPoint(string Id, string Name, bool IsRunning);

/// <summary>A proposal with all that its page shows.</summary>
/// <param name="UsualStart">The start date of the index that it is compared with, if there is one.</param>
/// <param name="Notice">The rule on notice, in words; null for a launch, which needs none.</param>
/// <param name="Earliest">The first day on which it could be in force, if it were approved today.</param>
/// <param name="Fields">What the data offers to screen and rank on.</param>
public sealed record ProposalDetail(
    Proposal Proposal,
    Impact? Impact,
    IReadOnlyList<ProposalComment> Comments,
    DateOnly? UsualStart,
    string? Notice,
    DateOnly Earliest,
    IReadOnlyList<string> Fields
);
