using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <param name="Replaced">The stored runs that were done again.</param>
/// <param name="Effect">Null if they come out the same.</param>
internal sealed record Rerun(IReadOnlyList<Run> Replaced, IReadOnlyList<Draft> Runs, IndexState State, CorrectionEffect? Effect);

/// <summary>Does an index's closed days again on newer data. Its launch and its reviews keep their own snapshots: what was announced stands.</summary>
public sealed class Restater(Store store, Calculations calculations)
{
    /// <summary>Smaller relative differences are the noise of chaining.</summary>
    private const double Noise = 1e-10;

    private const int MostLevelsShown = 120;

    /// <param name="version">To record on the new runs, if they are to be stored.</param>
    internal Rerun Rerun(IndexRecord index, DateOnly from, MarketData market, int version = 0)
    {
        var old = store.Read(db => db.Runs.Where(run => run.IndexId == index.Id && !run.IsSuperseded && run.Kind != null && run.Through >= from).OrderBy(run => run.Number).ToList());
        var (json, headJson) = store.Read(db => (Calculations.StateAfter(db, old.Count > 0 ? old[0].ParentId : index.HeadRunId), Calculations.StateAfter(db, index.HeadRunId)));
        var drafts = new List<Draft>();
        foreach (var run in old)
        {
            drafts.Add((run.Kind is WorkKind.Select or WorkKind.Price ? OnItsSnapshot(index, run, json) : null) ?? calculations.Execute(index, run with { DataVersion = version }, json, market));
            json = drafts[^1].State.ToJson();
        }

        var (state, ids) = (IndexState.FromJson(json, market), old.ConvertAll(run => run.Id));
        var was = store.Read(db => db.Levels.Where(level => ids.Contains(level.RunId)).ToDictionary(level => (level.Series, level.Date), level => level.Exact));
        var levels = drafts.SelectMany(draft => draft.Levels).Select(level => new LevelChange(level.Series, level.Date, was.GetValueOrDefault((level.Series, level.Date)), level.Exact)).ToList();
        return new Rerun(old, drafts, state, Effect(levels, state, IndexState.FromJson(headJson, market)));
    }

    internal static bool Differ(double was, double now) => Math.Abs(now - was) > Noise * now;

    private static CorrectionEffect? Effect(List<LevelChange> levels, IndexState state, IndexState head)
    {
        var (changes, positions) = (levels.FindAll(level => Differ(level.Was, level.Is)), state.PositionsThatDifferFrom(head));
        if (changes.Count == 0 && positions.Count == 0)
        {
            return null;
        }

        var series =
            from own in changes.GroupBy(change => change.Series)
            let last = levels.Last(level => level.Series == own.Key)
            select new SeriesChange(own.Key, own.Count(), own.First().Date, own.Select(change => change.Was > 0 ? (change.Is / change.Was) - 1 : 0).MaxBy(Math.Abs), last.Was, last.Is);
        return new CorrectionEffect(
            changes.Count > 0 ? changes[0].Date : state.Date,
            [.. series],
            changes.Count <= MostLevelsShown ? changes : [.. changes.Take(MostLevelsShown / 2), .. changes.TakeLast(MostLevelsShown / 2)],
            positions,
            positions.Count > 0 || changes[^1].Date == state.Date);
    }

    /// <summary>Null if the index now holds a company that the snapshot has never heard of, after a spin-off that came late.</summary>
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
