using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Studio;

/// <summary>Takes a draft through its consultation to the supervisor's decision.</summary>
public sealed class GovernanceDesk(Store store, Gate gate, ProposalChecks checks, Clock clock)
{
    public const int MostCharacters = 10_000;
    private const int MostDays = 180;
    private const int MostSenderCharacters = 200;

    private static readonly TimeOnly EndOfDay = new(23, 59);

    private static readonly ProposalStage[] OpenStages =
    [
        ProposalStage.Draft,
        ProposalStage.Consultation,
        ProposalStage.Submitted,
        ProposalStage.Approved,
    ];

    /// <summary>Freezes the text, and publishes it with its impact.</summary>
    /// <param name="days">
    /// How long the public can comment. With 0 it is an informal consultation, whose responses staff record.
    /// </param>
    public void Consult(ClaimsPrincipal user, int id, int revision, string rationale, int days) =>
        Move(user, Roles.Operator, id, [ProposalStage.Draft], (db, by, proposal) =>
        {
            RequireSeen(proposal, revision);
            checks.CheckBeforeFreezing(db, proposal);
            Demand.That(
                proposal.Kind != ProposalKind.Change || proposal.Yaml != proposal.BaseYaml,
                "The draft does not differ from the rules in force."
            );
            Demand.That(
                proposal.Kind == ProposalKind.Cease || proposal.Test == TestStatus.Done,
                "Back-test the draft as it now stands first: that is its impact analysis."
            );
            Demand.That(days is >= 0 and <= MostDays, $"A consultation can last from 0 to {MostDays} days.");
            proposal.Rationale = Demand.Text(rationale, "the reasons and the expected impact", MostCharacters);
            proposal.Stage = ProposalStage.Consultation;
            proposal.OpenedAt = clock.UtcNow;
            proposal.ClosesAt = days == 0 ? clock.UtcNow : Clock.Utc(clock.Today.AddDays(days), EndOfDay);
            proposal.WorkedOnBy(by);
            var detail = $"{Words.Count(days, "day")}; rule book {proposal.File().Hash()}";
            db.Record(clock, by, "proposal.consulting", proposal.Subject, detail);
            db.AnnounceProposal(clock, proposal);
        });

    /// <summary>Records a response that came by another way than the public page.</summary>
    public void RecordComment(ClaimsPrincipal user, int id, string from, string text) =>
        Move(user, Roles.Operator, id, [ProposalStage.Consultation], (db, by, proposal) =>
        {
            var comment = new ProposalComment
            {
                ProposalId = id,
                At = clock.UtcNow,
                From = Demand.Text(from, "who it is from", MostSenderCharacters),
                Text = Demand.Text(text, "the comment", MostCharacters),
                RecordedBy = by,
            };
            db.ProposalComments.Add(comment);
            db.Record(clock, by, "proposal.comment_recorded", proposal.Subject, $"from {from}");
        });

    /// <summary>
    /// Publishes the summary of the comments, and asks the supervisor. Doing it again changes only the date.
    /// </summary>
    public void Submit(ClaimsPrincipal user, int id, string summary, DateOnly effective) =>
        Move(user, Roles.Operator, id, [ProposalStage.Consultation, ProposalStage.Submitted], (db, by, proposal) =>
        {
            Demand.That(proposal.ClosesAt <= clock.UtcNow, "The consultation is still open.");
            checks.CheckDate(db, proposal, effective);
            proposal.Summary ??= Demand.Text(summary, "a summary of the comments", MostCharacters);
            proposal.Stage = ProposalStage.Submitted;
            proposal.Effective = effective;
            proposal.WorkedOnBy(by);
            var comments = db.ProposalComments.Count(comment => comment.ProposalId == id);
            var detail = $"for {effective.Iso()}, after {Words.Count(comments, "comment")}";
            db.Record(clock, by, "proposal.submitted", proposal.Subject, detail);
            db.AnnounceProposal(clock, proposal);
        });

    /// <summary>Approves a proposal and announces it, which starts the notice period.</summary>
    public void Approve(ClaimsPrincipal user, int id, int revision, string comment) =>
        Move(user, Roles.Supervisor, id, [ProposalStage.Submitted], (db, by, proposal) =>
        {
            RequireSeen(proposal, revision);
            RequireOutsider(db, proposal, by);
            checks.CheckDate(db, proposal, proposal.Effective.GetValueOrDefault());
            End(db, by, proposal, ProposalStage.Approved, comment);
        });

    public void Reject(ClaimsPrincipal user, int id, string comment) =>
        Move(user, Roles.Supervisor, id, [ProposalStage.Submitted], (db, by, proposal) =>
        {
            RequireOutsider(db, proposal, by);
            End(db, by, proposal, ProposalStage.Rejected, comment);
        });

    /// <summary>Takes a proposal back. An operator does that, or the supervisor once it is approved.</summary>
    public void Withdraw(ClaimsPrincipal user, int id, string reason) =>
        Move(user, Roles.Operator | Roles.Supervisor, id, OpenStages, (db, by, proposal) =>
        {
            gate.Require(user, proposal.Stage == ProposalStage.Approved ? Roles.Supervisor : Roles.Operator);
            End(db, by, proposal, ProposalStage.Withdrawn, reason);
        });

    private static void RequireSeen(Proposal proposal, int revision) =>
        Demand.That(proposal.Revision == revision, "It has changed since you looked at it. Look at it as it is now.");

    private static void RequireOutsider(PortalDb db, Proposal proposal, string by) =>
        SecondPerson.Require(db, isSomeoneElse: !proposal.Authors.Contains(by), "You have worked on this proposal");

    private void End(PortalDb db, string by, Proposal proposal, ProposalStage stage, string comment)
    {
        // Giving or taking back an approval changes what the running index does next.
        var changesApproval = stage == ProposalStage.Approved || proposal.Stage == ProposalStage.Approved;
        if (proposal.Kind != ProposalKind.Launch && changesApproval)
        {
            Calculations.Touch(db, proposal.IndexId);
        }

        proposal.Comment = Demand.Text(comment, "a comment");
        proposal.Stage = stage;
        proposal.DecidedBy = by;
        db.Record(clock, by, $"proposal.{stage.Name()}", proposal.Subject, proposal.Comment);
        if (proposal.OpenedAt is not null)
        {
            db.AnnounceProposal(clock, proposal);
        }
    }

    /// <summary>
    /// Changes a proposal in one transaction, if the user has the role and it is at one of those stages.
    /// </summary>
    private void Move(
        ClaimsPrincipal user,
        Roles roles,
        int id,
        ProposalStage[] from,
        Action<PortalDb, string, Proposal> move
    )
    {
        var by = gate.Require(user, roles);
        store.Write(db =>
        {
            var proposal = Proposal.Load(db, id);
            Demand.That(
                from.Contains(proposal.Stage),
                $"That cannot be done at this proposal's stage: {proposal.Stage.Name().Replace('_', ' ')}."
            );
            move(db, by, proposal);
        });
    }
}
