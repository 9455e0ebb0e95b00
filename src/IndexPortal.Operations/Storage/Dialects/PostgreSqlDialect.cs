using System.Data.Common;
using System.Net.Sockets;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace IndexPortal.Operations.Storage.Dialects;

/// <summary>A database on a PostgreSQL server.</summary>
internal sealed class PostgreSqlDialect(DatabaseSettings settings) : Dialect
{
    /// <summary>The class of the error codes that say that a sign-in was refused.</summary>
    private const string InvalidAuthorization = "28";

    public override string Name => $"The PostgreSQL database {Connection.Database} on {Connection.Host}";

    public override bool IsWellFormed => IsReadableAnd(() => Connection is { Host.Length: > 0, Database.Length: > 0 });

    public override string AuditTriggers =>
        $"""
            CREATE OR REPLACE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql
            AS $$ BEGIN RAISE EXCEPTION '{AppendOnly}'; END $$;
            CREATE OR REPLACE TRIGGER "Audit_AppendOnly" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Audit"
            FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
            """;

    private NpgsqlConnectionStringBuilder Connection => new(settings.ConnectionString);

    public override DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder) =>
        builder
            .AddInterceptors(StorableText.Instance)
            .UseNpgsql(settings.PooledConnectionString(), npgsql =>
                npgsql
                    .MigrationsAssembly("IndexPortal.Migrations.PostgreSql")
                    .CommandTimeout(settings.TimeoutSeconds)
                    .EnableRetryOnFailure(Retries, LongestRetry, errorCodesToAdd: null)
            );

    public override IDisposable Claim(PortalDb db) =>
        PostgreSqlStartLock.Take(settings.ConnectionString, TimeSpan.FromSeconds(settings.TimeoutSeconds))
        ?? throw new StorageException(
            $"{Name} has been held for {settings.TimeoutSeconds} s by another node that is starting. "
                + "Start this one again when that one is ready, or raise IndexPortal:Database:TimeoutSeconds."
        );

    protected override Trouble? TroubleOf(Exception error) =>
        error switch
        {
            PostgresException answer => TroubleOfAnswer(answer),
            NpgsqlException or SocketException => Trouble.Unreachable,
            _ => null,
        };

    /// <summary>The trouble behind an error that the server itself has sent.</summary>
    private static Trouble? TroubleOfAnswer(PostgresException answer)
    {
        if (answer.SqlState.StartsWith(InvalidAuthorization, StringComparison.Ordinal))
        {
            return Trouble.Denied;
        }

        return answer.SqlState switch
        {
            PostgresErrorCodes.DiskFull => Trouble.Full,
            PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted => Trouble.Damaged,
            PostgresErrorCodes.LockNotAvailable => Trouble.Locked,
            PostgresErrorCodes.InsufficientPrivilege
            or PostgresErrorCodes.InvalidCatalogName
            or PostgresErrorCodes.ReadOnlySqlTransaction => Trouble.Denied,
            _ => answer.IsTransient ? Trouble.Unreachable : null,
        };
    }

    /// <summary>
    /// Mends the text in each command's parameters. PostgreSQL alone refuses text with a NUL or half a surrogate pair,
    /// and vendors' files and visitors can have either.
    /// </summary>
    private sealed class StorableText : DbCommandInterceptor
    {
        public static StorableText Instance { get; } = new();

        public override InterceptionResult<DbDataReader> ReaderExecuting(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<DbDataReader> result
        ) => Mend(command, result);

        public override InterceptionResult<int> NonQueryExecuting(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<int> result
        ) => Mend(command, result);

        public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<DbDataReader> result,
            CancellationToken cancellationToken = default
        ) => new(Mend(command, result));

        private static T Mend<T>(DbCommand command, T result)
        {
            foreach (DbParameter parameter in command.Parameters)
            {
                if (parameter.Value is string text && HasNulOrSurrogate(text))
                {
                    parameter.Value = Packed.WellFormed(text);
                }
            }

            return result;
        }

        private static bool HasNulOrSurrogate(string text) =>
            text.Contains('\0', StringComparison.Ordinal) || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF');
    }
}
