using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Closing;

// This part reads the results of stored runs. It calculates nothing again.
public sealed partial class Calculations
{
    /// <summary>The index's state after a run, as JSON.</summary>
    internal static string StateAfter(PortalDb db, int? runId)
    {
        var packed = ResultOf(db, runId).Select(result => result.State).Single();
        return Packed.UnpackText(packed);
    }

    internal static Journal JournalOf(PortalDb db, int runId)
    {
        var packed = ResultOf(db, runId).Select(result => result.Journal).Single();
        return Packed.Unpack<Journal>(packed);
    }

    /// <summary>The index at the last close on or before the date; null if it had none by then.</summary>
    /// <param name="afterReview">
    /// Whether an effective date gives the new composition, rather than the one that made the day's level.
    /// </param>
    internal static IndexDay? DayOn(PortalDb db, string indexId, DateOnly date, bool afterReview = true)
    {
        var begun = db.Runs.Where(run => run.IndexId == indexId && !run.IsSuperseded && run.From <= date);
        var withComposition = begun.Where(run =>
            run.Kind == null
            || run.Kind == WorkKind.Rebase
            || run.Kind == WorkKind.Close
            || (run.Kind == WorkKind.Implement && (afterReview || run.From < date))
        );
        var runId = withComposition.OrderByDescending(run => run.Number).Select(run => (int?)run.Id).FirstOrDefault();
        if (runId is null)
        {
            return null;
        }

        var days = ResultOf(db, runId).Select(result => result.Days).Single();
        return DayBook.On(days, date);
    }

    /// <summary>The one-way turnover of the reviews that took effect on that day.</summary>
    internal static double TurnoverOn(PortalDb db, string indexId, DateOnly day)
    {
        var before = DayOn(db, indexId, day, afterReview: false)?.Constituents;
        var after = DayOn(db, indexId, day, afterReview: true)?.Constituents;
        return Weights.OneWayTurnover(Weights.ById(before), Weights.ById(after));
    }

    /// <summary>
    /// The query for a run's result, from which a caller selects only the large column that it needs.
    /// </summary>
    private static IQueryable<RunResult> ResultOf(PortalDb db, int? runId) =>
        db.RunResults.Where(result => result.RunId == runId);
}
