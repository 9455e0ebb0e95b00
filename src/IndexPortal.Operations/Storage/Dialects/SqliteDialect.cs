using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using static SQLitePCL.raw;

namespace IndexPortal.Operations.Storage.Dialects;

/// <summary>The embedded database: one SQLite file in the home, which only one node can use.</summary>
internal sealed class SqliteDialect(DatabaseSettings settings, Home home) : Dialect
{
    /// <summary>A disk with less free space than this counts as full.</summary>
    private const int LeastFreeBytes = 1024 * 1024;

    public override string Name => home.Database;

    public override bool IsWellFormed => true;

    /// <summary>
    /// The triggers that guard the audit log. The third is needed because INSERT OR REPLACE removes a row without
    /// firing a delete trigger.
    /// </summary>
    public override string AuditTriggers =>
        $"""
            CREATE TRIGGER IF NOT EXISTS "Audit_NoUpdate" BEFORE UPDATE ON "Audit"
            BEGIN SELECT RAISE(ABORT, '{AppendOnly}'); END;
            CREATE TRIGGER IF NOT EXISTS "Audit_NoDelete" BEFORE DELETE ON "Audit"
            BEGIN SELECT RAISE(ABORT, '{AppendOnly}'); END;
            CREATE TRIGGER IF NOT EXISTS "Audit_NoReplace" BEFORE INSERT ON "Audit"
            WHEN EXISTS (SELECT 1 FROM "Audit" WHERE "Number" = NEW."Number")
            BEGIN SELECT RAISE(ABORT, '{AppendOnly}'); END;
            """;

    public override DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder)
    {
        var address = new SqliteConnectionStringBuilder
        {
            DataSource = home.Database,
            DefaultTimeout = settings.TimeoutSeconds,
        };
        return builder.UseSqlite(address.ToString(), sqlite =>
            sqlite.MigrationsAssembly("IndexPortal.Migrations.Sqlite")
        );
    }

    /// <summary>
    /// Drops EF Core's lock for migrations, and turns on the write-ahead log. That lock is a table, which a killed
    /// process leaves behind, and the home's own lock keeps others out.
    /// </summary>
    public override IDisposable? Claim(PortalDb db)
    {
        db.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS \"__EFMigrationsLock\"; PRAGMA journal_mode = WAL;");
        return null;
    }

    protected override Trouble? TroubleOf(Exception error)
    {
        if (StorageException.IsFullDisk(error))
        {
            return Trouble.Full;
        }

        if (error is not SqliteException answer)
        {
            return null;
        }

        return answer.SqliteErrorCode switch
        {
            SQLITE_FULL => Trouble.Full,

            // A full disk can also show as an I/O error, when the write-ahead log's index cannot grow.
            SQLITE_IOERR when new DriveInfo(home.Folder).AvailableFreeSpace < LeastFreeBytes => Trouble.Full,
            SQLITE_BUSY or SQLITE_LOCKED => Trouble.Locked,
            SQLITE_CORRUPT or SQLITE_NOTADB => Trouble.Damaged,
            SQLITE_CANTOPEN or SQLITE_READONLY or SQLITE_PERM or SQLITE_IOERR => Trouble.Denied,
            _ => null,
        };
    }
}
