using IndexPortal.Engine;
using IndexPortal.Engine.Market;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Tells an edit from a vendor's file: an edit changes a few values and leaves the rest.</summary>
/// <param name="byHand">The values whose last change was by hand.</param>
internal sealed class Edits(MarketData before, MarketData after, HashSet<DataKey> byHand)
{
    /// <summary>A delivery that changes more subjects than this in one table is a vendor's file.</summary>
    private const int MostSubjects = 10;

    /// <summary>More new closes or changed rates than this are the rest of a file that came in parts.</summary>
    private const int MostFilledIn = 2;

    /// <summary>The events that count as edits even when they are new, since entering one is a judgement.</summary>
    private static readonly string[] Discretionary =
    [
        ActionType.Removal.Name(),
        ActionType.Bid.Name(),
        ActionType.Suspension.Name(),
    ];

    /// <summary>Those of one table's changes that are edits.</summary>
    public List<DataChange> Among(ChangedTable table, List<DataChange> changes)
    {
        if (table == ChangedTable.Prices)
        {
            var days = changes.GroupBy(change => change.Key.Date.GetValueOrDefault());
            return [.. days.Where(day => AreEditsOfCloses([.. day], day.Key)).SelectMany(day => day)];
        }

        var edits = table switch
        {
            ChangedTable.Fx or ChangedTable.Interest => changes.FindAll(Replaces),

            // A parent's level plays no part in any close.
            ChangedTable.Levels => [],

            // A whole matrix has one subject, its model, so here it is the values that must be few.
            ChangedTable.Covariances => changes.Count <= MostSubjects ? changes.FindAll(Replaces) : [],
            ChangedTable.Actions => changes.FindAll(change => Replaces(change) || IsDiscretionary(change)),
            _ => changes,
        };
        var subjects = edits.DistinctBy(change => change.Key.Subject).Count();
        var most = table == ChangedTable.Fx ? MostFilledIn : MostSubjects;
        return subjects <= most ? edits : [];
    }

    private static bool IsDiscretionary(DataChange change) => Discretionary.Contains(change.Key.Field);

    /// <summary>How far those closes of the day are from the ones before, added up.</summary>
    private static double Distance(MarketData market, List<DataChange> changes, DateOnly day) =>
        changes.Sum(change => Move(market, change.Key.Subject, day));

    /// <summary>
    /// The size of a security's move into its close of the day, as a logarithm; 0 if it has no close before.
    /// </summary>
    private static double Move(MarketData market, string id, DateOnly day)
    {
        if (market.Find(id)?.Prices is not { } prices)
        {
            return 0;
        }

        var row = prices.RowOn(day);
        return row > 0 ? Math.Abs(Math.Log(prices.Close(row) / prices.Close(row - 1))) : 0;
    }

    /// <summary>Whether a change replaces a value, or brings back one that was taken away by hand.</summary>
    private bool Replaces(DataChange change) => change.Was is not null || byHand.Contains(change.Key);

    /// <summary>
    /// Whether the changes to one day's closes are few, both in themselves and beside the closes that stay.
    /// </summary>
    private bool AreEditsOfCloses(List<DataChange> changes, DateOnly day)
    {
        var filledIn = changes.Count(change => change.Was is null);
        if (changes.Count > MostSubjects || filledIn > MostFilledIn)
        {
            return false;
        }

        var changed = changes.Select(change => change.Key.Subject).ToHashSet();
        var exchanges = changed.Select(id => before.Find(id)?.ExchangeOn(day)).ToHashSet();
        var untouched = before
            .Securities.Where(security => security.Prices.HasClose(day) && !changed.Contains(security.Id))
            .ToList();
        var untouchedThere = untouched.Count(security => exchanges.Contains(security.ExchangeOn(day)));
        if (filledIn == changes.Count)
        {
            // New closes are edits if they fill a small gap in what their exchanges have delivered.
            return untouchedThere > changes.Count;
        }

        if (untouched.Count <= changes.Count)
        {
            return false;
        }

        // A small exchange's whole file, sent again with more likely closes, is the vendor's mend.
        var isWholeFile = untouchedThere == 0 && changes.Count > MostFilledIn;
        var isVendorsMend = isWholeFile && IsMend(changes, day);
        return !isVendorsMend;
    }

    /// <summary>Whether the closes that are replaced had moved further than the new ones, or not at all.</summary>
    private bool IsMend(List<DataChange> changes, DateOnly day)
    {
        var old = Distance(before, changes, day);
        return old == 0 || old > Distance(after, changes, day);
    }
}
