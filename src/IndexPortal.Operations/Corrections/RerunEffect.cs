using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;

namespace IndexPortal.Operations.Corrections;

/// <summary>Compares closed days that were calculated again with what is stored.</summary>
internal static class RerunEffect
{
    private const int MostLevelsShown = 120;

    /// <summary>What comes out differently, or null if nothing does.</summary>
    /// <param name="stored">The stored levels of the days that were done again, in all their versions.</param>
    /// <param name="head">The index's stored state after its last run.</param>
    public static CorrectionEffect? Of(Rerun rerun, List<LevelRecord> stored, IndexState head)
    {
        // After a correction going forward, the levels that the index builds on are not the published ones.
        var replacedIds = rerun.Replaced.Select(run => run.Id).ToHashSet();
        var builtOn = Beside(rerun, stored.Where(level => replacedIds.Contains(level.RunId)));
        var published = Beside(rerun, stored.Where(level => level.Status == LevelStatus.Published));
        var wrong = builtOn.FindAll(Differs);

        // A divisor that was set after the last close, at a launch or a review, is in no level yet.
        var state = rerun.State;
        var positions = state.PositionsThatDifferFrom(head);
        var isLastLevelWrong = wrong.LastOrDefault()?.Date == state.Date;
        var carriesForward = positions.Count > 0 || Restater.Differ(head.Divisor, state.Divisor) || isLastLevelWrong;
        if (wrong.Count == 0 && !carriesForward)
        {
            return null;
        }

        var first = wrong.Count > 0 ? wrong[0].Date : state.Date;
        var changes = published.FindAll(level => level.Date >= first && Differs(level));
        var series = changes.GroupBy(change => change.Series).Select(ofSeries => Summarise(ofSeries, published));
        return new CorrectionEffect(first, [.. series], FirstAndLast(changes), positions, carriesForward);
    }

    private static bool Differs(LevelChange level) => Restater.Differ(level.Was, level.Is);

    /// <summary>Sets each new level beside the stored one of its day, or beside 0 if there is none.</summary>
    private static List<LevelChange> Beside(Rerun rerun, IEnumerable<LevelRecord> stored)
    {
        var storedLevels = stored.ToDictionary(level => (level.Series, level.Date), level => level.Exact);
        var pairs = new List<LevelChange>();
        foreach (var level in rerun.Runs.SelectMany(draft => draft.Levels))
        {
            var was = storedLevels.GetValueOrDefault((level.Series, level.Date));
            pairs.Add(new LevelChange(level.Series, level.Date, was, level.Exact));
        }

        return pairs;
    }

    /// <param name="levels">Every level that was done again, beside the published one.</param>
    private static SeriesChange Summarise(IGrouping<string, LevelChange> changes, List<LevelChange> levels)
    {
        var last = levels.Last(level => level.Series == changes.Key);
        var largest = changes.Select(RelativeChange).MaxBy(Math.Abs);
        return new SeriesChange(changes.Key, changes.Count(), changes.First().Date, largest, last.Was, last.Is);
    }

    private static double RelativeChange(LevelChange change) => change.Was > 0 ? (change.Is / change.Was) - 1 : 0;

    private static List<LevelChange> FirstAndLast(List<LevelChange> changes)
    {
        if (changes.Count <= MostLevelsShown)
        {
            return changes;
        }

        return [.. changes.Take(MostLevelsShown / 2), .. changes.TakeLast(MostLevelsShown / 2)];
    }
}
