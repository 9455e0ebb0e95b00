using System.Data.Common;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Storage.Dialects;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace IndexPortal.Operations.Storage;

/// <summary>
/// The database. Each call is one unit of work, on a context of its own. Changes are made one at a time across all nodes,
/// so what a change has read still holds when it commits, on every database.
/// </summary>
public sealed class Store
{
    private readonly PooledDbContextFactory<PortalDb> contexts;
    private readonly Lock writing = new();
    private readonly Pulse pulse;

    public Store(Home home, PortalSettings settings, Pulse pulse, IEnumerable<IInterceptor> interceptors)
    {
        (Home, this.pulse, Dialect, IsShared) = (
            home,
            pulse,
            Dialect.Of(settings.Database, home),
            settings.Database.Provider != DatabaseProvider.Sqlite
        );
        contexts = new(
            Dialect.Configure(new DbContextOptionsBuilder<PortalDb>()).AddInterceptors(interceptors).Options,
            poolSize: 32
        );
    }

    public Home Home { get; }

    /// <summary>Whether other nodes can be working on it.</summary>
    public bool IsShared { get; }

    internal Dialect Dialect { get; }

    internal PortalDb Open() => contexts.CreateDbContext();

    internal T Read<T>(Func<PortalDb, T> query) =>
        Explaining(() =>
        {
            using var db = Open();
            db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
            return query(db);
        });

    /// <summary>Commits all of the change, or none of it. If a server drops the connection before the commit, the change is run again from its start.</summary>
    internal T Write<T>(Func<PortalDb, T> change) => Write(change, Channel.Data, Channel.Data);

    internal void Write(Action<PortalDb> change) => Write(Returning(change));

    /// <summary>Caches and open pages are not told.</summary>
    internal void WriteQuietly(Action<PortalDb> change, Channel? signal = null) =>
        Write(Returning(change), Channel.Data, signal);

    /// <summary>Quietly, and on a server without waiting for ordinary changes.</summary>
    /// <param name="turn">Null for a change of which each statement is safe by itself.</param>
    internal T WriteAside<T>(Channel? turn, Func<PortalDb, T> change) => Write(change, turn, null);

    /// <summary>Turns the database's own errors into ones that say what to do. Within a change they pass, so that it can be tried again.</summary>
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

    private static Func<PortalDb, bool> Returning(Action<PortalDb> change) =>
        db =>
        {
            change(db);
            return true;
        };

    private T Write<T>(Func<PortalDb, T> change, Channel? turn, Channel? signal) =>
        Explaining(() =>
        {
            // Queueing here is quicker than polling SQLite, and on a server it holds no connection.
            lock (IsShared && turn != Channel.Data ? new Lock() : writing)
            {
                using var outer = Open();
                var (result, signals, head) = outer
                    .Database.CreateExecutionStrategy()
                    .Execute(() => Commit(change, turn, signal));
                signals.ForEach(raised => pulse.Observe(raised));
                AuditChain.Anchor(this, head);
                return result;
            }
        });

    private (T Result, List<Signal> Signals, AuditEntry? Head) Commit<T>(
        Func<PortalDb, T> change,
        Channel? turn,
        Channel? signal
    )
    {
        using var db = Open();
        using var transaction = db.Database.BeginTransaction();
        if (IsShared && turn is { } row)
        {
            db.Signals.Where(stored => stored.Channel == row)
                .ExecuteUpdate(stored => stored.SetProperty(same => same.Count, same => same.Count));
        }

        var saved = 0;
        db.SavedChanges += (_, saving) => saved += saving.EntitiesSavedCount;
        try
        {
            var result = change(db);
            var head = db.Audit.Local.MaxBy(entry => entry.Number);
            var signals =
                signal is { } channel && (saved > 0 || db.ChangeTracker.HasChanges())
                    ? Raise(db, channel, head is null ? channel : Channel.Audit)
                    : [];
            db.SaveChanges();

            // Before the commit as well as after it, so that nothing cached earlier outlives it even for a moment.
            if (signals is [{ Channel: Channel.Data }, ..])
            {
                pulse.Tick();
            }

            Commit(transaction);
            return (result, signals, head);
        }
        catch (DbUpdateConcurrencyException)
        {
            throw new ConflictException();
        }
    }

    private static List<Signal> Raise(PortalDb db, Channel one, Channel other)
    {
        List<Signal> signals =
        [
            .. db
                .Signals.Where(stored => stored.Channel == one || stored.Channel == other)
                .AsEnumerable()
                .OrderBy(stored => stored.Channel),
        ];
        signals.ForEach(stored => stored.Count++);
        return signals;
    }

    /// <summary>A commit whose answer was lost is never repeated: it may have been made.</summary>
    private void Commit(IDbContextTransaction transaction)
    {
        try
        {
            transaction.Commit();
        }
        catch (Exception error) when (IsShared && error is DbException or InvalidOperationException or TimeoutException)
        {
            throw new StorageException(
                $"{Dialect.Name} did not confirm this change, so it may or may not be saved. Look before you repeat it.",
                error
            )
            {
                IsUncertain = true,
            };
        }
    }
}
