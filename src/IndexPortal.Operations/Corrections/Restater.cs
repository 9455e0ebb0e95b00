using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <param name="Replaced">The stored runs that were done again.</param>
/// <param name="Effect">Null if they come out the same.</param>
internal sealed record Rerun(
    IReadOnlyList<Run> Replaced,
    IReadOnlyList<Draft> Runs,
    IndexState State,
    CorrectionEffect? Effect
);

/// <summary>Does an index's closed days again, on newer data and with today's arithmetic.
/// Its launch and its reviews keep their compositions: what was announced stands.</summary>
public sealed class Restater(Store store, Calculations calculations)
{
    /// <summary>Smaller relative differences are the noise of chaining.</summary>
    private const double Noise = 1e-10;

    private const int MostLevelsShown = 120;

    /// <param name="version">To record on the new runs, if they are to be stored.</param>
    internal Rerun Rerun(IndexRecord index, DateOnly from, MarketData market, int version = 0)
    {
        var old = store.Read(db =>
            db.Runs.Where(run =>
                    run.IndexId == index.Id && !run.IsSuperseded && run.Kind != null && run.Through >= from
                )
                .OrderBy(run => run.Number)
                .ToList()
        );
        var parentId = old.Count > 0 ? old[0].ParentId : index.HeadRunId;
        var (json, headJson) = store.Read(db =>
            (Calculations.StateAfter(db, parentId), Calculations.StateAfter(db, index.HeadRunId))
        );
        var drafts = new List<Draft>();
        if (from <= index.StartDate && old is not [{ Kind: WorkKind.Rebase }, ..])
        {
            var launchRules = store.Read(db =>
                db.Runs.Where(run => run.Id == parentId).Select(run => run.RuleBookHash).Single()
            );
            var rebase = calculations.Next(index, WorkKind.Rebase, version) with
            {
                ParentId = parentId,
                From = index.StartDate,
                Through = index.StartDate,
                RuleBookHash = launchRules,
            };
            if (
                calculations.Execute(index, rebase, json, market) is var rebased
                && rebased.State.Divisor != IndexState.FromJson(json, market).Divisor
            )
            {
                drafts.Add(rebased);
                json = rebased.State.ToJson();
            }
        }

        var calendar = calculations.Rules(index).CalendarFor(market);

        // A holiday that was delivered since can leave a run without a day to close.
        var runsToRedo = old.Where(run => run.Kind != WorkKind.Close || calendar.Between(run.From, run.Through).Any());
        foreach (var run in runsToRedo)
        {
            var asAnnounced = run.Kind is WorkKind.Select or WorkKind.Price ? OnItsSnapshot(index, run, json) : null;
            var anew = run with { DataVersion = version, Arithmetic = Arithmetic.Current.Version };
            drafts.Add(asAnnounced ?? calculations.Execute(index, anew, json, market));
            json = drafts[^1].State.ToJson();
        }

        var (state, ids) = (IndexState.FromJson(json, market), old.Select(run => run.Id).ToHashSet());
        var since = drafts.Count > 0 ? drafts[0].Run.From : state.Date;
        var stored = store.Read(db =>
            db.Levels.Where(level =>
                    level.Date >= since && db.Runs.Any(run => run.Id == level.RunId && run.IndexId == index.Id)
                )
                .ToList()
        );

        // After a correction going forward, the levels that the index builds on are not the published ones.
        var (builtOn, published) = (
            Beside(stored.Where(level => ids.Contains(level.RunId))),
            Beside(stored.Where(level => level.Status == LevelStatus.Published))
        );
        return new Rerun(
            old,
            drafts,
            state,
            Effect(
                builtOn.FindAll(level => Differ(level.Was, level.Is)),
                published,
                state,
                IndexState.FromJson(headJson, market)
            )
        );

        List<LevelChange> Beside(IEnumerable<LevelRecord> records)
        {
            var was = records.ToDictionary(level => (level.Series, level.Date), level => level.Exact);
            return
            [
                .. drafts
                    .SelectMany(draft => draft.Levels)
                    .Select(level => new LevelChange(
                        level.Series,
                        level.Date,
                        was.GetValueOrDefault((level.Series, level.Date)),
                        level.Exact
                    )),
            ];
        }
    }

    internal static bool Differ(double was, double now) => Math.Abs(now - was) > Noise * now;

    /// <param name="wrong">The levels that the new data changes.</param>
    /// <param name="levels">Every level that was done again, beside the published one.</param>
    private static CorrectionEffect? Effect(
        List<LevelChange> wrong,
        List<LevelChange> levels,
        IndexState state,
        IndexState head
    )
    {
        // A divisor that was set after the last close, at a launch or a review, is in no level yet.
        var positions = state.PositionsThatDifferFrom(head);
        var carriesForward =
            positions.Count > 0 || Differ(head.Divisor, state.Divisor) || wrong.LastOrDefault()?.Date == state.Date;
        if (wrong.Count == 0 && !carriesForward)
        {
            return null;
        }

        var first = wrong.Count > 0 ? wrong[0].Date : state.Date;
        var changes = levels.FindAll(level => level.Date >= first && Differ(level.Was, level.Is));
        var series =
            from own in changes.GroupBy(change => change.Series)
            let last = levels.Last(level => level.Series == own.Key)
            select new SeriesChange(
                own.Key,
                own.Count(),
                own.First().Date,
                own.Select(change => change.Was > 0 ? (change.Is / change.Was) - 1 : 0).MaxBy(Math.Abs),
                last.Was,
                last.Is
            );
        return new CorrectionEffect(
            first,
            [.. series],
            changes.Count <= MostLevelsShown
                ? changes
                : [.. changes.Take(MostLevelsShown / 2), .. changes.TakeLast(MostLevelsShown / 2)],
            positions,
            carriesForward
        );
    }

    /// <summary>Null if the step gives no result there from the corrected constituents.</summary>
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
