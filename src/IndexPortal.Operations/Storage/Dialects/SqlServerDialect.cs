using System.Globalization;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace IndexPortal.Operations.Storage.Dialects;

/// <summary>A database on a SQL Server.</summary>
internal sealed class SqlServerDialect(DatabaseSettings settings) : Dialect
{
    public const string Provider = "Microsoft.EntityFrameworkCore.SqlServer";
    public const string Trigger = "Audit_AppendOnly";

    /// <summary>The collation that compares text exactly. The default would take the ids "a" and "A" for one.</summary>
    public const string Collation = "Latin1_General_100_BIN2";

    internal const string ClaimSql =
        "EXEC sp_getapplock @Resource = N'IndexPortal start', @LockMode = N'Exclusive', "
        + "@LockOwner = N'Session', @LockTimeout = -1;";
    internal const string ReleaseSql =
        "EXEC sp_releaseapplock @Resource = N'IndexPortal start', @LockOwner = N'Session';";
    internal const string SnapshotSql =
        "SELECT is_read_committed_snapshot_on AS Value FROM sys.databases WHERE database_id = DB_ID()";

    /// <summary>An error of this class or a higher one ends the connection.</summary>
    private const byte FatalClass = 20;

    public override string Name => $"The SQL Server database {Connection.InitialCatalog} on {Connection.DataSource}";

    public override bool IsWellFormed =>
        IsReadableAnd(() => Connection is { DataSource.Length: > 0, InitialCatalog.Length: > 0 });

    public override string AuditTriggers =>
        $"CREATE OR ALTER TRIGGER [{Trigger}] ON [Audit] INSTEAD OF UPDATE, DELETE AS THROW 50000, N'{AppendOnly}', 1;";

    private SqlConnectionStringBuilder Connection => new(settings.ConnectionString);

    /// <summary>
    /// Names the application in a connection string that names none. EF Core would otherwise add a name for its own
    /// connections alone, and the client keeps a pool for each different string.
    /// </summary>
    public static string WithApplicationName(string connectionString)
    {
        var connection = new SqlConnectionStringBuilder(connectionString);
        if (!connection.ShouldSerialize("Application Name"))
        {
            connection.ApplicationName = "IndexPortal";
        }

        return connection.ConnectionString;
    }

    public override DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder) =>
        builder.UseSqlServer(settings.PooledConnectionString(), sql =>
            sql.MigrationsAssembly("IndexPortal.Migrations.SqlServer")
                .CommandTimeout(settings.TimeoutSeconds)
                .EnableRetryOnFailure(Retries, LongestRetry, errorNumbersToAdd: null)
        );

    /// <summary>
    /// Requires cultures, which the client needs for the server's code pages. The program runs without them. The
    /// environment can switch them on before the start, but the client only looks at the program's own switch, so that
    /// is set too.
    /// </summary>
    public override void RequireClient()
    {
        Demand.That(
            CultureInfo.GetCultures(CultureTypes.SpecificCultures).Length > 1,
            "SQL Server's client needs ICU. Set DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=false in the environment."
        );
        AppContext.SetSwitch("System.Globalization.Invariant", isEnabled: false);
    }

    /// <summary>
    /// Claims the database, provided that its readers take no locks. A change may read on a second connection, which
    /// would otherwise wait for the first for ever.
    /// </summary>
    public override IDisposable Claim(PortalDb db)
    {
        Demand.That(
            db.Database.SqlQueryRaw<bool>(SnapshotSql).Single(),
            $"{Name} makes readers wait for writers. Run ALTER DATABASE CURRENT SET READ_COMMITTED_SNAPSHOT ON in it."
        );
        db.Database.ExecuteSqlRaw(ClaimSql);
        return new SessionClaim(db);
    }

    protected override Trouble? TroubleOf(Exception error) =>
        error switch
        {
            SqlException answer => TroubleOfAnswer(answer),

            // A full log is retried too. It is then explained as what it is, from the inner error.
            RetryLimitExceededException { InnerException: SqlException { Number: Errors.LogFull } } => null,
            RetryLimitExceededException => Trouble.Unreachable,
            _ => null,
        };

    private static Trouble? TroubleOfAnswer(SqlException answer) =>
        answer.Number switch
        {
            Errors.NoSpaceForPage or Errors.FilegroupFull or Errors.LogFull => Trouble.Full,
            Errors.WrongPage or Errors.DiskError or Errors.InconsistentPage => Trouble.Damaged,
            Errors.LockTimeout => Trouble.Locked,
            Errors.DeniedOnObject or Errors.DeniedInDatabase or Errors.ReadOnly => Trouble.Denied,
            Errors.CannotOpenDatabase or Errors.LoginFailed => Trouble.Denied,
            Errors.ClientTimeout => Trouble.Unreachable,
            _ => answer.Class >= FatalClass ? Trouble.Unreachable : null,
        };

    /// <summary>The start-up lock, which the context's session holds.</summary>
    private sealed class SessionClaim(PortalDb db) : IDisposable
    {
        public void Dispose() => db.Database.ExecuteSqlRaw(ReleaseSql);
    }

    /// <summary>SQL Server's error numbers.</summary>
    private static class Errors
    {
        public const int ClientTimeout = -2;
        public const int DeniedOnObject = 229;
        public const int DeniedInDatabase = 262;
        public const int WrongPage = 605;
        public const int DiskError = 823;
        public const int InconsistentPage = 824;
        public const int NoSpaceForPage = 1101;
        public const int FilegroupFull = 1105;
        public const int LockTimeout = 1222;
        public const int ReadOnly = 3906;
        public const int CannotOpenDatabase = 4060;
        public const int LogFull = 9002;
        public const int LoginFailed = 18456;
    }
}
