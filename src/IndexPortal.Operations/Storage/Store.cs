using System.Data.Common;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Storage.Dialects;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace IndexPortal.Operations.Storage;

/// <summary>
/// The database. Each call is one unit of work, on a context of its own. Changes are made one at a time across all
/// nodes, so what a change has read still holds when it commits, on every database.
/// </summary>
public sealed class Store
{
    private const int PooledContexts = 32;

    private readonly PooledDbContextFactory<PortalDb> contexts;
    private readonly Lock writing = new();
    private readonly Pulse pulse;

    public Store(Home home, PortalSettings settings, Pulse pulse, IEnumerable<IInterceptor> interceptors)
    {
        this.pulse = pulse;
        Home = home;
        Dialect = Dialect.Of(settings.Database, home);
        IsShared = settings.Database.Provider != DatabaseProvider.Sqlite;
        var builder = Dialect.Configure(new DbContextOptionsBuilder<PortalDb>()).AddInterceptors(interceptors);
        contexts = new PooledDbContextFactory<PortalDb>(builder.Options, PooledContexts);
    }

    public Home Home { get; }

    /// <summary>Whether the database is on a server, where other nodes can be working on it.</summary>
    public bool IsShared { get; }

    internal Dialect Dialect { get; }

    internal PortalDb Open() => contexts.CreateDbContext();

    /// <summary>
    /// Runs a query outside any transaction. What it gives is not tracked, so changing it stores nothing.
    /// </summary>
    internal T Read<T>(Func<PortalDb, T> query) =>
        Explaining(() =>
        {
            using var db = Open();
            db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
            return query(db);
        });

    /// <summary>
    /// Commits all of the change, or none of it. If a server drops the connection before the commit, the change is run
    /// again from its start.
    /// </summary>
    internal T Write<T>(Func<PortalDb, T> change) => Write(change, turn: Channel.Data, signal: Channel.Data);

    internal void Write(Action<PortalDb> change) => Write(Returning(change));

    /// <summary>Commits a change without telling caches and open pages.</summary>
    /// <param name="signal">The channel that counts this commit, if any does.</param>
    internal void WriteQuietly(Action<PortalDb> change, Channel? signal = null) =>
        Write(Returning(change), turn: Channel.Data, signal);

    /// <summary>Commits a change quietly and, on a server, without waiting for ordinary changes.</summary>
    /// <param name="turn">
    /// The channel whose writers it takes turns with; null if each of its statements is safe by itself.
    /// </param>
    internal T WriteAside<T>(Channel? turn, Func<PortalDb, T> change) => Write(change, turn, signal: null);

    /// <summary>
    /// Does the work, and turns the database's own errors into ones that say what to do. Within a change they pass as
    /// they are, so that the change can be tried again.
    /// </summary>
    internal T Explaining<T>(Func<T> work)
    {
        var isOutermost = ExecutionStrategy.Current is null;
        try
        {
            return work();
        }
        catch (Exception error)
            when (isOutermost && error is not StorageException && Dialect.Explain(error) is { } message)
        {
            throw new StorageException(message, error);
        }
    }

    internal void Explaining(Action work) =>
        Explaining(() =>
        {
            work();
            return true;
        });

    private static Func<PortalDb, bool> Returning(Action<PortalDb> change) =>
        db =>
        {
            change(db);
            return true;
        };

    /// <param name="turn">The channel whose writers this change takes turns with, if any.</param>
    /// <param name="signal">The channel that counts this commit, if any.</param>
    private T Write<T>(Func<PortalDb, T> change, Channel? turn, Channel? signal) =>
        Explaining(() =>
        {
            var isAside = IsShared && turn != Channel.Data;
            if (isAside)
            {
                return CommitAndTell(change, turn, signal);
            }

            // Queueing here is quicker than polling SQLite, and on a server it holds no connection.
            lock (writing)
            {
                return CommitAndTell(change, turn, signal);
            }
        });

    /// <summary>
    /// Commits the change, with retries on a server. Then tells this process, and moves the audit log's anchor.
    /// </summary>
    private T CommitAndTell<T>(Func<PortalDb, T> change, Channel? turn, Channel? signal)
    {
        using var outer = Open();
        var retrying = outer.Database.CreateExecutionStrategy();
        var committed = retrying.Execute(() => Attempt(change, turn, signal));
        foreach (var raised in committed.Signals)
        {
            pulse.Observe(raised);
        }

        AuditChain.Anchor(this, committed.LastEntry);
        return committed.Result;
    }

    /// <summary>Runs the change once, in a transaction of its own, and commits it.</summary>
    private Committed<T> Attempt<T>(Func<PortalDb, T> change, Channel? turn, Channel? signal)
    {
        using var db = Open();
        using var transaction = db.Database.BeginTransaction();
        if (IsShared && turn is { } row)
        {
            WaitForTurn(db, row);
        }

        var savedSoFar = 0;
        db.SavedChanges += (_, saving) => savedSoFar += saving.EntitiesSavedCount;
        try
        {
            var result = change(db);
            var lastEntry = db.Audit.Local.MaxBy(entry => entry.Number);
            List<Signal> signals = [];
            if (signal is { } channel && (savedSoFar > 0 || db.ChangeTracker.HasChanges()))
            {
                signals = Raise(db, channel, isAudited: lastEntry is not null);
            }

            db.SaveChanges();

            // The pulse ticks before the commit as well as after it, so that nothing cached earlier outlives the commit
            // even for a moment.
            if (signals.Exists(raised => raised.Channel == Channel.Data))
            {
                pulse.Tick();
            }

            Commit(transaction);
            return new Committed<T>(result, signals, lastEntry);
        }
        catch (DbUpdateConcurrencyException)
        {
            throw new ConflictException();
        }
    }

    /// <summary>Locks the channel's row until the transaction ends, by an update that changes nothing.</summary>
    private static void WaitForTurn(PortalDb db, Channel row) =>
        db
            .Signals.Where(stored => stored.Channel == row)
            .ExecuteUpdate(stored => stored.SetProperty(same => same.Count, same => same.Count));

    /// <summary>Counts this commit on its channel and, if it has an audit entry, on that of the audit log.</summary>
    private static List<Signal> Raise(PortalDb db, Channel channel, bool isAudited)
    {
        var second = isAudited ? Channel.Audit : channel;
        var signals = db
            .Signals.Where(stored => stored.Channel == channel || stored.Channel == second)
            .AsEnumerable()
            .OrderBy(stored => stored.Channel)
            .ToList();
        foreach (var signal in signals)
        {
            signal.Count++;
        }

        return signals;
    }

    /// <summary>
    /// Commits. If a server's answer is lost, the commit is never repeated, because it may have been made.
    /// </summary>
    private void Commit(IDbContextTransaction transaction)
    {
        try
        {
            transaction.Commit();
        }
        catch (Exception error) when (IsShared && error is DbException or InvalidOperationException or TimeoutException)
        {
            var message =
                $"{Dialect.Name} did not confirm this change, so it may or may not be saved. "
                + "Look before you repeat it.";
            throw new StorageException(message, error) { IsUncertain = true };
        }
    }

    /// <summary>A change that has been committed.</summary>
    /// <param name="Signals">The counts of commits that it raised.</param>
    /// <param name="LastEntry">Its last entry in the audit log, if it has one.</param>
    private sealed record Committed<T>(T Result, List<Signal> Signals, AuditEntry? LastEntry);
}
