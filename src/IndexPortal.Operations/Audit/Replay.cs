using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Audit;

/// <param name="Differences">Empty if every level and every stored state came out bit for bit.</param>
public sealed record ReplayResult(int Indices, int Runs, int Levels, IReadOnlyList<string> Differences)
{
    /// <summary>
    /// Where today's arithmetic gives another result than the earlier version that made a run.
    /// These are no sign of tampering: each of those runs did come out as stored with its own version.
    /// </summary>
    public IReadOnlyList<string> ArithmeticChanges { get; init; } = [];
}

/// <summary>Does every run again from the stored deliveries, rule books and exceptions, with the version of the
/// arithmetic that made it. No stored state is trusted: each chain starts at its launch.</summary>
public sealed class Replay(Store store, Calculations calculations)
{
    private readonly ArithmeticChanges arithmeticChanges = new(store, calculations);

    public ReplayResult Run(Action<double>? progress = null)
    {
        var (indices, runs) = store.Read(db =>
            (db.Indices.ToDictionary(index => index.Id), db.Runs.OrderBy(run => run.Id).ToList())
        );
        var children = runs.CountBy(run => run.ParentId ?? 0).ToDictionary();
        var (states, differences, levels) = (new Dictionary<int, string>(), new List<string>(), 0);
        differences.AddRange(
            indices
                .Values.Where(index => index.RuleBook.Hash() != index.RuleBookHash)
                .Select(index => $"{index.Id}: its stored rule book was altered.")
        );
        differences.AddRange(
            store
                .Read(db => db.EarlierRuleBooks.ToList())
                .Where(earlier => earlier.File.Hash() != earlier.Hash)
                .Select(earlier => $"The earlier rule book {earlier.Hash} was altered.")
        );
        var changes = new List<string>();
        foreach (var (done, run) in runs.Index())
        {
            progress?.Invoke((double)done / runs.Count);
            string? parent = null;
            if (
                run.ParentId is { } parentId
                && !(
                    --children[parentId] == 0
                        ? states.Remove(parentId, out parent)
                        : states.TryGetValue(parentId, out parent)
                )
            )
            {
                differences.AddRange(
                    runs.Exists(other => other.Id == parentId)
                        ? []
                        : [$"{run.IndexId}: the run before {run.From.Iso()} is missing."]
                );
                continue;
            }

            try
            {
                var draft = calculations.Execute(indices[run.IndexId], run, parent);
                states[run.Id] = draft.State.ToJson();
                levels += draft.Levels.Count();
                var ofRun = store.Read(db => Compare(db, draft, states[run.Id]));
                differences.AddRange(ofRun);
                if (ofRun.Count == 0 && arithmeticChanges.Describe(indices[run.IndexId], draft, parent) is { } change)
                {
                    changes.Add(run.IsSuperseded ? $"{change} A correction has dealt with it." : change);
                }
            }
            catch (RefusalException refusal)
            {
                differences.Add(
                    $"{run.IndexId}: from {run.From.Iso()} on it cannot be calculated again. {refusal.Message}"
                );
            }
        }

        var orphans = store.Read(db =>
            db.Levels.Where(level => !db.Runs.Any(run => run.Id == level.RunId)).Take(10).ToList()
        );
        differences.AddRange(
            orphans.Select(level => $"{level.Series} on {level.Date.Iso()}: stored, but no run made it.")
        );
        return new ReplayResult(indices.Count, runs.Count, levels, [.. differences, .. store.Read(WronglyPublished)])
        {
            ArithmeticChanges = changes,
        };
    }

    /// <summary>A day has one published level, unless a correction going forward is all that ever calculated it.</summary>
    private static List<string> WronglyPublished(PortalDb db) =>
        [
            .. db
                .Levels.Where(level =>
                    level.Status != LevelStatus.Unpublished
                    || db.Runs.Any(run => run.Id == level.RunId && run.CorrectionId == null)
                )
                .GroupBy(level => new { level.Series, level.Date })
                .Select(day => new { day.Key, Published = day.Count(level => level.Status == LevelStatus.Published) })
                .Where(day => day.Published != 1)
                .AsEnumerable()
                .Select(day =>
                    $"{day.Key.Series} on {day.Key.Date.Iso()}: it has {day.Published} published levels instead of one."
                ),
        ];

    private static List<string> Compare(PortalDb db, Draft draft, string state)
    {
        var stored = db
            .Levels.Where(level => level.RunId == draft.Run.Id)
            .ToDictionary(level => (level.Series, level.Date), level => (double?)level.Exact);
        var again = draft.Levels.ToDictionary(level => (level.Series, level.Date), level => (double?)level.Exact);
        List<string> differences =
        [
            .. from key in again.Keys.Union(stored.Keys)
            where stored.GetValueOrDefault(key) != again.GetValueOrDefault(key)
            select FormattableString.Invariant(
                $"{key.Series} on {key.Date.Iso()}: stored {stored.GetValueOrDefault(key)?.ToString("R", null) ?? "nothing"}, recomputed {again.GetValueOrDefault(key)?.ToString("R", null) ?? "nothing"}."
            ),
        ];
        var days = db
            .RunResults.Where(result => result.RunId == draft.Run.Id)
            .Select(result => result.Days)
            .SingleOrDefault();
        return differences.Count > 0 ? differences
            : days is null || state != Calculations.StateAfter(db, draft.Run.Id)
                ? [$"{draft.Run.IndexId}: its stored state after {draft.Run.Through.Iso()} is not the recomputed one."]
            : !days.AsSpan().SequenceEqual(draft.Days())
                ?
                [
                    $"{draft.Run.IndexId}: its stored compositions from {draft.Run.From.Iso()} to {draft.Run.Through.Iso()} are not the recomputed ones.",
                ]
            : [];
    }
}
