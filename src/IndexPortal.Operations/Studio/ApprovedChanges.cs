using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Says when an approved change of rules, or a cessation, comes into force.</summary>
internal static class ApprovedChanges
{
    public static Proposal? Of(PortalDb db, string indexId) =>
        db.Proposals.SingleOrDefault(proposal =>
            proposal.IndexId == indexId
            && proposal.Stage == ProposalStage.Approved
            && proposal.Kind != ProposalKind.Launch
        );

    /// <summary>Whether it comes into force between those two closes. A review follows one version of the rules from its cut-off to its effective date.</summary>
    public static bool IsDue(Proposal? change, List<Review> open, DateOnly closed, DateOnly next) =>
        change?.Effective <= next
        && (change.Kind == ProposalKind.Cease || !open.Exists(review => review.Dates.CutOff <= closed));
}
