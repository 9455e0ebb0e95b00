using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace IndexPortal.Operations.Storage;

/// <summary>Creates the database, or brings it up to this version.</summary>
public sealed class Migrator(Store store)
{
    /// <param name="mayCreate">
    /// Whether a new database may be made. A command that works on a portal's data passes false, since to it an empty
    /// database is a mistake.
    /// </param>
    /// <param name="alone">More to set up, while no other node is starting.</param>
    public void Migrate(bool mayCreate = true, Action? alone = null) =>
        store.Explaining(() =>
        {
            store.Dialect.RequireClient();
            using var db = store.Open();
            EnsureExists(db, mayCreate);
            Upgrade(db, mayCreate, alone);
        });

    private void EnsureExists(PortalDb db, bool mayCreate)
    {
        if (store.IsShared)
        {
            Demand.That(
                !File.Exists(store.Home.Database),
                $"{store.Home} has a database of its own, but the settings name a server. "
                    + "Give another --home, or take out the Database settings."
            );
        }

        var creator = db.GetService<IRelationalDatabaseCreator>();
        var exists = store.IsShared ? creator.Exists() : File.Exists(store.Home.Database);
        if (!exists)
        {
            RequireNew(mayCreate);
            Create(creator);
        }
    }

    private void Upgrade(PortalDb db, bool mayCreate, Action? alone)
    {
        // SQL Server's claim lasts as long as this connection.
        db.Database.OpenConnection();

        // The claim writes, and nothing may change in a database that is refused. So it is checked first.
        CheckAppliedMigrations(db, mayCreate);
        using var claim = store.Dialect.Claim(db);

        // Another node may have migrated it while this one waited for the claim.
        var applied = CheckAppliedMigrations(db, mayCreate);
        if (db.Database.GetMigrations().Except(applied).Any())
        {
            db.Database.Migrate();
        }

        db.Database.ExecuteSqlRaw(store.Dialect.AuditTriggers);
        alone?.Invoke();
    }

    /// <summary>
    /// Gives the migrations that the database has had. Refuses one that is too new, or empty when it should not be.
    /// </summary>
    private List<string> CheckAppliedMigrations(PortalDb db, bool mayCreate)
    {
        var applied = db.Database.GetAppliedMigrations().ToList();
        var unknown = applied.Except(db.Database.GetMigrations());
        Demand.That(
            !unknown.Any(),
            $"{store.Dialect.Name} was written by a newer version of IndexPortal. "
                + "Run that version, or restore a backup from before it."
        );
        if (applied.Count == 0)
        {
            RequireNew(mayCreate);
        }

        return applied;
    }

    /// <summary>
    /// Refuses unless a new portal may be made here. A home that has served a portal must not start a new one because
    /// its database was lost or a setting forgotten.
    /// </summary>
    private void RequireNew(bool mayCreate)
    {
        Demand.That(
            !File.Exists(store.Home.AuditAnchor),
            $"{store.Dialect.Name} is missing or empty, but {store.Home} has served a portal. "
                + "Check the Database settings, or restore a backup. To start afresh, give another --home."
        );
        Demand.That(mayCreate, $"{store.Home} is not the home of a portal: it has no database. Give the right --home.");
    }

    private void Create(IRelationalDatabaseCreator creator)
    {
        Home.CreatePrivate(store.Home.Folder);
        if (!store.IsShared)
        {
            // To SQLite an empty file is an empty database, and its other files get this one's permissions.
            File.Open(store.Home.Database, FileMode.OpenOrCreate).Dispose();
            Home.MakePrivate(store.Home.Database);
            return;
        }

        try
        {
            creator.Create();
        }
        catch (DbException) when (creator.Exists())
        {
            // Another node was quicker.
        }
    }
}
