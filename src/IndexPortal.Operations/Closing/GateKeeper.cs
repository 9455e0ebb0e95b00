using IndexPortal.Engine;
using IndexPortal.Engine.Gating;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>The gate's verdict on one live close, with what people have decided about it.</summary>
/// <param name="Findings">The undecided findings that hold it, in words; null if there are none.</param>
internal sealed record Judgement(Verdict Verdict, string Fingerprint, bool IsReleased, string? Findings = null)
{
    /// <summary>True while data is missing and nobody has decided to go without it.</summary>
    public bool AwaitsData => Verdict.Outcome == GateOutcome.Waiting && !IsReleased;

    /// <summary>Why the close cannot be published; null if it can.</summary>
    public string? Obstacle
    {
        get
        {
            var close = $"The close of {Verdict.Date.Iso()}";
            if (AwaitsData)
            {
                return $"{close} waits for data. {GateKeeper.Describe(Verdict.Causes.Where(cause => cause.IsWait))}";
            }

            var isHeld = Verdict.Outcome == GateOutcome.Held && !IsReleased;
            return Findings
                ?? (isHeld ? $"{close} waits for a second person. {GateKeeper.Describe(Verdict.Causes)}" : null);
        }
    }
}

/// <summary>Gives the last live level of an index's day; null if the day was not followed to its end.</summary>
internal delegate Level? LastLiveLookup(PortalDb db, RuleBook rules, DateOnly day);

/// <summary>Puts each live close before the engine's gate, and keeps the record of its verdicts.</summary>
internal sealed class GateKeeper(Store store, Clock clock, LastLiveLookup lastLive)
{
    public static string Describe(IEnumerable<GateCause> causes) =>
        string.Join(' ', causes.Select(cause => cause.Text));

    /// <summary>The latest verdict on an index's close of that day; null if it has not been calculated.</summary>
    public static GateRecord? Latest(PortalDb db, string indexId, DateOnly day) =>
        db
            .GateRecords.Where(record =>
                record.IndexId == indexId && record.Date == day && record.Status != GateStatus.Replaced
            )
            .OrderByDescending(record => record.Id)
            .FirstOrDefault();

    public Judgement Judge(CloseGate gate, RuleBook rules, IndexState before, Step close) =>
        store.Read(db =>
        {
            var day = close.State.Date;
            var byHand = SecondPerson.IsRequired(db)
                ? HandInputs.Before(db, day).ConvertAll(input => input.ForGate)
                : [];
            var verdict = gate.Judge(before, close, new GateContext(byHand, lastLive(db, rules, day)));
            var tests = verdict.Causes.Select(cause => $"{cause.Test} {cause.Subject}");
            var fingerprint = Packed.Hash(rules.Id, day, verdict.Levels, tests);
            var isReleased =
                Latest(db, rules.Id, day) is { Status: GateStatus.Released } last && last.Fingerprint == fingerprint;
            return new Judgement(verdict, fingerprint, isReleased);
        });

    /// <summary>Stores a verdict in the transaction that publishes its close, or that finds it cannot be.</summary>
    public void Record(PortalDb db, string indexId, Judgement judgement, int version)
    {
        var verdict = judgement.Verdict;
        var record = Latest(db, indexId, verdict.Date);
        var isNew = record?.Fingerprint != judgement.Fingerprint;
        if (record is null || isNew)
        {
            record?.Status = GateStatus.Replaced;
            record = new GateRecord
            {
                IndexId = indexId,
                Date = verdict.Date,
                Fingerprint = judgement.Fingerprint,
                Status = GateStatus.Open,
                RaisedAt = clock.UtcNow,
            };
            db.GateRecords.Add(record);
        }

        record.Verdict = verdict;
        record.DataVersion = version;
        record.Findings = judgement.AwaitsData ? null : judgement.Findings;
        if (judgement.Obstacle is null && !judgement.IsReleased)
        {
            record.Status = GateStatus.Passed;
        }

        if (isNew && verdict.Outcome != GateOutcome.Clean)
        {
            db.SaveChanges();
            var detail = $"{Levels(verdict)} on data version {version}. {Describe(verdict.Causes)}";
            db.Record(clock, Actors.System, $"close.{verdict.Outcome.Name()}", record.Subject, detail);
        }
    }

    /// <summary>Such as "TOP 1050, TOPG 1052.1".</summary>
    public static string Levels(Verdict verdict) =>
        string.Join(", ", verdict.Levels.Select(level => $"{level.Series} {Decimals.Round(level.Level, 2).Plain()}"));
}
