using System.Globalization;
using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Audit;

/// <summary>The checks that a replay makes on what is stored. Each gives a sentence for every fault it finds.</summary>
internal static class ReplayChecks
{
    private const int MostLevelsWithoutRun = 10;

    public static List<string> AlteredRuleBooks(PortalDb db, IEnumerable<IndexRecord> indices)
    {
        var inForce = indices
            .Where(index => index.RuleBook.Hash() != index.RuleBookHash)
            .Select(index => $"{index.Id}: its stored rule book was altered.");
        var earlier = db
            .EarlierRuleBooks.AsEnumerable()
            .Where(book => book.File.Hash() != book.Hash)
            .Select(book => $"The earlier rule book {book.Hash} was altered.");
        return [.. inForce, .. earlier];
    }

    public static List<string> LevelsWithoutRun(PortalDb db)
    {
        var orphans = db.Levels.Where(level => !db.Runs.Any(run => run.Id == level.RunId));
        return orphans
            .Take(MostLevelsWithoutRun)
            .AsEnumerable()
            .Select(level => $"{level.Series} on {level.Date.Iso()}: stored, but no run made it.")
            .ToList();
    }

    /// <summary>
    /// Finds the days that do not have exactly one published level. A day may have none if a correction going forward
    /// is all that ever calculated it.
    /// </summary>
    public static List<string> WronglyPublished(PortalDb db)
    {
        var levels = db.Levels.Where(level =>
            level.Status != LevelStatus.Unpublished
            || db.Runs.Any(run => run.Id == level.RunId && run.CorrectionId == null)
        );
        return levels
            .GroupBy(level => new { level.Series, level.Date })
            .Select(day => new { day.Key, Published = day.Count(level => level.Status == LevelStatus.Published) })
            .Where(day => day.Published != 1)
            .AsEnumerable()
            .Select(day =>
                $"{day.Key.Series} on {day.Key.Date.Iso()}: it has {day.Published} published levels instead of one."
            )
            .ToList();
    }

    /// <summary>
    /// Compares a run that was done again with what is stored: its levels, its state, its compositions.
    /// </summary>
    /// <param name="state">The state that it came out with, as JSON.</param>
    public static List<string> Compare(PortalDb db, Draft draft, string state)
    {
        var differences = CompareLevels(db, draft);
        if (differences.Count > 0)
        {
            return differences;
        }

        var run = draft.Run;
        var days = db
            .RunResults.Where(result => result.RunId == run.Id)
            .Select(result => result.Days)
            .SingleOrDefault();
        if (days is null || state != Calculations.StateAfter(db, run.Id))
        {
            return [$"{run.IndexId}: its stored state after {run.Through.Iso()} is not the recomputed one."];
        }

        if (!days.AsSpan().SequenceEqual(draft.Days()))
        {
            var period = $"from {run.From.Iso()} to {run.Through.Iso()}";
            return [$"{run.IndexId}: its stored compositions {period} are not the recomputed ones."];
        }

        return [];
    }

    private static List<string> CompareLevels(PortalDb db, Draft draft)
    {
        var stored = db
            .Levels.Where(level => level.RunId == draft.Run.Id)
            .ToDictionary(level => (level.Series, level.Date), level => (double?)level.Exact);
        var recomputed = draft.Levels.ToDictionary(level => (level.Series, level.Date), level => (double?)level.Exact);
        var differences = new List<string>();
        foreach (var key in recomputed.Keys.Union(stored.Keys))
        {
            var was = stored.GetValueOrDefault(key);
            var now = recomputed.GetValueOrDefault(key);
            if (was != now)
            {
                differences.Add($"{key.Series} on {key.Date.Iso()}: stored {Exact(was)}, recomputed {Exact(now)}.");
            }
        }

        return differences;
    }

    private static string Exact(double? level) => level?.ToString("R", CultureInfo.InvariantCulture) ?? "nothing";
}
