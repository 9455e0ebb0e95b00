using IndexPortal.Engine;
using IndexPortal.Operations.Audit;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Storage;

/// <summary>Someone else changed the same record first. Nothing of this change was stored.</summary>
public sealed class ConflictException() : Exception("Someone else changed this at the same moment, so nothing was saved. Look at it again.");

/// <summary>The database. Each call is one unit of work, on a context of its own.</summary>
public sealed class Store
{
    /// <summary>
    /// Have the database itself refuse to change the audit log. They are set at each start, because a migration that rebuilds a table drops its triggers.
    /// INSERT OR REPLACE removes a row without firing a delete trigger, hence the third.
    /// </summary>
    private const string AuditTriggers = """
        CREATE TRIGGER IF NOT EXISTS "Audit_NoUpdate" BEFORE UPDATE ON "Audit"
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        CREATE TRIGGER IF NOT EXISTS "Audit_NoDelete" BEFORE DELETE ON "Audit"
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        CREATE TRIGGER IF NOT EXISTS "Audit_NoReplace" BEFORE INSERT ON "Audit" WHEN EXISTS (SELECT 1 FROM "Audit" WHERE "Number" = NEW."Number")
        BEGIN SELECT RAISE(ABORT, 'The audit log is append-only.'); END;
        """;

    private readonly DbContextOptions<PortalDb> options;
    private readonly Lock writing = new();
    private readonly Pulse pulse;

    public Store(Home home, Pulse pulse)
    {
        (Home, this.pulse) = (home, pulse);
        options = Configure(new DbContextOptionsBuilder<PortalDb>(), home.Database).Options;
    }

    /// <summary>After each commit of an audited change, which may have made work due.</summary>
    internal event Action? Changed;

    public Home Home { get; }

    /// <summary>Creates the database or brings it up to this version.</summary>
    public void Migrate()
    {
        try
        {
            Directory.CreateDirectory(Home.Folder);
            using var db = Open();
            if (db.Database.GetAppliedMigrations().Except(db.Database.GetMigrations()).Any())
            {
                throw new RefusalException($"{Home.Database} was written by a newer version of IndexPortal. Run that version.");
            }

            // Migrating takes a lock that a killed process would leave behind, so it is only done when there is something to do.
            if (db.Database.GetPendingMigrations().Any())
            {
                db.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS \"__EFMigrationsLock\"; PRAGMA journal_mode = WAL;");
                db.Database.Migrate();
            }

            db.Database.ExecuteSqlRaw(AuditTriggers);
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"The database {Home.Database} cannot be opened: {error.Message}");
        }
    }

    internal static DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder, string path) => builder.UseSqlite(
        new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 120 }.ToString(), sqlite => sqlite.MigrationsAssembly("IndexPortal.Migrations.Sqlite"));

    internal PortalDb Open() => new(options);

    internal T Read<T>(Func<PortalDb, T> query)
    {
        using var db = Open();
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return query(db);
    }

    /// <summary>Commits all of the change, or none of it.</summary>
    internal T Write<T>(Func<PortalDb, T> change) => Write(change, quietly: false);

    internal void Write(Action<PortalDb> change) => Write(Returning(change), quietly: false);

    /// <summary>For live levels, which have a signal of their own: caches and open pages are not told.</summary>
    internal void WriteQuietly(Action<PortalDb> change) => Write(Returning(change), quietly: true);

    private static Func<PortalDb, bool> Returning(Action<PortalDb> change) => db =>
    {
        change(db);
        return true;
    };

    private T Write<T>(Func<PortalDb, T> change, bool quietly)
    {
        T result;
        AuditEntry? head;

        // SQLite has one writer and makes the others poll; queueing here is quicker.
        lock (writing)
        {
            using var db = Open();
            using var transaction = db.Database.BeginTransaction();
            try
            {
                result = change(db);
                db.SaveChanges();
            }
            catch (DbUpdateConcurrencyException)
            {
                throw new ConflictException();
            }

            transaction.Commit();
            if (!quietly)
            {
                pulse.Tick();
            }

            head = db.Audit.Local.MaxBy(entry => entry.Number);
            if (head is not null)
            {
                AuditChain.Anchor(db, Home, head);
            }
        }

        if (head is not null)
        {
            Changed?.Invoke();
        }

        return result;
    }
}
