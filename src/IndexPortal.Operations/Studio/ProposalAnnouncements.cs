using IndexPortal.Engine;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Words the announcements of proposals.</summary>
internal static class ProposalAnnouncements
{
    /// <summary>One notice for each stage that a public proposal reaches.</summary>
    public static void AnnounceProposal(this PortalDb db, Clock clock, Proposal proposal)
    {
        var (day, closes) = (
            Announcer.Day(proposal.Effective.GetValueOrDefault()),
            DateOnly.FromDateTime(Clock.InParis(proposal.ClosesAt.GetValueOrDefault()))
        );
        var effect = proposal.Kind switch
        {
            ProposalKind.Launch => $"The index is published from {day}. Its earlier levels are back-tested.",
            ProposalKind.Change =>
                $"The new rules apply from {day}, and to each review whose cut-off is on or after that day. Earlier levels stand.",
            _ => $"No level is calculated from {day} on. Earlier levels stay available.",
        };
        var (what, text) = proposal.Stage switch
        {
            ProposalStage.Consultation => (
                "consultation",
                $"{proposal.Rationale}\n{(proposal.ClosesAt > proposal.OpenedAt ? $"Comments are welcome until the end of {Announcer.Day(closes)}." : "The consultation is informal.")}"
            ),
            ProposalStage.Submitted => ("summary of the consultation", proposal.Summary ?? ""),
            ProposalStage.Approved => ("approved", effect),
            ProposalStage.InForce => ("in force", effect),
            _ => (proposal.Stage.Name(), "It will not go ahead."),
        };
        var draft = new AnnouncementDraft(
            proposal.IndexId,
            AnnouncementKind.RuleChange,
            $"proposal {proposal.Id} {proposal.Stage}",
            $"{proposal.Title}: {what}",
            [text.ReplaceLineEndings("\n")]
        );
        db.Announce(clock, draft with { ProposalId = proposal.Id });
    }
}
