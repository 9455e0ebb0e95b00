using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Nodes;

/// <summary>One node's claim to a piece of work, until a time by the real clock.</summary>
internal sealed class Lease
{
    public required string Name { get; init; }

    public required string Holder { get; init; }

    public DateTime Until { get; init; }
}

/// <summary>
/// Lets one node at a time do a piece of work, and another take over when it falls silent. A lease only spares work
/// being done twice. No result depends on one: a commit checks for itself that it is still wanted.
/// </summary>
public sealed class Leases(Store store, Clock clock)
{
    /// <summary>Takes a lease, and says whether it could. It cannot while another holds it.</summary>
    /// <param name="from">The holder that it may be taken from before its time.</param>
    internal bool Take(string name, string? from, string holder, TimeSpan span)
    {
        try
        {
            return store.WriteAside(turn: null, db =>
                TakeOver(db, name, from, holder, span) || Create(db, name, holder, span)
            );
        }
        catch (DbUpdateException)
        {
            // Another node made it in the same moment.
            return false;
        }
    }

    /// <summary>
    /// Takes a lease that exists and has expired or is held by <paramref name="from"/>, and says whether it could.
    /// Within a change, this also keeps others from taking it until that change is committed.
    /// </summary>
    internal bool TakeOver(PortalDb db, string name, string? from, string holder, TimeSpan span)
    {
        var now = clock.RealUtcNow;
        var until = now + span;
        var available = db.Leases.Where(lease => lease.Name == name && (lease.Holder == from || lease.Until <= now));
        var taken = available.ExecuteUpdate(update =>
            update.SetProperty(lease => lease.Holder, holder).SetProperty(lease => lease.Until, until)
        );
        return taken == 1;
    }

    internal void Release(string name, string holder) =>
        store.WriteAside(turn: null, db =>
            db.Leases.Where(lease => lease.Name == name && lease.Holder == holder).ExecuteDelete()
        );

    /// <summary>Drops the leases whose holders have fallen silent, and says whether there were any.</summary>
    internal bool DropExpired()
    {
        var now = clock.RealUtcNow;
        if (!store.Read(db => db.Leases.Any(lease => lease.Until <= now)))
        {
            return false;
        }

        var dropped = store.WriteAside(turn: null, db => db.Leases.Where(lease => lease.Until <= now).ExecuteDelete());
        return dropped > 0;
    }

    /// <summary>
    /// Drops every lease. At a start on a database that no other node can have, every holder is gone.
    /// </summary>
    internal void DropAll() => store.WriteAside(turn: null, db => db.Leases.ExecuteDelete());

    /// <summary>Makes a lease, unless one of that name exists, and says whether it did.</summary>
    private bool Create(PortalDb db, string name, string holder, TimeSpan span)
    {
        if (db.Leases.Any(lease => lease.Name == name))
        {
            return false;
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
    }
}
