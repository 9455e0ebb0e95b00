using System.Globalization;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace IndexPortal.Operations.Storage.Dialects;

internal sealed class SqlServerDialect(DatabaseSettings settings) : Dialect
{
    public const string Provider = "Microsoft.EntityFrameworkCore.SqlServer";
    public const string Trigger = "Audit_AppendOnly";

    /// <summary>Its default would take the ids "a" and "A" for one.</summary>
    public const string Collation = "Latin1_General_100_BIN2";

    internal const string ClaimSql =
        "EXEC sp_getapplock @Resource = N'IndexPortal start', @LockMode = N'Exclusive', @LockOwner = N'Session', @LockTimeout = -1;";
    internal const string ReleaseSql =
        "EXEC sp_releaseapplock @Resource = N'IndexPortal start', @LockOwner = N'Session';";
    internal const string SnapshotSql =
        "SELECT is_read_committed_snapshot_on AS Value FROM sys.databases WHERE database_id = DB_ID()";

    public override string Name => $"The SQL Server database {Connection.InitialCatalog} on {Connection.DataSource}";

    public override bool IsWellFormed =>
        Holds(() => Connection is { DataSource.Length: > 0, InitialCatalog.Length: > 0 });

    public override string AuditTriggers =>
        $"CREATE OR ALTER TRIGGER [{Trigger}] ON [Audit] INSTEAD OF UPDATE, DELETE AS THROW 50000, N'{AppendOnly}', 1;";

    private SqlConnectionStringBuilder Connection => new(settings.ConnectionString);

    public override DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder) =>
        builder.UseSqlServer(settings.ConnectionString, sql =>
            sql.MigrationsAssembly("IndexPortal.Migrations.SqlServer")
                .CommandTimeout(settings.TimeoutSeconds)
                .EnableRetryOnFailure(Retries, LongestRetry, null)
        );

    /// <summary>
    /// The program runs without cultures, which the client needs for the server's code pages. The environment can switch them on before the start,
    /// but the client only looks at the program's own switch.
    /// </summary>
    public override void RequireClient()
    {
        Demand.That(
            CultureInfo.GetCultures(CultureTypes.SpecificCultures).Length > 1,
            "SQL Server's client needs ICU. Set DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=false in the environment."
        );
        AppContext.SetSwitch("System.Globalization.Invariant", false);
    }

    /// <summary>A change may read on a second connection, which would wait for the first for ever if readers took locks.</summary>
    public override void Claim(PortalDb db)
    {
        Demand.That(
            db.Database.SqlQueryRaw<bool>(SnapshotSql).Single(),
            $"{Name} makes readers wait for writers. Run ALTER DATABASE CURRENT SET READ_COMMITTED_SNAPSHOT ON in it."
        );
        db.Database.ExecuteSqlRaw(ClaimSql);
    }

    public override void Release(PortalDb db) => db.Database.ExecuteSqlRaw(ReleaseSql);

    protected override Trouble? TroubleOf(Exception error) =>
        error switch
        {
            SqlException { Number: 1101 or 1105 or 9002 } => Trouble.Full,
            SqlException { Number: 605 or 823 or 824 } => Trouble.Damaged,
            SqlException { Number: 1222 } => Trouble.Locked,
            SqlException { Number: 229 or 262 or 3906 or 4060 or 18456 } => Trouble.Denied,
            SqlException { Number: -2 }
            or SqlException { Class: >= 20 }
            or RetryLimitExceededException { InnerException: not SqlException { Number: 9002 } } => Trouble.Unreachable,
            _ => null,
        };
}
