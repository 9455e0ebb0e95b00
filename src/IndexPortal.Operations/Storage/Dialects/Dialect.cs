using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Storage.Dialects;

/// <summary>All that differs between the databases, apart from their migrations.</summary>
internal abstract class Dialect
{
    /// <summary>With EF Core's back-off, about 25 seconds: enough for a server to restart.</summary>
    protected const int Retries = 6;

    protected const string AppendOnly = "The audit log is append-only.";

    protected static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(8);

    protected enum Trouble
    {
        Full,
        Locked,
        Damaged,
        Denied,
        Unreachable,
    }

    /// <summary>For messages. It has no secret.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the connection string can be read, and names a database.</summary>
    public abstract bool IsWellFormed { get; }

    /// <summary>Has the database itself refuse to change the audit log. It is run at each start, because a migration that rebuilds a table drops its triggers.</summary>
    public abstract string AuditTriggers { get; }

    public static Dialect Of(DatabaseSettings settings, Home home) =>
        settings.Provider switch
        {
            DatabaseProvider.PostgreSql => new PostgreSqlDialect(settings),
            DatabaseProvider.SqlServer => new SqlServerDialect(settings),
            _ => new SqliteDialect(settings, home),
        };

    public abstract DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder);

    /// <summary>Before the first connection.</summary>
    public virtual void RequireClient() { }

    /// <summary>Gets the database ready for migrating, and keeps other nodes from doing the same until this connection ends.</summary>
    public abstract void Claim(PortalDb db);

    public virtual void Release(PortalDb db) { }

    /// <summary>The cause and the remedy; null for a fault that is ours.</summary>
    public string? Explain(Exception error) =>
        TroubleOf(error) switch
        {
            Trouble.Full => StorageException.FullDisk(Name),
            Trouble.Locked =>
                $"{Name} has been locked by another program for too long. Nothing was saved or lost. Close that program, and try again.",
            Trouble.Damaged =>
                $"{Name} is damaged ({error.GetBaseException().Message.TrimEnd('.')}). It has been left as it is. Keep a copy of it, and restore the last backup.",
            Trouble.Denied =>
                $"{Name} cannot be used: {error.GetBaseException().Message.TrimEnd('.')}. Check the settings and the permissions.",
            Trouble.Unreachable =>
                $"{Name} does not answer: {error.GetBaseException().Message.TrimEnd('.')}. Check that it runs, and the Database settings.",
            _ => error.InnerException is { } inner ? Explain(inner) : null,
        };

    protected abstract Trouble? TroubleOf(Exception error);

    protected static bool Holds(Func<bool> reading)
    {
        try
        {
            return reading();
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            return false;
        }
    }
}
