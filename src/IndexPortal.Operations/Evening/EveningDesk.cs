using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Engine.Gating;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Evening;

/// <summary>A close as the supervisor saw it when deciding.</summary>
/// <param name="Id">The id of its <see cref="GateRecord"/>.</param>
public sealed record SeenClose(int Id, string Fingerprint);

/// <summary>The evening board, and the second person's decisions on closes that the gate has stopped.</summary>
public sealed class EveningDesk(
    PortalSettings settings,
    Store store,
    Gate gate,
    Calculations calculations,
    WithdrawalDesk withdrawals,
    Clock clock
)
{
    private const string HasChanged = "More data has come in since you looked at this close. Look at it as it is now.";

    /// <summary>Each running index's close of this evening or, if it is behind, the one that it waits for.</summary>
    public IReadOnlyList<EveningRow> Board(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => new EveningBoard(settings, calculations, clock).Rows(db));
    }

    /// <summary>Every verdict on an index's close of one day, the latest first.</summary>
    public IReadOnlyList<GateRecord> Verdicts(ClaimsPrincipal user, string indexId, DateOnly date)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db =>
            db.GateRecords.Where(record => record.IndexId == indexId && record.Date == date)
                .OrderByDescending(record => record.Id)
                .ToList()
        );
    }

    /// <summary>Lets the closes go out as they were seen: all of them, or none if one has changed since.</summary>
    public void Release(ClaimsPrincipal user, IReadOnlyList<SeenClose> closes, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        store.Write(db =>
        {
            foreach (var record in Undecided(db, closes, Markets.LatestVersion(db)))
            {
                RequireReleasable(db, record, by);
                Decide(db, record, GateStatus.Released, by, comment);
            }
        });
    }

    /// <summary>
    /// Refuses the closes. The inputs by hand that held them are taken back with them: a value is withdrawn,
    /// and a finding that was accepted is open again.
    /// </summary>
    public void SendBack(ClaimsPrincipal user, IReadOnlyList<SeenClose> closes, string comment)
    {
        var by = gate.Require(user, Roles.Supervisor);
        comment = Demand.Text(comment, "a comment");
        var version = store.Read(Markets.LatestVersion);
        var inputs = store.Read(db =>
            Undecided(db, closes, version).SelectMany(record => Causing(db, record)).Distinct().ToList()
        );
        var values = inputs.Select(input => input.Value).OfType<DeliveredValue>().ToList();
        withdrawals.Reject(by, values, comment, alongside: db =>
        {
            // The rejection is itself a delivery, and has been stored by now.
            var hasNews = db.Deliveries.Any(other => other.Version > version && other.Source != Arrival.Rejection);
            Demand.That(!hasNews, HasChanged);
            foreach (var record in Undecided(db, closes, version))
            {
                Demand.That(
                    record.Status != GateStatus.SentBack,
                    $"{record.DecidedBy} has sent this close back already."
                );
                Decide(db, record, GateStatus.SentBack, by, comment);
            }

            foreach (var findingId in inputs.Select(input => input.FindingId).OfType<int>().Distinct())
            {
                db.WithdrawAcceptance(clock, findingId, by, comment);
            }
        });
    }

    /// <summary>The records of the closes that were seen. It refuses if one is out, or has changed since.</summary>
    private static List<GateRecord> Undecided(PortalDb db, IReadOnlyList<SeenClose> closes, int version)
    {
        Demand.That(closes.Count > 0, "Choose at least one close.");
        var records = new List<GateRecord>();
        foreach (var seen in closes.Distinct())
        {
            var record = db.GateRecords.SingleOrDefault(stored => stored.Id == seen.Id)
                ?? throw new NotFoundException($"close {seen.Id}");
            Demand.That(record.Status != GateStatus.Released, $"{record.DecidedBy} has released this close already.");
            Demand.That(record.Status != GateStatus.Passed, "This close has gone out by itself.");
            var isCurrent =
                record.Status != GateStatus.Replaced
                && record.Fingerprint == seen.Fingerprint
                && record.DataVersion == version;
            Demand.That(isCurrent, HasChanged);
            records.Add(record);
        }

        return records;
    }

    /// <summary>The inputs by hand that the verdict names.</summary>
    private static IEnumerable<HandInputs.Input> Causing(PortalDb db, GateRecord record)
    {
        var subjects = record
            .Verdict.Causes.Where(cause => cause.Test == GateTest.ByHand)
            .Select(cause => cause.Subject)
            .ToList();
        var closed = db
            .Indices.Where(index => index.Id == record.IndexId)
            .Select(index => index.ClosedThrough)
            .Single();
        var inputs = HandInputs
            .Before(db, record.Date)
            .Where(input => subjects.Contains(input.ForGate.Subject))
            .Where(input => input.ForGate.Date > closed || !input.ForGate.ActsOnItsDayOnly);

        // An earlier input of the same subject has been published already, unless it is the only one: a bid, say.
        return inputs.GroupBy(input => input.ForGate.Subject).SelectMany(OfLatestDay);
    }

    private static IEnumerable<HandInputs.Input> OfLatestDay(IEnumerable<HandInputs.Input> inputs)
    {
        var latest = inputs.Max(input => input.ForGate.Date);
        return inputs.Where(input => input.ForGate.Date == latest);
    }

    /// <summary>
    /// Refuses while findings are undecided or data may still come, and if the user had a hand in the close's data.
    /// </summary>
    private void RequireReleasable(PortalDb db, GateRecord record, string by)
    {
        var index = db.Indices.Single(stored => stored.Id == record.IndexId);
        Demand.That(record.Findings is null, $"{record.Findings} The index team decides on those first.");
        var deadline = EveningBoard.Deadline(settings, calculations.Rules(index), record.Date);
        var parisTime = Clock.InParis(deadline);
        Demand.That(
            record.Verdict.Outcome != GateOutcome.Waiting || clock.UtcNow >= deadline,
            FormattableString.Invariant(
                $"Its data may still come. From {parisTime:HH:mm} Paris time it can be released without."
            )
        );

        var lastUsed = db.Runs.Where(run => run.Id == index.HeadRunId).Select(run => run.DataVersion).Single();
        var hasDelivered = db.Deliveries.Any(delivery =>
            delivery.Version > lastUsed && delivery.By == by && delivery.Source != Arrival.Rejection
        );
        var hasTouched = hasDelivered || Causing(db, record).Any(input => input.ForGate.By == by);
        SecondPerson.Require(db, isSomeoneElse: !hasTouched, "You delivered or accepted some of this close's data");
    }

    private void Decide(PortalDb db, GateRecord record, GateStatus status, string by, string comment)
    {
        record.Status = status;
        record.DecidedBy = by;
        record.DecidedAt = clock.UtcNow;
        record.Comment = comment;
        Calculations.Touch(db, record.IndexId);
        var detail =
            $"{GateKeeper.Levels(record.Verdict)}. {GateKeeper.Describe(record.Verdict.Causes)} "
            + $"Reason: {comment}";
        db.Record(clock, by, $"close.{status.Name()}", record.Subject, detail);
    }
}
