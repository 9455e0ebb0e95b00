using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>Keeps data that was withdrawn or rejected from coming back with a later delivery.</summary>
internal sealed class WithdrawnData
{
    private readonly List<(Withdrawal Withdrawal, Delivery Target, int RecordedIn)> inForce = [];

    public WithdrawnData(PortalDb db)
    {
        foreach (var withdrawal in Withdrawal.InForce(db.Withdrawals.ToList()))
        {
            var target = db.Deliveries.Single(delivery => delivery.Version == withdrawal.Target);
            var recordedIn = db.DeliveryId(withdrawal.Version);
            inForce.Add((withdrawal, target, recordedIn));
        }
    }

    /// <summary>Refuses the very files of a delivery that was withdrawn whole.</summary>
    public void RefuseSameFiles(Arrival arrival)
    {
        var hashes = arrival.Files.Select(file => file.Hash).ToHashSet();
        foreach (var (withdrawal, target, recordedIn) in inForce)
        {
            var isSame =
                hashes.Count > 0
                && hashes.SetEquals(target.Contents.Files.Select(file => file.Hash))
                && target.Contents.Mappings.SequenceEqual(arrival.MappingTexts);
            Demand.That(
                withdrawal.Part.Values is not null || !isSame,
                $"These are the files of delivery {target.Id}, which was withdrawn. {Remedy([recordedIn])}"
            );
        }
    }

    /// <summary>
    /// A notice for each file that was in a withdrawn delivery. Some of those files may have been sound, so an upload
    /// can bring them back one by one.
    /// </summary>
    public IEnumerable<string> FilesSentAgain(Arrival arrival) =>
        from file in arrival.Files
        let withdrawnId = WithdrawnWith(file)
        where withdrawnId is not null && file.Name != MarketReader.MappingsFile
        select $"{file.Name} was in delivery {withdrawnId}, which was withdrawn. Load it only if this file was sound.";

    /// <summary>A notice for each file that a feed passes over because it was in a withdrawn delivery.</summary>
    public IEnumerable<string> FilesPassedOver(IEnumerable<DeliveredFile> files) =>
        from file in files
        let withdrawnId = WithdrawnWith(file)
        where withdrawnId is not null
        select $"{file.Name} is not taken again: it was in delivery {withdrawnId}, which was withdrawn. "
            + "If this file was sound, upload it.";

    /// <summary>
    /// The rows without the withdrawn values that they bring back; the same object if there are none.
    /// </summary>
    /// <param name="with">The market as it would be with all of the rows.</param>
    /// <param name="notices">Gets a line for each value that is left out.</param>
    public MarketTables LeaveOut(MarketTables rows, MarketData before, MarketData with, List<string> notices)
    {
        var values = inForce
            .SelectMany(entry => entry.Withdrawal.Part.Values ?? [], (entry, value) => (Value: value, entry.RecordedIn))
            .ToLookup(entry => (entry.Value.Key, entry.Value.Value));
        var returning = values
            .Select(same => same.Key.Key.Table)
            .Distinct()
            .SelectMany(table => DataChanges.Between(before, with, table))
            .SelectMany(
                change => values[(change.Key, change.Is)].Take(1),
                (change, entry) => (Change: change, entry.Value, entry.RecordedIn)
            )
            .ToList();
        if (returning.Count == 0)
        {
            return rows;
        }

        var which = Words.Some(
            returning.Select(entry => $"{entry.Change.DescribeKey()} ({entry.Change.Is ?? "cancelled"})")
        );
        var remedy = Remedy([.. returning.Select(entry => entry.RecordedIn).Distinct().Order()]);
        notices.Add($"What was withdrawn before is not used: {which}. {remedy}");
        return RowFilter.Without(rows, returning.Select(entry => entry.Value));
    }

    /// <param name="recordedIn">The deliveries that took the data back.</param>
    private static string Remedy(int[] recordedIn)
    {
        var which = string.Join(" or ", recordedIn);
        return $"If it is right after all, withdraw delivery {which}, which took it back.";
    }

    /// <summary>The id of a delivery that had the file and is withdrawn whole; null if there is none.</summary>
    private int? WithdrawnWith(DeliveredFile file) =>
        inForce
            .Where(entry => entry.Withdrawal.Part.Values is null)
            .Select(entry => entry.Target)
            .FirstOrDefault(target => target.Contents.Files.Any(other => other.Hash == file.Hash))
            ?.Id;
}
