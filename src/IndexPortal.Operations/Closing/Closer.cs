using IndexPortal.Engine;
using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

/// <summary>The jobs that launch an index and close its days.</summary>
public sealed class Closer
{
    private readonly PortalSettings settings;
    private readonly Store store;
    private readonly Markets markets;
    private readonly Calculations calculations;
    private readonly Clock clock;
    private readonly GateKeeper keeper;

    internal Closer(
        PortalSettings settings,
        Store store,
        Markets markets,
        Calculations calculations,
        Clock clock,
        LastLiveLookup lastLive
    )
    {
        this.settings = settings;
        this.store = store;
        this.markets = markets;
        this.calculations = calculations;
        this.clock = clock;
        keeper = new GateKeeper(store, clock, lastLive);
    }

    /// <summary>
    /// Raised in the transaction that stores an index's launch, with the launch and the id of its run.
    /// </summary>
    internal event Action<PortalDb, IndexRecord, Draft, int>? Launched;

    /// <summary>Raised in the transaction that stores an index's first level or further closes.</summary>
    internal event Action<PortalDb, IndexRecord, IndexCalculator>? Advanced;

    /// <summary>Calculates and stores an index's first level, with the findings on the data from its start.</summary>
    internal void Launch(IndexRecord index, int version)
    {
        var run = calculations.Next(index, kind: null, version);
        var draft = calculations.Execute(index, run, parentState: null);
        var packed = draft.Pack();
        var checker = new DataChecker(draft.Calculator);
        var findings = checker.InMarket(index.StartDate.AddDays(-1), DateOnly.MaxValue);
        var gaps = checker.AtLaunch(draft.Steps[^1].State).ToList();
        calculations.Commit(index, (db, current) =>
        {
            var runId = Calculations.Append(db, clock, current, draft, packed);
            current.CheckedVersion = version;
            db.AddFindings(clock, findings, indexId: null, isHistory: finding => finding.Date <= index.BackFillThrough);
            db.AddFindings(clock, gaps, index.Id, isHistory: _ => true);
            Launched?.Invoke(db, current, draft, runId);
            Advanced?.Invoke(db, current, draft.Calculator);
            var detail =
                $"on {index.StartDate.Iso()}, back-filled through {index.BackFillThrough.Iso()}; "
                + $"rule book {index.RuleBookHash}";
            db.Record(clock, Actors.System, "index.launched", index.Id, detail);
        });
    }

    /// <summary>
    /// Closes whole days up to the date, and stops before one that cannot be calculated or may not go out.
    /// </summary>
    /// <param name="asOf">The last audit entry before any of this was read.</param>
    internal void Close(IndexRecord index, int version, DateOnly through, long asOf)
    {
        var run = calculations.Next(index, WorkKind.Close, version);
        var (calculator, state) = calculations.Head(index, markets.At(version), run.Directions);
        var setAside = store.Read(db => new SetAsideHolds(db, settings));
        var days = new DaysToClose(store, keeper, setAside, index, calculator, state);
        days.CloseThrough(through);

        var draft = days.AsDraftOf(run);
        var packed = draft?.Pack();
        calculations.Commit(index, (db, current) =>
        {
            // The findings and the verdicts belong to this version of the data, and to no later one.
            if (Markets.LatestVersion(db) != version)
            {
                throw new ConflictException();
            }

            RecordChecks(db, index, days, version);
            if (draft is not null && packed is not null)
            {
                Calculations.Append(db, clock, current, draft, packed);
                Advanced?.Invoke(db, current, calculator);
                RecordLiveClose(db, index, days, draft.Run);
            }

            current.Hold = days.Hold;
            current.HoldAsOf = asOf;
        });
    }

    /// <summary>
    /// Stores the gaps and the gate's verdicts of the days that were looked at, whether they went out or not.
    /// </summary>
    private void RecordChecks(PortalDb db, IndexRecord index, DaysToClose days, int version)
    {
        var earlier = db
            .Findings.Where(finding => finding.IndexId == index.Id && finding.Status == FindingStatus.Open)
            .Where(finding => finding.Date > index.ClosedThrough && finding.Date <= days.Examined);
        db.CloseMended(clock, earlier, days.Gaps, index.Id, Actors.System, "data delivered since");
        db.AddFindings(clock, days.Gaps, index.Id, isHistory: finding => finding.Date <= index.BackFillThrough);
        foreach (var judgement in days.Judgements)
        {
            keeper.Record(db, index.Id, judgement, version);
        }

        // An earlier verdict on a day that can no longer be calculated must not be released.
        if (days.Uncalculated is { } day)
        {
            GateKeeper.Latest(db, index.Id, day)?.Status = GateStatus.Replaced;
        }
    }

    /// <summary>
    /// Closes the gaps that a live close has left behind, and audits it. A back-filled close needs neither.
    /// </summary>
    private void RecordLiveClose(PortalDb db, IndexRecord index, DaysToClose days, Run run)
    {
        if (run.Through <= index.BackFillThrough)
        {
            return;
        }

        db.CloseBygoneGaps(clock, index.Id, run.Through, days.StillLacks);
        var published = days.Steps[^1].Levels.Select(level => $"{level.Series} {level.Published.Plain()}");
        var levels = string.Join(", ", published);
        var detail = $"{run.From.Iso()} to {run.Through.Iso()} on data version {run.DataVersion}: {levels}";
        db.Record(clock, Actors.System, "index.closed", index.Id, detail);
    }
}
