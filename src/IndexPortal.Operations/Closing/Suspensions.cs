using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>A decision to keep a suspended constituent until a date.</summary>
internal sealed class SuspensionDecision
{
    public int Id { get; init; }

    public required string IndexId { get; init; }

    public required string SecurityId { get; init; }

    public DateOnly SuspendedSince { get; init; }

    public DateOnly ReassessOn { get; init; }
}

public sealed record SuspendedConstituent(string IndexId, string IndexName, Suspension Suspension);

/// <summary>Suspended constituents, each of which must be kept or removed within its rule book's period.</summary>
public sealed class Suspensions(Store store, Gate gate, Markets markets, Calculations calculations, Clock clock)
{
    public IReadOnlyList<SuspendedConstituent> Of(ClaimsPrincipal user, string securityId)
    {
        gate.Require(user, Roles.Staff);
        return [.. All().Where(row => row.Suspension.Id == securityId)];
    }

    public void Keep(ClaimsPrincipal user, string indexId, string securityId, DateOnly reassessOn, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var suspension = All().FirstOrDefault(row => (row.IndexId, row.Suspension.Id) == (indexId, securityId))?.Suspension ?? throw new RefusalException($"{securityId} is not a suspended constituent of {indexId}.");
        Demand.That(reassessOn > clock.Today && reassessOn <= clock.Today.AddMonths(3), "Choose a day within the next three months to look at it again.");
        store.Write(db =>
        {
            db.SuspensionDecisions.Add(new SuspensionDecision { IndexId = indexId, SecurityId = securityId, SuspendedSince = suspension.Since, ReassessOn = reassessOn });
            db.Record(clock, by, "suspension.kept", $"{indexId} {securityId}", $"until {reassessOn.Iso()}: {reason}");
        });
    }

    /// <summary>With the deadline that the latest decision set, where there is one.</summary>
    internal List<SuspendedConstituent> All()
    {
        var (indices, decisions) = store.Read(db => (db.Indices.Where(index => index.HeadRunId != null && index.CeasedOn == null).ToList(), db.SuspensionDecisions.OrderBy(decision => decision.Id).ToList()));
        return
        [
            .. from index in indices
               where index.ClosedThrough >= calculations.Rules(index).CalendarFor(null).OnOrBefore(index.BackFillThrough)
               let head = calculations.Head(index, markets.Latest())
               from suspension in head.Calculator.Suspensions(head.State)
               let decision = decisions.FindLast(made => (made.IndexId, made.SecurityId, made.SuspendedSince) == (index.Id, suspension.Id, suspension.Since))
               select new SuspendedConstituent(index.Id, head.Calculator.Rules.Name, suspension with { Deadline = decision?.ReassessOn ?? suspension.Deadline }),
        ];
    }
}
