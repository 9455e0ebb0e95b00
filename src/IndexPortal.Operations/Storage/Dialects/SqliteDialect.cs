using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Storage.Dialects;

internal sealed class SqliteDialect(DatabaseSettings settings, Home home) : Dialect
{
    public override string Name => home.Database;

    public override bool IsWellFormed => true;

    /// <summary>INSERT OR REPLACE removes a row without firing a delete trigger, hence the third.</summary>
    public override string AuditTriggers =>
        $"""
            CREATE TRIGGER IF NOT EXISTS "Audit_NoUpdate" BEFORE UPDATE ON "Audit"
            BEGIN SELECT RAISE(ABORT, '{AppendOnly}'); END;
            CREATE TRIGGER IF NOT EXISTS "Audit_NoDelete" BEFORE DELETE ON "Audit"
            BEGIN SELECT RAISE(ABORT, '{AppendOnly}'); END;
            CREATE TRIGGER IF NOT EXISTS "Audit_NoReplace" BEFORE INSERT ON "Audit" WHEN EXISTS (SELECT 1 FROM "Audit" WHERE "Number" = NEW."Number")
            BEGIN SELECT RAISE(ABORT, '{AppendOnly}'); END;
            """;

    public override DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder) =>
        builder.UseSqlite(
            new SqliteConnectionStringBuilder
            {
                DataSource = home.Database,
                DefaultTimeout = settings.TimeoutSeconds,
            }.ToString(),
            sqlite => sqlite.MigrationsAssembly("IndexPortal.Migrations.Sqlite")
        );

    /// <summary>The home's lock keeps others out. EF Core's own is a table, which a killed process leaves behind.</summary>
    public override void Claim(PortalDb db) =>
        db.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS \"__EFMigrationsLock\"; PRAGMA journal_mode = WAL;");

    /// <summary>A full disk can also show as an I/O error, when the write-ahead log's index cannot grow.</summary>
    protected override Trouble? TroubleOf(Exception error) =>
        StorageException.IsFullDisk(error)
            ? Trouble.Full
            : (error as SqliteException)?.SqliteErrorCode switch
            {
                SQLitePCL.raw.SQLITE_FULL => Trouble.Full,
                SQLitePCL.raw.SQLITE_IOERR when new DriveInfo(home.Folder).AvailableFreeSpace < 1 << 20 => Trouble.Full,
                SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED => Trouble.Locked,
                SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_NOTADB => Trouble.Damaged,
                SQLitePCL.raw.SQLITE_CANTOPEN
                or SQLitePCL.raw.SQLITE_READONLY
                or SQLitePCL.raw.SQLITE_PERM
                or SQLitePCL.raw.SQLITE_IOERR => Trouble.Denied,
                _ => null,
            };
}
