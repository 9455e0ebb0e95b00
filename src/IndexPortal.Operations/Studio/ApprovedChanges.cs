using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Says when an approved change of rules, or a cessation, comes into force.</summary>
internal static class ApprovedChanges
{
    /// <summary>The index's approved change or cessation that is not yet in force, if it has one.</summary>
    public static Proposal? Of(PortalDb db, string indexId) =>
        db.Proposals.SingleOrDefault(proposal =>
            proposal.IndexId == indexId
            && proposal.Stage == ProposalStage.Approved
            && proposal.Kind != ProposalKind.Launch
        );

    /// <summary>
    /// Whether it comes into force between those two closes. A change of rules waits while a review is under way,
    /// because a review follows one version of the rules from its cut-off to its effective date.
    /// </summary>
    /// <param name="open">The index's reviews that are not over.</param>
    public static bool IsDue(Proposal? change, List<Review> open, DateOnly closed, DateOnly next)
    {
        if (change?.Effective is not { } effective || effective > next)
        {
            return false;
        }

        var isReviewUnderWay = open.Exists(review => review.Dates.CutOff <= closed);
        return change.Kind == ProposalKind.Cease || !isReviewUnderWay;
    }
}
