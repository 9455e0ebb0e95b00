using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication;

/// <summary>
/// Says who stood screened out of an index on a day. Only reviews that were in effect count, so nothing is known here
/// before its announcement. It reads each review's record at most once.
/// </summary>
internal sealed class Screenings(Store store, RuleBooks ruleBooks, IndexRecord index)
{
    private readonly Dictionary<int, Screening?> byRunId = [];

    private List<Review> LatestFirst => field ??= store.Read(Implemented);

    /// <summary>The ids after that day's close. Null if no full review had taken effect by then.</summary>
    public IReadOnlySet<string>? On(DateOnly date)
    {
        var inEffect = LatestFirst.Where(review => review.Dates.Effective <= date);
        var runIds = inEffect.Select(review => review.SelectRunId).OfType<int>();
        return Screening.ScreenedOut(runIds.Select(OfRun).OfType<Screening>());
    }

    private List<Review> Implemented(PortalDb db) =>
        [
            .. db
                .Reviews.Where(review => review.IndexId == index.Id && review.Stage == ReviewStage.Implemented)
                .AsEnumerable()
                .OrderByDescending(review => review.Dates.Effective)
                .ThenByDescending(review => review.Id),
        ];

    private Screening? OfRun(int runId)
    {
        if (!byRunId.TryGetValue(runId, out var screening))
        {
            var hash = store.Read(db => db.Runs.Single(run => run.Id == runId).RuleBookHash);
            var selection = store.Read(db => Calculations.JournalOf(db, runId).Review);
            screening = selection is { Decisions.Count: > 0 }
                ? Screening.Of(ruleBooks.Version(index, hash), selection)
                : null;
            byRunId[runId] = screening;
        }

        return screening;
    }
}
