using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Access;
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

    public void Apply(PortalDb db, Clock clock, string by, string reason)
    {
        db.SuspensionDecisions.Add(this);
        db.Record(clock, by, "suspension.kept", $"{IndexId} {SecurityId}", $"until {ReassessOn.Iso()}: {reason}");
    }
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

    /// <summary>
    /// Keeps a suspended constituent until a day. Past its rule book's limit, that waits for the supervisor.
    /// </summary>
    public void Keep(ClaimsPrincipal user, string indexId, string securityId, DateOnly reassessOn, string reason)
    {
        var by = gate.Require(user, Roles.Operator);
        reason = Demand.Text(reason, "a reason");
        var index = store.Read(db =>
            db.Indices.SingleOrDefault(stored =>
                stored.Id == indexId && stored.HeadRunId != null && stored.CeasedOn == null
            )
        );
        var suspension = (index is null ? null : ByRules(index).FirstOrDefault(row => row.Id == securityId))
            ?? throw new RefusalException($"{securityId} is not a suspended constituent of {indexId}.");
        Demand.That(
            reassessOn > clock.Today && reassessOn <= clock.Today.AddMonths(3),
            "Choose a day within the next three months to look at it again."
        );
        store.Write(db =>
        {
            var decision = new SuspensionDecision
            {
                IndexId = indexId,
                SecurityId = securityId,
                SuspendedSince = suspension.Since,
                ReassessOn = reassessOn,
            };
            if (reassessOn > suspension.Deadline && SecondPerson.IsRequired(db))
            {
                var summary =
                    $"Keep {securityId}, suspended since {suspension.Since.Iso()}, in {indexId} "
                    + $"until {reassessOn.Iso()}. "
                    + $"The limit of {suspension.Section} is {suspension.Deadline?.Iso()}.";
                PendingChange.Ask(db, clock, ChangeKind.KeepSuspended, decision, summary, by, reason);
            }
            else
            {
                decision.Apply(db, clock, by, reason);
            }
        });
    }

    /// <summary>With the deadline that the latest decision set, where there is one.</summary>
    internal List<SuspendedConstituent> All()
    {
        var (indices, decisions) = store.Read(db =>
            (
                db.Indices.Where(index => index.HeadRunId != null && index.CeasedOn == null).ToList(),
                db.SuspensionDecisions.OrderBy(decision => decision.Id).ToList()
            )
        );
        return
        [
            .. from index in indices
            where index.ClosedThrough >= calculations.Rules(index).CalendarFor(null).OnOrBefore(index.BackFillThrough)
            from suspension in ByRules(index)
            let decision = decisions.FindLast(made =>
                (made.IndexId, made.SecurityId, made.SuspendedSince) == (index.Id, suspension.Id, suspension.Since)
            )
            select new SuspendedConstituent(
                index.Id,
                calculations.Rules(index).Name,
                suspension with
                {
                    Deadline = decision?.ReassessOn ?? suspension.Deadline,
                }
            ),
        ];
    }

    /// <summary>With the rule book's own deadline.</summary>
    private IEnumerable<Suspension> ByRules(IndexRecord index)
    {
        var (calculator, state) = calculations.Head(index, markets.Latest());
        return calculator.Suspensions(state);
    }
}
