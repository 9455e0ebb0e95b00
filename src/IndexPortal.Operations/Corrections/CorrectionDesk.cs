using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <param name="Causes">The deliveries that changed closed days.</param>
/// <param name="Policy">The rule book's, in words.</param>
public sealed record CorrectionDetail(Correction Correction, string IndexName, IReadOnlyList<Delivery> Causes, string Policy);

public sealed class CorrectionDesk(Store store, Gate gate, Calculations calculations, Clock clock)
{
    public Page<Correction> List(ClaimsPrincipal user, int page)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => Page.Of(db.Corrections.OrderByDescending(correction => correction.Status == CorrectionStatus.Pending).ThenByDescending(correction => correction.Id), page));
    }

    public CorrectionDetail Get(ClaimsPrincipal user, int id)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
        {
            var correction = Load(db, id);
            var rules = calculations.Rules(db.Indices.Single(index => index.Id == correction.IndexId));
            return new CorrectionDetail(correction, rules.Name, Causes(db, correction), rules.Corrections.ToString());
        });
    }

    /// <param name="fingerprint">Of the effect that the supervisor looked at.</param>
    public void Approve(ClaimsPrincipal user, int id, string fingerprint, string comment) => Decide(user, id, CorrectionStatus.Approved, comment, (db, correction, index) => Demand.That(
        correction.Fingerprint == fingerprint && correction.HeadRunId == index.HeadRunId && correction.DataVersion == Markets.LatestVersion(db),
        "More data or another close has come in since you looked at it. Look at its effect as it is now."));

    public void Reject(ClaimsPrincipal user, int id, string comment) => Decide(user, id, CorrectionStatus.Rejected, comment, (_, correction, index) => Demand.That(
        !correction.MustBeFixed, $"This cannot be rejected. {calculations.Rules(index).Corrections} If the new data is what is wrong, deliver the right data."));

    private static Correction Load(PortalDb db, int id) => db.Corrections.SingleOrDefault(correction => correction.Id == id) ?? throw new NotFoundException($"correction {id}");

    /// <summary>Each changed a day that was closed before it came. Closes can go on while a correction waits.</summary>
    private static List<Delivery> Causes(PortalDb db, Correction correction) =>
    [
        .. db.Deliveries
            .Where(delivery => delivery.Version > correction.AfterVersion && delivery.Version <= correction.DataVersion && db.Runs.Any(run =>
                run.IndexId == correction.IndexId && (run.Kind == null || run.Kind == WorkKind.Close) && run.DataVersion < delivery.Version && run.Through >= delivery.ChangesFrom))
            .OrderBy(delivery => delivery.Id),
    ];

    private void Decide(ClaimsPrincipal user, int id, CorrectionStatus status, string comment, Action<PortalDb, Correction, IndexRecord> check)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        store.Write(db =>
        {
            var correction = Load(db, id);
            Demand.That(correction.Status == CorrectionStatus.Pending, $"This correction is already {correction.Status.Name()}{(correction.DecidedBy is null ? "" : $"; {correction.DecidedBy} decided")}.");
            Demand.That(Causes(db, correction).TrueForAll(delivery => delivery.By != by), "You delivered this data, so someone else must decide on it.");
            check(db, correction, Calculations.Touch(db, correction.IndexId));
            (correction.Status, correction.DecidedBy, correction.DecidedAt, correction.Comment) = (status, by, clock.UtcNow, comment);
            db.Record(clock, by, $"correction.{status.Name()}", $"correction {id}", $"{comment} Effect {correction.Fingerprint}");
        });
    }
}
