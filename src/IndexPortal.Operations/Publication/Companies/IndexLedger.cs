using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Publication.Companies;

/// <summary>What must stay the same for an <see cref="IndexLedger"/> to hold.</summary>
/// <param name="LastSupersededRun">It rises with each correction, of this index or of one that is its parent.</param>
internal sealed record LedgerEdition(int? LastSupersededRun, string RuleBookHash, bool ShowsResearch);

/// <summary>The weights of an index or a parent after one close, by id.</summary>
internal sealed record WeightSheet(DateOnly Date, IReadOnlyDictionary<string, double> Weights)
{
    public static WeightSheet Of(DateOnly date, IEnumerable<Constituent> constituents) =>
        new(date, constituents.ToDictionary(held => string.Intern(held.Id), held => held.Weight));
}

/// <summary>
/// The settled past of one index, by company. Runs are stored by day, so each is read once and then kept through
/// commits. Readers take turns, so a crowd causes that work only once.
/// </summary>
internal sealed class IndexLedger(Store store, string indexId, LedgerEdition edition)
{
    /// <summary>A review can read the parent's members of the trading day after it, so a change reaches back.</summary>
    private const int DaysThatDataReachesBack = 14;

    private readonly Lock turn = new();
    private readonly Dictionary<int, ReviewSheet?> reviews = [];
    private readonly Dictionary<DateOnly, WeightSheet?> weights = [];
    private readonly Dictionary<DateOnly, WeightSheet> parentWeights = [];
    private readonly Dictionary<string, List<Adjustment>> adjustments = [];
    private int parentDataVersion;
    private int lastRunNumber;

    public LedgerEdition Edition => edition;

    /// <summary>The sheet of a review that is in effect, which is read only the first time.</summary>
    public ReviewSheet? Review(int reviewId, Func<ReviewSheet?> read) => Kept(reviews, reviewId, read);

    /// <summary>The weights on a day that is long closed, which are read only the first time.</summary>
    public WeightSheet? Weights(DateOnly date, Func<WeightSheet?> read) => Kept(weights, date, read);

    /// <summary>The same for the parent. A day that it lacks is asked for again, since data may yet come.</summary>
    public WeightSheet? ParentWeights(DateOnly date, Func<WeightSheet?> read)
    {
        lock (turn)
        {
            if (!parentWeights.ContainsKey(date) && read() is { } sheet)
            {
                parentWeights[date] = sheet;
            }

            return parentWeights.GetValueOrDefault(date);
        }
    }

    /// <summary>
    /// Forgets the parent's weights that new data may have changed. They change without a correction.
    /// </summary>
    public void FollowData(PortalDb db)
    {
        lock (turn)
        {
            var version = Markets.LatestVersion(db);
            var from = Markets.ChangesFrom(db, parentDataVersion, version);
            var changed = parentWeights.Keys.Where(date => date.AddDays(DaysThatDataReachesBack) >= from).ToList();
            changed.ForEach(date => parentWeights.Remove(date));
            parentDataVersion = version;
        }
    }

    /// <summary>
    /// The adjustments for those securities' events, each security's in the order in which they were made.
    /// </summary>
    public List<Adjustment> Adjustments(IEnumerable<string> ids)
    {
        lock (turn)
        {
            store.Read(ReadNewCloses);
            return [.. ids.SelectMany(id => adjustments.GetValueOrDefault(id) ?? [])];
        }
    }

    /// <returns>The number of the last run that has been read.</returns>
    private int ReadNewCloses(PortalDb db)
    {
        var readThrough = lastRunNumber;
        var closes =
            from run in db.Runs
            join result in db.RunResults on run.Id equals result.RunId
            where run.IndexId == indexId && !run.IsSuperseded && run.Kind == WorkKind.Close && run.Number > readThrough
            orderby run.Number
            select new { run.Number, result.Journal };
        foreach (var close in closes)
        {
            foreach (var adjustment in Packed.Unpack<Journal>(close.Journal).Adjustments)
            {
                adjustments.TryAdd(adjustment.Id, []);
                adjustments[adjustment.Id].Add(adjustment);
            }

            lastRunNumber = close.Number;
        }

        return lastRunNumber;
    }

    private TValue Kept<TKey, TValue>(Dictionary<TKey, TValue> shelf, TKey key, Func<TValue> read)
        where TKey : notnull
    {
        lock (turn)
        {
            if (!shelf.TryGetValue(key, out var value))
            {
                value = read();
                shelf[key] = value;
            }

            return value;
        }
    }
}
