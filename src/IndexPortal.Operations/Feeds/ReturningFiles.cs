using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Finds the files that were taken before and must be taken again, because the feed has delivered something else
/// under their name since. The vendor has then gone back to the earlier content.
/// </summary>
/// <param name="feed">An arrival of the feed, which says what its files are known by.</param>
internal sealed class ReturningFiles(PortalDb db, Arrival feed)
{
    /// <summary>Each such file, with the id of the delivery that had something else under its name.</summary>
    public Dictionary<DeliveredFile, int> Among(IEnumerable<DeliveredFile> taken)
    {
        var withdrawn = new WithdrawnData(db);
        var undecided = taken.Where(file => withdrawn.WithdrawnWith(file) is null).ToHashSet();
        var returning = new Dictionary<DeliveredFile, int>();
        var applied = db.Deliveries.Where(delivery => delivery.Version != null);
        var latestFirst = applied.OrderByDescending(delivery => delivery.Version).AsEnumerable();
        foreach (var delivery in latestFirst.TakeWhile(_ => undecided.Count > 0))
        {
            var byHash = delivery.Contents.Files.ToLookup(file => file.Hash);
            undecided.RemoveWhere(file => byHash[file.Hash].Any(earlier => IsSame(file, earlier)));
            if (delivery.Source != feed.Source)
            {
                continue;
            }

            var names = delivery.Contents.Files.Select(file => file.Name).ToHashSet();
            foreach (var file in undecided.Where(file => names.Contains(file.Name)).ToList())
            {
                returning.Add(file, delivery.Id);
                undecided.Remove(file);
            }
        }

        return returning;
    }

    /// <summary>Whether a file is an earlier one, which may have been moved to a subfolder since.</summary>
    private bool IsSame(DeliveredFile file, DeliveredFile earlier)
    {
        var identity = feed.Identity(earlier);
        var atTop = file with { Name = Path.GetFileName(file.Name) };
        return identity == feed.Identity(file) || identity == feed.Identity(atTop);
    }
}
