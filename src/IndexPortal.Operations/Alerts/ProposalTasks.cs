using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks that come from proposals.</summary>
internal sealed class ProposalTasks(Clock clock)
{
    public IEnumerable<OpsTask> Tasks(PortalDb db)
    {
        foreach (
            var proposal in db
                .Proposals.Where(open =>
                    open.Stage == ProposalStage.Consultation
                    || open.Stage == ProposalStage.Submitted
                    || open.Stage == ProposalStage.Approved
                )
                .ToList()
        )
        {
            var (key, link) = ($"proposal {proposal.Id} {proposal.Stage}", $"/ops/studio/{proposal.Id}");
            if (proposal.Stage == ProposalStage.Submitted)
            {
                yield return new OpsTask(
                    key,
                    Roles.Supervisor,
                    $"Decide on a proposal: {proposal.Title}",
                    $"It is to be in force from {proposal.Effective?.Iso()}.",
                    link,
                    false
                );
            }
            else if (proposal.Stage == ProposalStage.Consultation && proposal.ClosesAt <= clock.UtcNow)
            {
                yield return new OpsTask(
                    key,
                    Roles.Operator,
                    $"Sum up a consultation: {proposal.Title}",
                    "It has closed.",
                    link,
                    false
                );
            }
            else if (
                proposal is { Stage: ProposalStage.Approved, Kind: ProposalKind.Change }
                && db.Indices.Any(index => index.Id == proposal.IndexId && index.ClosedThrough >= proposal.Effective)
            )
            {
                yield return new OpsTask(
                    key,
                    Roles.Operator,
                    $"Not in force on its date: {proposal.Title}",
                    "A review is under way on the old rules. The change follows once that is over.",
                    link,
                    true,
                    proposal.Effective
                );
            }
        }
    }
}
