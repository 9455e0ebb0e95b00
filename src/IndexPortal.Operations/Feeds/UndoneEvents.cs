using IndexPortal.Engine;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Deliveries;

namespace IndexPortal.Operations.Feeds;

/// <summary>
/// Finds the events that a delivery would put back as they were before they were amended or cancelled. That is what an
/// old file does when it is sent again, and only a person can tell it from a vendor who has changed their mind.
/// </summary>
internal static class UndoneEvents
{
    /// <summary>A problem for each such event, which starts with the name of the file to blame.</summary>
    public static List<string> In(DeliveryOutcome outcome, List<FeedFile> files)
    {
        if (outcome.Rows.Actions.Count == 0)
        {
            return [];
        }

        var earlier = outcome.Before.DeliveredActions().ToLookup(SlotOf);
        var delivered = outcome.Rows.Actions.ToLookup(SlotOf);
        var aliases = outcome.Market.DeliveredAliases();
        var problems = new List<string>();
        foreach (var change in DataChanges.Between(outcome.Before, outcome.Market, ChangedTable.Actions))
        {
            var slot = (change.Key.Date, change.Key.Field);
            var rows = delivered[slot].Where(row => MayBeOf(row, change)).ToList();
            var before = earlier[slot].Where(row => MayBeOf(row, change)).ToList();
            var wasThere = change.Was is not null || before.Exists(row => row.Cancelled);
            var isNothingNew = rows.Count > 0 && !rows.Select(Terms).Except(before.Select(Terms)).Any();
            if (wasThere && isNothingNew)
            {
                problems.AddRange(Problems(change, rows[0].Origin, files));
            }
        }

        return problems;

        bool MayBeOf(ActionRow row, DataChange change) =>
            row.Id == change.Key.Subject || aliases.Contains(row.Id) || outcome.Market.Find(row.Id) is null;
    }

    /// <summary>A problem for each file that may have the row which undoes a change.</summary>
    public static IEnumerable<string> Problems(DataChange change, Origin row, List<FeedFile> files) =>
        FilesWith(row, files).Select(file => Problem(file, change));

    private static (DateOnly? Date, string Type) SlotOf(ActionRow row) => (row.Date, row.Type.Name());

    private static ActionRow Terms(ActionRow row) => row with { Origin = default };

    /// <summary>The file that a row came from. A row of an archive names only its entry, so any may have it.</summary>
    private static List<FeedFile> FilesWith(Origin row, List<FeedFile> files)
    {
        var named = files.FindAll(file =>
            file.Data.Any(part => row.File.StartsWith(part.Name, StringComparison.Ordinal))
        );
        var archives = files.FindAll(file => file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase));
        return Array.Find([named, archives], found => found.Count > 0) ?? files;
    }

    private static string Problem(FeedFile file, DataChange change) =>
        $"{file.Data[0].Name} may be an old file, since it undoes a later change: {change}. "
        + "If that is right, upload the file. If not, upload what is still right of it.";
}
