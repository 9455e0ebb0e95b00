using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Oversight;

/// <summary>The supervisor's decisions on the changes that wait for a second person.</summary>
public sealed class PendingChangeDesk(Store store, Gate gate, Intake intake, RuleBooks ruleBooks, Clock clock)
{
    /// <summary>All changes, the latest first, with those that wait ahead of the rest.</summary>
    public Page<PendingChange> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
            Page.Of(
                db.PendingChanges.OrderByDescending(change => change.Status == ChangeStatus.Pending)
                    .ThenByDescending(change => change.Id),
                page
            )
        );
    }

    /// <summary>A delivery's new names for published days, while they wait; null if there are none.</summary>
    public PendingChange? WaitingRename(ClaimsPrincipal user, int deliveryId)
    {
        gate.Require(user, Roles.Staff);
        return Waiting(ChangeKind.Rename).Find(change => change.Reason == PendingChange.ReasonOfRename(deliveryId));
    }

    /// <summary>The requests to keep a suspended constituent past its rule book's limit that wait.</summary>
    public IReadOnlyList<PendingChange> WaitingToKeep(ClaimsPrincipal user, string indexId, string securityId)
    {
        gate.Require(user, Roles.Staff);
        return Waiting(ChangeKind.KeepSuspended)
            .FindAll(change =>
            {
                var decision = Packed.FromJson<SuspensionDecision>(change.Terms);
                return decision.IndexId == indexId && decision.SecurityId == securityId;
            });
    }

    /// <summary>Makes the change, in the transaction that records the decision.</summary>
    public void Approve(ClaimsPrincipal user, int id, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        var change = store.Read(db => Load(db, id));
        if (change.Kind == ChangeKind.Rename)
        {
            ApproveRename(change, by, comment);
            return;
        }

        store.Write(db =>
        {
            Decide(db, id, ChangeStatus.Approved, by, comment);
            if (change.Kind == ChangeKind.HighAndLow)
            {
                var correction = Packed.FromJson<RangeCorrection>(change.Terms);
                correction.Apply(db, clock, ruleBooks, change.RequestedBy, change.Reason);
            }
            else
            {
                var decision = Packed.FromJson<SuspensionDecision>(change.Terms);
                decision.Apply(db, clock, change.RequestedBy, change.Reason);
            }
        });
    }

    public void Reject(ClaimsPrincipal user, int id, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        store.Write(db => Decide(db, id, ChangeStatus.Rejected, by, comment));
    }

    private static PendingChange Load(PortalDb db, int id) =>
        db.PendingChanges.SingleOrDefault(change => change.Id == id) ?? throw new NotFoundException($"change {id}");

    /// <summary>New names are data, so they go in as a delivery, and the decision is stored with it.</summary>
    private void ApproveRename(PendingChange change, string by, string comment)
    {
        var rows = new MarketTables { Securities = Packed.FromJson<List<SecurityRow>>(change.Terms) };
        var arrival = new Arrival(Arrival.Approval, by, $"change {change.Id}: {change.Summary}", [], [])
        {
            Rows = rows,
            Alongside = db => Decide(db, change.Id, ChangeStatus.Approved, by, comment),
        };
        intake.TakeOrRefuse(arrival);
    }

    private List<PendingChange> Waiting(ChangeKind kind) =>
        store.Read(db =>
            db.PendingChanges.Where(change => change.Status == ChangeStatus.Pending && change.Kind == kind)
                .OrderBy(change => change.Id)
                .ToList()
        );

    private void Decide(PortalDb db, int id, ChangeStatus status, string by, string comment)
    {
        var change = Load(db, id);
        Demand.That(
            change.Status == ChangeStatus.Pending,
            $"{change.DecidedBy} has {change.Status.Name()} this change already."
        );
        SecondPerson.Require(db, isSomeoneElse: change.RequestedBy != by, "You asked for this change");
        change.Status = status;
        change.DecidedBy = by;
        change.DecidedAt = clock.UtcNow;
        change.Comment = comment;
        db.Record(clock, by, $"change.{status.Name()}", $"change {id}", $"{change.Summary} {comment}");
    }
}
