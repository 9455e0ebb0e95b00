using IndexPortal.Engine;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Corrections;

/// <summary>
/// Finds the stored closes that today's arithmetic calculates differently from the version that made them.
/// Each is done again from the same state and the same inputs, so the arithmetic is the only thing that changes.
/// </summary>
internal sealed class ArithmeticChanges(Store store, Calculations calculations)
{
    /// <summary>
    /// The first day of the first run in force that would now come out differently; null if none would.
    /// </summary>
    public DateOnly? FirstDay(IndexRecord index)
    {
        var current = Arithmetic.Current.Version;
        var runs = store.Read(db =>
            db.Runs.Where(run => run.IndexId == index.Id && !run.IsSuperseded)
                .Where(run => run.Kind == WorkKind.Close && run.Arithmetic < current)
                .OrderBy(run => run.Number)
                .ToList()
        );
        foreach (var run in runs)
        {
            var parentState = store.Read(db => Calculations.StateAfter(db, run.ParentId));
            var asMade = calculations.Execute(index, run, parentState);
            if (Describe(index, asMade, parentState) is not null)
            {
                return run.From;
            }
        }

        return null;
    }

    /// <summary>The first thing that today's arithmetic does differently in a run, in words; null if nothing.</summary>
    /// <param name="asMade">The run, done again with its own version of the arithmetic.</param>
    public string? Describe(IndexRecord index, Draft asMade, string? parentState)
    {
        var run = asMade.Run;
        var current = Arithmetic.Current.Version;
        if (run.Kind != WorkKind.Close || run.Arithmetic == current)
        {
            return null;
        }

        Draft today;
        try
        {
            today = calculations.Execute(index, run with { Arithmetic = current }, parentState);
        }
        catch (RefusalException refusal)
        {
            return $"{index.Id}: version {current} of the arithmetic gives no result from {run.From.Iso()} on. "
                + refusal.Message;
        }

        return FirstDifference(index, asMade, today);
    }

    private static string? FirstDifference(IndexRecord index, Draft asMade, Draft today)
    {
        var run = asMade.Run;
        var current = today.Run.Arithmetic;
        foreach (var (was, now) in asMade.Levels.Zip(today.Levels))
        {
            if (Restater.Differ(was.Exact, now.Exact))
            {
                return $"{was.Series} on {was.Date.Iso()}: version {run.Arithmetic} of the arithmetic gave "
                    + $"{was.Exact.Plain()}, and version {current} gives {now.Exact.Plain()}.";
            }
        }

        var positions = today.State.PositionsThatDifferFrom(asMade.State);
        return positions.Count == 0
            ? null
            : $"{index.Id} after {run.Through.Iso()}: version {current} of the arithmetic holds "
                + $"{Words.Some(positions)} differently from version {run.Arithmetic}.";
    }
}
