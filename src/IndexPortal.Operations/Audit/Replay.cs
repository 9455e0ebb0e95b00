using IndexPortal.Engine;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Audit;

/// <summary>How much a replay calculated again, and what did not come out as it is stored.</summary>
/// <param name="Differences">What differs. It is empty if every level and state came out bit for bit.</param>
public sealed record ReplayResult(int Indices, int Runs, int Levels, IReadOnlyList<string> Differences)
{
    /// <summary>
    /// Where today's arithmetic gives another result than the earlier version that made a run.
    /// These are no sign of tampering: each of those runs did come out as stored with its own version.
    /// </summary>
    public IReadOnlyList<string> ArithmeticChanges { get; init; } = [];
}

/// <summary>
/// Does every run again from the stored deliveries, rule books and exceptions, with the version of the arithmetic that
/// made it. No stored state is trusted: each chain starts at its launch.
/// </summary>
public sealed class Replay(Store store, Calculations calculations)
{
    private readonly ArithmeticChanges arithmeticChanges = new(store, calculations);

    /// <param name="progress">Is told how much is done, from 0 to 1.</param>
    public ReplayResult Run(Action<double>? progress = null)
    {
        var indices = store.Read(db => db.Indices.ToDictionary(index => index.Id));
        var runs = store.Read(db => db.Runs.OrderBy(run => run.Id).ToList());
        var states = new ReplayedStates(runs);
        var tally = new Tally();
        tally.Differences.AddRange(store.Read(db => ReplayChecks.AlteredRuleBooks(db, indices.Values)));
        foreach (var (done, run) in runs.Index())
        {
            progress?.Invoke((double)done / runs.Count);
            var parentState = states.TakeParentOf(run);
            if (run.ParentId is null || parentState is not null)
            {
                Redo(indices[run.IndexId], run, parentState, states, tally);
            }
            else if (!runs.Exists(other => other.Id == run.ParentId))
            {
                // A parent that is stored but gave no state has been reported already.
                tally.Differences.Add($"{run.IndexId}: the run before {run.From.Iso()} is missing.");
            }
        }

        tally.Differences.AddRange(store.Read(ReplayChecks.LevelsWithoutRun));
        tally.Differences.AddRange(store.Read(ReplayChecks.WronglyPublished));
        return new ReplayResult(indices.Count, runs.Count, tally.Levels, tally.Differences)
        {
            ArithmeticChanges = tally.ArithmeticChanges,
        };
    }

    private void Redo(IndexRecord index, Run run, string? parentState, ReplayedStates states, Tally tally)
    {
        try
        {
            var draft = calculations.Execute(index, run, parentState);
            var state = draft.State.ToJson();
            states.Keep(run, state);
            tally.Levels += draft.Levels.Count();
            var differences = store.Read(db => ReplayChecks.Compare(db, draft, state));
            tally.Differences.AddRange(differences);
            if (differences.Count == 0 && arithmeticChanges.Describe(index, draft, parentState) is { } change)
            {
                tally.ArithmeticChanges.Add(run.IsSuperseded ? $"{change} A correction has dealt with it." : change);
            }
        }
        catch (RefusalException refusal)
        {
            tally.Differences.Add(
                $"{run.IndexId}: from {run.From.Iso()} on it cannot be calculated again. {refusal.Message}"
            );
        }
    }

    /// <summary>What a replay has found so far.</summary>
    private sealed class Tally
    {
        public int Levels { get; set; }

        public List<string> Differences { get; } = [];

        public List<string> ArithmeticChanges { get; } = [];
    }

    /// <summary>
    /// The states that the replay has calculated, as JSON. To save memory, each is dropped when the last run that
    /// starts from it has taken it.
    /// </summary>
    private sealed class ReplayedStates(List<Run> runs)
    {
        private readonly Dictionary<int, int> childrenLeft = runs.CountBy(run => run.ParentId ?? 0).ToDictionary();
        private readonly Dictionary<int, string> byRunId = [];

        public void Keep(Run run, string state) => byRunId[run.Id] = state;

        /// <summary>The state that a run starts from. It is null for a launch, and if the parent gave none.</summary>
        public string? TakeParentOf(Run run)
        {
            if (run.ParentId is not { } parentId)
            {
                return null;
            }

            var state = byRunId.GetValueOrDefault(parentId);
            childrenLeft[parentId]--;
            if (childrenLeft[parentId] == 0)
            {
                byRunId.Remove(parentId);
            }

            return state;
        }
    }
}
