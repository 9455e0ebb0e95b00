using IndexPortal.Engine;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>Gives the last live level of an index's day; null if the day was not followed to its end.</summary>
internal delegate Level? LastLiveLookup(PortalDb db, RuleBook rules, DateOnly day);

/// <summary>Puts each live close before the engine's gate, and keeps the record of its verdicts.</summary>
internal sealed class GateKeeper(Store store, Clock clock, LastLiveLookup lastLive)
{
    private const int LevelDecimals = 2;

    /// <summary>The causes of a verdict, as one text.</summary>
    public static string Describe(IEnumerable<GateCause> causes) =>
        string.Join(' ', causes.Select(cause => cause.Text));

    /// <summary>The levels of a verdict in words, such as "TOP 1050, TOPG 1052.1".</summary>
    public static string Levels(Verdict verdict)
    {
        var levels = verdict.Levels.Select(level =>
            $"{level.Series} {Decimals.Round(level.Level, LevelDecimals).Plain()}"
        );
        return string.Join(", ", levels);
    }

    /// <summary>The latest verdict on an index's close of that day; null if it has not been calculated.</summary>
    public static GateRecord? Latest(PortalDb db, string indexId, DateOnly day) =>
        db
            .GateRecords.Where(record =>
                record.IndexId == indexId && record.Date == day && record.Status != GateStatus.Replaced
            )
            .OrderByDescending(record => record.Id)
            .FirstOrDefault();

    /// <summary>Has the gate judge a close, and looks up whether the supervisor has released that very close.</summary>
    public Judgement Judge(CloseGate gate, RuleBook rules, IndexState before, Step close) =>
        store.Read(db =>
        {
            var day = close.State.Date;
            var byHand = SecondPerson.IsRequired(db)
                ? HandInputs.Before(db, day).ConvertAll(input => input.ForGate)
                : [];
            var context = new GateContext(byHand, lastLive(db, rules, day));
            var verdict = gate.Judge(before, close, context);

            var tests = verdict.Causes.Select(cause => $"{cause.Test} {cause.Subject}");
            var fingerprint = Packed.Hash(rules.Id, day, verdict.Levels, tests);
            var last = Latest(db, rules.Id, day);
            var isReleased = last is { Status: GateStatus.Released } && last.Fingerprint == fingerprint;
            return new Judgement(verdict, fingerprint, isReleased);
        });

    /// <summary>
    /// Stores a verdict, in the transaction that publishes its close or finds that it cannot be published. A verdict
    /// with the fingerprint of the last one updates that record, so the decision on it stands.
    /// </summary>
    public void Record(PortalDb db, string indexId, Judgement judgement, int version)
    {
        var verdict = judgement.Verdict;
        var last = Latest(db, indexId, verdict.Date);
        if (last is not null && last.Fingerprint == judgement.Fingerprint)
        {
            Update(last, judgement, version);
            return;
        }

        last?.Status = GateStatus.Replaced;
        var record = new GateRecord
        {
            IndexId = indexId,
            Date = verdict.Date,
            Fingerprint = judgement.Fingerprint,
            Status = GateStatus.Open,
            RaisedAt = clock.UtcNow,
        };
        db.GateRecords.Add(record);
        Update(record, judgement, version);
        if (verdict.Outcome != GateOutcome.Clean)
        {
            // Saving gives the record the id that the audit entry names.
            db.SaveChanges();
            var detail = $"{Levels(verdict)} on data version {version}. {Describe(verdict.Causes)}";
            db.Record(clock, Actors.System, $"close.{verdict.Outcome.Name()}", record.Subject, detail);
        }
    }

    private static void Update(GateRecord record, Judgement judgement, int version)
    {
        record.Verdict = judgement.Verdict;
        record.DataVersion = version;
        record.Findings = judgement.AwaitsData ? null : judgement.Findings;
        if (judgement.Obstacle is null && !judgement.IsReleased)
        {
            record.Status = GateStatus.Passed;
        }
    }
}
