using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Deliveries;

/// <summary>A delivery's rows without some that would have brought withdrawn values back.</summary>
/// <param name="Notice">Which values are left out, and how to get them back.</param>
internal sealed record ReducedRows(MarketTables Rows, string Notice);

/// <summary>Keeps data that was withdrawn or rejected from coming back with a later delivery.</summary>
internal sealed class WithdrawnData
{
    private readonly List<GoneDelivery> goneDeliveries = [];
    private readonly List<GoneValue> goneValues = [];

    public WithdrawnData(PortalDb db)
    {
        foreach (var withdrawal in Withdrawal.InForce(db.Withdrawals.ToList()))
        {
            var recordedIn = db.DeliveryId(withdrawal.Version);
            if (withdrawal.Part.Values is { } values)
            {
                goneValues.AddRange(values.Select(value => new GoneValue(value, recordedIn)));
            }
            else
            {
                var target = db.Deliveries.Single(delivery => delivery.Version == withdrawal.Target);
                goneDeliveries.Add(new GoneDelivery(target, recordedIn));
            }
        }
    }

    /// <summary>Refuses the very files of a delivery that was withdrawn whole.</summary>
    public void RefuseSameFiles(Arrival arrival)
    {
        foreach (var (delivery, recordedIn) in goneDeliveries)
        {
            Demand.That(
                !HasSameFiles(arrival, delivery),
                $"These are the files of delivery {delivery.Id}, which was withdrawn. {Remedy([recordedIn])}"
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
    /// The rows without the withdrawn values that they would bring back; null if they bring none back.
    /// </summary>
    /// <param name="with">The market as it would be with all of the rows.</param>
    public ReducedRows? LeaveOut(MarketTables rows, MarketData before, MarketData with)
    {
        var byKey = goneValues.ToLookup(gone => gone.Withdrawn.Key);
        var returning = new List<GoneValue>();
        var descriptions = new List<string>();
        foreach (var change in TableChanges.InTablesOf(byKey.Select(same => same.Key), before, with))
        {
            if (byKey.Contains(change.Key) && FindSame(byKey[change.Key], change.Is) is { } gone)
            {
                returning.Add(gone);
                descriptions.Add($"{change.DescribeKey()} ({change.Is ?? "cancelled"})");
            }
        }

        if (returning.Count == 0)
        {
            return null;
        }

        var kept = RowFilter.Without(rows, returning.Select(gone => gone.Withdrawn));
        var remedy = Remedy(returning.Select(gone => gone.RecordedIn).Distinct().Order());
        return new ReducedRows(kept, $"What was withdrawn before is not used: {Words.Some(descriptions)}. {remedy}");
    }

    private static GoneValue? FindSame(IEnumerable<GoneValue> candidates, string? value) =>
        candidates.FirstOrDefault(gone => gone.Withdrawn.Value == value);

    /// <summary>Whether an arrival has the same files as a delivery, under any names, and the same mappings.</summary>
    private static bool HasSameFiles(Arrival arrival, Delivery delivery)
    {
        var hashes = arrival.Files.Select(file => file.Hash).ToHashSet();
        return hashes.Count > 0
            && hashes.SetEquals(delivery.Contents.Files.Select(file => file.Hash))
            && delivery.Contents.Mappings.SequenceEqual(arrival.MappingTexts);
    }

    /// <summary>Says how to get withdrawn data back.</summary>
    /// <param name="recordedIn">The ids of the deliveries that took the data back.</param>
    private static string Remedy(IEnumerable<int> recordedIn)
    {
        var which = string.Join(" or ", recordedIn);
        return $"If it is right after all, withdraw delivery {which}, which took it back.";
    }

    /// <summary>The id of a delivery that had the file and is withdrawn whole; null if there is none.</summary>
    public int? WithdrawnWith(DeliveredFile file)
    {
        var found = goneDeliveries.Find(gone => gone.Delivery.Contents.Files.Any(other => other.Hash == file.Hash));
        return found?.Delivery.Id;
    }

    /// <summary>A delivery that is withdrawn whole, and the id of the delivery that took it back.</summary>
    private sealed record GoneDelivery(Delivery Delivery, int RecordedIn);

    /// <summary>A value that is withdrawn, and the id of the delivery that took it back.</summary>
    private sealed record GoneValue(WithdrawnValue Withdrawn, int RecordedIn);
}
