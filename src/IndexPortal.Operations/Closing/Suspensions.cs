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

/// <summary>A constituent of one index whose trading is suspended.</summary>
public sealed record SuspendedConstituent(string IndexId, string IndexName, Suspension Suspension);

/// <summary>Suspended constituents, each of which must be kept or removed within its rule book's period.</summary>
public sealed class Suspensions(Store store, Gate gate, Markets markets, Calculations calculations, Clock clock)
{
    private const int MostMonthsKept = 3;

    /// <summary>A security's suspension in each index that holds it.</summary>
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
        var suspension = Find(indexId, securityId)
            ?? throw new RefusalException($"{securityId} is not a suspended constituent of {indexId}.");
        var today = clock.Today;
        Demand.That(
            reassessOn > today && reassessOn <= today.AddMonths(MostMonthsKept),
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
                var summary = Summary(decision, suspension);
                PendingChange.Ask(db, clock, ChangeKind.KeepSuspended, decision, summary, by, reason);
            }
            else
            {
                decision.Apply(db, clock, by, reason);
            }
        });
    }

    /// <summary>
    /// The suspended constituents of every index whose back-fill is done. Each has the deadline that the latest
    /// decision on it set, or else that of the rule book.
    /// </summary>
    internal List<SuspendedConstituent> All()
    {
        var (indices, decisions) = store.Read(db =>
            (Running(db).ToList(), db.SuspensionDecisions.OrderBy(decision => decision.Id).ToList())
        );
        var all = new List<SuspendedConstituent>();
        foreach (var index in indices.Where(IsBackFilled))
        {
            foreach (var suspension in ByRules(index))
            {
                var latest = decisions.FindLast(decision => IsAbout(decision, index, suspension));
                var asDecided = suspension with { Deadline = latest?.ReassessOn ?? suspension.Deadline };
                all.Add(new SuspendedConstituent(index.Id, calculations.Rules(index).Name, asDecided));
            }
        }

        return all;
    }

    private static IQueryable<IndexRecord> Running(PortalDb db) =>
        db.Indices.Where(index => index.HeadRunId != null && index.CeasedOn == null);

    private static bool IsAbout(SuspensionDecision decision, IndexRecord index, Suspension suspension) =>
        decision.IndexId == index.Id
        && decision.SecurityId == suspension.Id
        && decision.SuspendedSince == suspension.Since;

    /// <summary>What the supervisor is asked to approve.</summary>
    private static string Summary(SuspensionDecision decision, Suspension suspension) =>
        $"Keep {decision.SecurityId}, suspended since {suspension.Since.Iso()}, in {decision.IndexId} "
        + $"until {decision.ReassessOn.Iso()}. "
        + $"The limit of {suspension.Section} is {suspension.Deadline?.Iso()}.";

    private bool IsBackFilled(IndexRecord index)
    {
        var calendar = calculations.Rules(index).CalendarFor(market: null);
        return index.ClosedThrough >= calendar.OnOrBefore(index.BackFillThrough);
    }

    private Suspension? Find(string indexId, string securityId)
    {
        var index = store.Read(db => Running(db).SingleOrDefault(stored => stored.Id == indexId));
        return index is null ? null : ByRules(index).FirstOrDefault(suspension => suspension.Id == securityId);
    }

    /// <summary>An index's suspended constituents, each with the rule book's own deadline.</summary>
    private IEnumerable<Suspension> ByRules(IndexRecord index)
    {
        var (calculator, state) = calculations.Head(index, markets.Latest());
        return calculator.Suspensions(state);
    }
}
