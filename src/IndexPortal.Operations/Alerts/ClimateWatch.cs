using System.Collections.Concurrent;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>
/// Gives early warnings between reviews, for each index that has climate targets or claims a label. They are worked
/// out again only after a run or a delivery.
/// </summary>
public sealed class ClimateWatch(RuleBooks ruleBooks, Markets markets)
{
    private readonly ConcurrentDictionary<string, (Basis Basis, List<OpsTask> Tasks)> knownByIndex = new();

    internal List<OpsTask> Tasks(PortalDb db, IEnumerable<IndexRecord> indices)
    {
        var watched = indices.Where(index => HasClimateRules(index) && IsBackFilled(index)).ToList();
        if (watched.Count == 0)
        {
            return [];
        }

        var version = Markets.LatestVersion(db);
        return [.. watched.SelectMany(index => TasksOf(db, index, version))];
    }

    private List<OpsTask> TasksOf(PortalDb db, IndexRecord index, int version)
    {
        var basis = new Basis(index.HeadRunId, version, index.RuleBookHash);
        if (knownByIndex.TryGetValue(index.Id, out var known) && known.Basis == basis)
        {
            return known.Tasks;
        }

        var tasks = new ClimateWarnings(db, ruleBooks, index, markets.At(version)).Tasks();
        knownByIndex[index.Id] = (basis, tasks);
        return tasks;
    }

    private bool HasClimateRules(IndexRecord index)
    {
        var rules = ruleBooks.Of(index);
        return rules.HasClimateTargets || rules.Label.Claim is not null;
    }

    /// <summary>
    /// Whether the back-fill is over. Nobody can act on a back-tested day that later ones have overtaken.
    /// </summary>
    private bool IsBackFilled(IndexRecord index)
    {
        if (index.ClosedThrough is not { } closed)
        {
            return false;
        }

        var calendar = ruleBooks.Of(index).CalendarFor(market: null);
        return calendar.Next(closed) > index.BackFillThrough;
    }

    /// <summary>What an index's warnings were worked out from.</summary>
    private sealed record Basis(int? HeadRunId, int DataVersion, string RuleBookHash);
}
