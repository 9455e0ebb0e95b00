using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>The lease that makes one worker the publisher of live levels for all the nodes on a database.</summary>
internal sealed class LiveLease(Store store, Leases leases, Node node)
{
    private const string Name = "live levels";

    /// <summary>
    /// How many cycles it lasts. It outlasts one and not two, so that one at most is missed when its holder dies.
    /// </summary>
    private const double LengthInCycles = 1.5;

    private static readonly TimeSpan Length = LiveBoard.Interval * LengthInCycles;

    /// <summary>Takes the lease, or renews it. A portal of one process needs none.</summary>
    /// <returns>False if another node publishes, or if this one is no worker.</returns>
    public bool TryTake()
    {
        if (!store.IsShared)
        {
            return true;
        }

        return node.Works && leases.Take(Name, from: node.Id, holder: node.Id, Length);
    }

    /// <summary>
    /// Checks, in the transaction that stores a cycle, that this node may still publish it, and keeps the lease from
    /// others until the commit. A node that stalled for so long that another took over must not publish after it.
    /// </summary>
    /// <exception cref="ConflictException">If another node has the lease, or has stored a later cycle.</exception>
    public void RequireUntilCommit(PortalDb db, DateTime cycleTime)
    {
        var isOurs = leases.TakeOver(db, Name, from: node.Id, holder: node.Id, Length);
        if (!isOurs || db.LiveEditions.Any(edition => edition.Time > cycleTime))
        {
            throw new ConflictException();
        }
    }

    public void Release() => leases.Release(Name, node.Id);
}
