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
            ChangedTable.Fx => changes.FindAll(Replaces),
            ChangedTable.Actions => changes.FindAll(change =>
                Replaces(change) || Discretionary.Contains(change.Key.Field)
            ),
            _ => changes,
        };
        var subjects = edits.DistinctBy(change => change.Key.Subject).Count();
        return subjects <= (table == ChangedTable.Fx ? MostFilledIn : MostSubjects) ? edits : [];
    }

    /// <summary>How far those closes of the day are from the ones before, added up.</summary>
    private static double Distance(MarketData market, List<DataChange> changes, DateOnly day) =>
        changes.Sum(change =>
            market.Find(change.Key.Subject)?.Prices is { } prices && prices.RowOn(day) is var row and > 0
                ? Math.Abs(Math.Log(prices.Close(row) / prices.Close(row - 1)))
                : 0
        );

    private bool Replaces(DataChange change) => change.Was is not null || byHand.Contains(change.Key);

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
            return untouchedThere > changes.Count;
        }

        var isWholeFile = untouchedThere == 0 && changes.Count > MostFilledIn;
        return untouched.Count > changes.Count && !(isWholeFile && IsMend(changes, day));
    }

    /// <summary>True if the closes that are replaced had moved further than the new ones, or not at all.</summary>
    private bool IsMend(List<DataChange> changes, DateOnly day)
    {
        var old = Distance(before, changes, day);
        return old == 0 || old > Distance(after, changes, day);
    }
}
