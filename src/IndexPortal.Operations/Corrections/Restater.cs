using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>An index's closed days, calculated again and not yet stored.</summary>
/// <param name="Replaced">The stored runs that were done again.</param>
/// <param name="Effect">What comes out differently, or null if nothing does.</param>
internal sealed record Rerun(
    IReadOnlyList<Run> Replaced,
    IReadOnlyList<Draft> Runs,
    IndexState State,
    CorrectionEffect? Effect
);

/// <summary>
/// Does an index's closed days again, on newer data and with today's arithmetic. Its launch and its reviews keep their
/// compositions: what was announced stands.
/// </summary>
public sealed class Restater(Store store, Calculations calculations)
{
    /// <summary>Smaller relative differences are the noise of chaining.</summary>
    private const double Noise = 1e-10;

    /// <summary>Does every run again that reaches the given day or a later one.</summary>
    /// <param name="version">The data version to record on the new runs, if they are to be stored.</param>
    internal Rerun Rerun(IndexRecord index, DateOnly from, MarketData market, int version = 0)
    {
        var old = store.Read(db => RunsFrom(db, index.Id, from));
        var parentId = old.Count > 0 ? old[0].ParentId : index.HeadRunId;
        var json = store.Read(db => Calculations.StateAfter(db, parentId));
        var headJson = store.Read(db => Calculations.StateAfter(db, index.HeadRunId));
        var drafts = new List<Draft>();
        var startsWithRebase = old.Count > 0 && old[0].Kind == WorkKind.Rebase;
        if (
            from <= index.StartDate
            && !startsWithRebase
            && Rebase(index, parentId, json, market, version) is { } rebased
        )
        {
            drafts.Add(rebased);
            json = rebased.State.ToJson();
        }

        // A holiday that was delivered since can leave a run without a day to close.
        var calendar = calculations.Rules(index).CalendarFor(market);
        var runsToRedo = old.Where(run => run.Kind != WorkKind.Close || calendar.Between(run.From, run.Through).Any());
        foreach (var run in runsToRedo)
        {
            var draft = Redo(index, run, json, market, version);
            drafts.Add(draft);
            json = draft.State.ToJson();
        }

        var rerun = new Rerun(old, drafts, IndexState.FromJson(json, market), Effect: null);
        var since = drafts.Count > 0 ? drafts[0].Run.From : rerun.State.Date;
        var stored = store.Read(db => LevelsFrom(db, index.Id, since));
        return rerun with { Effect = RerunEffect.Of(rerun, stored, IndexState.FromJson(headJson, market)) };
    }

    /// <summary>Whether two levels or divisors differ by more than noise.</summary>
    internal static bool Differ(double was, double now) => Math.Abs(now - was) > Noise * now;

    /// <summary>The runs in force that reach that day or a later one, leaving out the launch.</summary>
    private static List<Run> RunsFrom(PortalDb db, string indexId, DateOnly from) =>
        db
            .Runs.Where(run => run.IndexId == indexId && !run.IsSuperseded && run.Kind != null && run.Through >= from)
            .OrderBy(run => run.Number)
            .ToList();

    private static List<LevelRecord> LevelsFrom(PortalDb db, string indexId, DateOnly from) =>
        db
            .Levels.Where(level => level.Date >= from)
            .Where(level => db.Runs.Any(run => run.Id == level.RunId && run.IndexId == indexId))
            .ToList();

    /// <summary>Sets the launch's divisor again on the new data. The result is null if the divisor stays.</summary>
    private Draft? Rebase(IndexRecord index, int? launchId, string launchState, MarketData market, int version)
    {
        var launchRules = store.Read(db =>
            db.Runs.Where(run => run.Id == launchId).Select(run => run.RuleBookHash).Single()
        );
        var rebase = calculations.Next(index, WorkKind.Rebase, version) with
        {
            ParentId = launchId,
            From = index.StartDate,
            Through = index.StartDate,
            RuleBookHash = launchRules,
        };
        var rebased = calculations.Execute(index, rebase, launchState, market);
        var oldDivisor = IndexState.FromJson(launchState, market).Divisor;
        return rebased.State.Divisor == oldDivisor ? null : rebased;
    }

    private Draft Redo(IndexRecord index, Run run, string parentState, MarketData market, int version)
    {
        if (run.Kind is WorkKind.Select or WorkKind.Price && OnItsSnapshot(index, run, parentState) is { } asAnnounced)
        {
            return asAnnounced;
        }

        var anew = run with { DataVersion = version, Arithmetic = Arithmetic.Current.Version };
        return calculations.Execute(index, anew, parentState, market);
    }

    /// <summary>
    /// Does a review's run again on the data that it first had. The result is null if that data gives none from the
    /// corrected constituents.
    /// </summary>
    private Draft? OnItsSnapshot(IndexRecord index, Run run, string state)
    {
        try
        {
            return calculations.Execute(index, run, state);
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
