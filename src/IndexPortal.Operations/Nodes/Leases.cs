using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Nodes;

/// <summary>A piece of work that is taken, until a time.</summary>
internal sealed class Lease
{
    public required string Name { get; init; }

    public required string Holder { get; init; }

    public DateTime Until { get; init; }
}

/// <summary>
/// Lets one node at a time do a piece of work, and another take over when it falls silent. A lease spares work being done twice.
/// No result depends on one: a commit checks for itself that it is still wanted.
/// </summary>
public sealed class Leases(Store store, Clock clock)
{
    /// <summary>False if another holds it.</summary>
    /// <param name="from">The holder that it may be taken from before its time.</param>
    internal bool Take(string name, string? from, string holder, TimeSpan span)
    {
        try
        {
            return store.WriteAside(null, db =>
            {
                var isTaken = TakeOver(db, name, from, holder, span);
                if (isTaken || db.Leases.Any(lease => lease.Name == name))
                {
                    return isTaken;
                }

                db.Leases.Add(
                    new Lease
                    {
                        Name = name,
                        Holder = holder,
                        Until = clock.RealUtcNow + span,
                    }
                );
                return true;
            });
        }
        catch (DbUpdateException)
        {
            // Another node made it in the same moment.
            return false;
        }
    }

    /// <summary>Within a change, this also keeps others from taking it until that change is committed.</summary>
    internal bool TakeOver(PortalDb db, string name, string? from, string holder, TimeSpan span)
    {
        var (now, until) = (clock.RealUtcNow, clock.RealUtcNow + span);
        return db.Leases.Where(lease => lease.Name == name && (lease.Holder == from || lease.Until <= now))
                .ExecuteUpdate(lease =>
                    lease.SetProperty(taken => taken.Holder, holder).SetProperty(taken => taken.Until, until)
                ) == 1;
    }

    internal void Release(string name, string holder) =>
        store.WriteAside(null, db =>
            db.Leases.Where(lease => lease.Name == name && lease.Holder == holder).ExecuteDelete()
        );

    /// <summary>True if any holder had fallen silent.</summary>
    internal bool DropExpired()
    {
        var now = clock.RealUtcNow;
        return store.Read(db => db.Leases.Any(lease => lease.Until <= now))
            && store.WriteAside(null, db => db.Leases.Where(lease => lease.Until <= now).ExecuteDelete()) > 0;
    }

    /// <summary>At a start on a database that no other node can have: every holder is gone.</summary>
    internal void DropAll() => store.WriteAside(null, db => db.Leases.ExecuteDelete());
}
