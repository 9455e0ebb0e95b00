using IndexPortal.Engine;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Words the announcements of proposals.</summary>
internal static class ProposalAnnouncements
{
    /// <summary>Announces the stage that a public proposal has reached. Each stage gets one notice.</summary>
    public static void AnnounceProposal(this PortalDb db, Clock clock, Proposal proposal)
    {
        var (what, text) = proposal.Stage switch
        {
            ProposalStage.Consultation => ("consultation", $"{proposal.Rationale}\n{Invitation(proposal)}"),
            ProposalStage.Submitted => ("summary of the consultation", proposal.Summary ?? ""),
            ProposalStage.Approved => ("approved", Effect(proposal)),
            ProposalStage.InForce => ("in force", Effect(proposal)),
            _ => (proposal.Stage.Name(), "It will not go ahead."),
        };
        var key = $"proposal {proposal.Id} {proposal.Stage}";
        var title = $"{proposal.Title}: {what}";
        var body = text.ReplaceLineEndings("\n");
        var draft = new AnnouncementDraft(proposal.IndexId, AnnouncementKind.RuleChange, key, title, [body]);
        db.Announce(clock, draft with { ProposalId = proposal.Id });
    }

    private static string Invitation(Proposal proposal)
    {
        if (proposal.ClosesAt is { } closesAt && closesAt > proposal.OpenedAt)
        {
            var lastDay = DateOnly.FromDateTime(Clock.InParis(closesAt));
            return $"Comments are welcome until the end of {Announcer.Day(lastDay)}.";
        }

        return "The consultation is informal.";
    }

    private static string Effect(Proposal proposal)
    {
        var day = Announcer.Day(proposal.Effective.GetValueOrDefault());
        return proposal.Kind switch
        {
            ProposalKind.Launch => $"The index is published from {day}. Its earlier levels are back-tested.",
            ProposalKind.Change =>
                $"The new rules apply from {day}, and to each review whose cut-off is on or after that day. "
                    + "Earlier levels stand.",
            _ => $"No level is calculated from {day} on. Earlier levels stay available.",
        };
    }
}
