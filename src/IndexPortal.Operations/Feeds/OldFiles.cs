using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>Refuses the files that are older than a value which they would replace.</summary>
/// <param name="suppose">Gives what applying some files would do; null if they would be refused anyway.</param>
internal sealed class OldFiles(Markets markets, Func<int> latestVersion, Func<List<FeedFile>, DeliveryOutcome?> suppose)
{
    /// <summary>
    /// Refuses those of some files that were aside which would undo what has been delivered since they came.
    /// </summary>
    public List<FeedFile> Outdated(List<FeedFile> files)
    {
        if (files.Count == 0 || files.Min(file => file.Version) == latestVersion() || suppose(files) is not { } outcome)
        {
            return [];
        }

        // Both markets come from one trial, or what another feed delivers meanwhile would be laid to these files.
        var now = outcome.Before;
        var then = markets.At(files.Min(file => file.Version));
        var changedSince = DataChanges.Between(then, now).Select(change => change.Key).ToHashSet();
        if (TableChanges.Of(changedSince, now, outcome.Market) is not [var undone, ..])
        {
            return [];
        }

        return Refuse(files, undone, $"a delivery that has changed {undone.DescribeKey()}, and might undo that");
    }

    /// <summary>Refuses those of some backdated files which would replace a value that has been delivered.</summary>
    public List<FeedFile> Superseded(List<FeedFile> files)
    {
        if (files.Count == 0 || suppose(files) is not { } outcome)
        {
            return [];
        }

        var changes = DataChanges.Between(outcome.Before, outcome.Market);
        if (changes.FirstOrDefault(change => change.Was is not null) is not { } undone)
        {
            return [];
        }

        return Refuse(files, undone, $"a file that the feed has had already, and might undo that: {undone}");
    }

    /// <summary>Refuses the files of the change's table or, if none is known to be, all of them.</summary>
    private static List<FeedFile> Refuse(List<FeedFile> files, DataChange change, string newer)
    {
        var ofTable = files.FindAll(file => file.Tables.Any(table => table.Name() == change.Key.Table.Name()));
        return (ofTable.Count > 0 ? ofTable : files).ConvertAll(file =>
            file.Refuse($"{file.Name} is older than {newer}. Upload what is still right of it.", file.DeliveryId)
        );
    }
}
