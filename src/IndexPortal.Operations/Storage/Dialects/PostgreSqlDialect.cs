using System.Data.Common;
using System.Net.Sockets;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;

namespace IndexPortal.Operations.Storage.Dialects;

internal sealed class PostgreSqlDialect(DatabaseSettings settings) : Dialect
{
    private const string StartLock = "(hashtext('IndexPortal start'))";

    public override string Name => $"The PostgreSQL database {Connection.Database} on {Connection.Host}";

    public override bool IsWellFormed => Holds(() => Connection is { Host.Length: > 0, Database.Length: > 0 });

    public override string AuditTriggers =>
        $"""
            CREATE OR REPLACE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE EXCEPTION '{AppendOnly}'; END $$;
            CREATE OR REPLACE TRIGGER "Audit_AppendOnly" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Audit" FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
            """;

    private NpgsqlConnectionStringBuilder Connection => new(settings.ConnectionString);

    public override DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder) =>
        builder
            .AddInterceptors(StorableText.Instance)
            .UseNpgsql(settings.ConnectionString, npgsql =>
                npgsql
                    .MigrationsAssembly("IndexPortal.Migrations.PostgreSql")
                    .CommandTimeout(settings.TimeoutSeconds)
                    .EnableRetryOnFailure(Retries, LongestRetry, null)
            );

    public override void Claim(PortalDb db) => db.Database.ExecuteSqlRaw($"SELECT pg_advisory_lock{StartLock}");

    public override void Release(PortalDb db) => db.Database.ExecuteSqlRaw($"SELECT pg_advisory_unlock{StartLock}");

    protected override Trouble? TroubleOf(Exception error) =>
        error switch
        {
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } => Trouble.Full,
            PostgresException { SqlState: PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted } =>
                Trouble.Damaged,
            PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable } => Trouble.Locked,
            PostgresException
            {
                SqlState: ['2', '8', ..]
                    or PostgresErrorCodes.InsufficientPrivilege
                    or PostgresErrorCodes.InvalidCatalogName
                    or PostgresErrorCodes.ReadOnlySqlTransaction
            } => Trouble.Denied,
            PostgresException { IsTransient: false } => null,
            NpgsqlException or SocketException => Trouble.Unreachable,
            _ => null,
        };

    /// <summary>PostgreSQL alone refuses text with a NUL or half a surrogate pair, and vendors' files and visitors can have either.</summary>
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
                if (
                    parameter.Value is string text
                    && (
                        text.Contains('\0', StringComparison.Ordinal)
                        || text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
                    )
                )
                {
                    parameter.Value = Packed.WellFormed(text);
                }
            }

            return result;
        }
    }
}
