using System.Diagnostics;
using Npgsql;

namespace IndexPortal.Operations.Storage.Dialects;

/// <summary>
/// The lock that lets one node start at a time. It belongs to a transaction that stays open on a connection of its
/// own. A session's lock would not do: between transactions, a pooler such as PgBouncer lends the session to others.
/// </summary>
internal sealed class PostgreSqlStartLock(NpgsqlConnection connection) : IDisposable
{
    /// <summary>Tries the lock, and keeps the server from ending its transaction for being idle.</summary>
    private const string TrySql =
        "SET LOCAL idle_in_transaction_session_timeout = 0; "
        + "SELECT pg_try_advisory_xact_lock(hashtext('IndexPortal start'))";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private NpgsqlTransaction? transaction;

    /// <summary>
    /// Takes the lock. It tries again and again instead of queueing, because nodes in a queue would hold the pooler's
    /// connections, which the node with the lock needs for its work.
    /// </summary>
    /// <returns>The lock, which is held until it is disposed of; null if the time ran out.</returns>
    public static PostgreSqlStartLock? Take(string connectionString, TimeSpan patience)
    {
        var unpooled = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, Multiplexing = false };
        var startLock = new PostgreSqlStartLock(new NpgsqlConnection(unpooled.ConnectionString));
        var isHeld = false;
        try
        {
            isHeld = startLock.KeepTrying(patience);
            return isHeld ? startLock : null;
        }
        finally
        {
            if (!isHeld)
            {
                startLock.Dispose();
            }
        }
    }

    public void Dispose()
    {
        transaction?.Dispose();
        connection.Dispose();
    }

    private bool KeepTrying(TimeSpan patience)
    {
        connection.Open();
        var started = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(started) < patience)
        {
            transaction = connection.BeginTransaction();
            using var command = new NpgsqlCommand(TrySql, connection, transaction);
            if (command.ExecuteScalar() is true)
            {
                return true;
            }

            transaction.Rollback();
            Thread.Sleep(Pause);
        }

        return false;
    }
}
