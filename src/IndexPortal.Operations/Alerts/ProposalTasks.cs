using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks that come from proposals.</summary>
internal static class ProposalTasks
{
    public static IEnumerable<OpsTask> Of(PortalDb db, Clock clock)
    {
        var underWay = db.Proposals.Where(proposal =>
            proposal.Stage == ProposalStage.Consultation
            || proposal.Stage == ProposalStage.Submitted
            || proposal.Stage == ProposalStage.Approved
        );
        foreach (var proposal in underWay.ToList())
        {
            if (proposal.Stage == ProposalStage.Submitted)
            {
                var detail = $"It is to be in force from {proposal.Effective?.Iso()}.";
                yield return TaskFor(proposal, Roles.Supervisor, "Decide on a proposal", detail);
            }
            else if (proposal.Stage == ProposalStage.Consultation && proposal.ClosesAt <= clock.UtcNow)
            {
                yield return TaskFor(proposal, Roles.Operator, "Sum up a consultation", "It has closed.");
            }
            else if (IsOverdueChange(db, proposal))
            {
                const string Detail = "A review is under way on the old rules. The change follows once that is over.";
                var task = TaskFor(proposal, Roles.Operator, "Not in force on its date", Detail);
                yield return task with
                {
                    IsUrgent = true,
                    DueOn = proposal.Effective,
                };
            }
        }
    }

    /// <summary>Whether it is an approved change of rules whose index has closed its date without it.</summary>
    private static bool IsOverdueChange(PortalDb db, Proposal proposal) =>
        proposal is { Stage: ProposalStage.Approved, Kind: ProposalKind.Change }
        && db.Indices.Any(index => index.Id == proposal.IndexId && index.ClosedThrough >= proposal.Effective);

    private static OpsTask TaskFor(Proposal proposal, Roles role, string heading, string detail) =>
        new(
            Key: $"proposal {proposal.Id} {proposal.Stage}",
            For: role,
            Title: $"{heading}: {proposal.Title}",
            Detail: detail,
            Link: $"/ops/studio/{proposal.Id}",
            IsUrgent: false
        );
}
