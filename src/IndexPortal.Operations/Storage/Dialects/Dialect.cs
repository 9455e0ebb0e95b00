using Microsoft.EntityFrameworkCore;

namespace IndexPortal.Operations.Storage.Dialects;

/// <summary>All that differs between the databases, apart from their migrations.</summary>
internal abstract class Dialect
{
    /// <summary>
    /// How often a failed call is tried again. With EF Core's back-off that takes about 25 seconds, which is enough for
    /// a server to restart.
    /// </summary>
    protected const int Retries = 6;

    protected const string AppendOnly = "The audit log is append-only.";

    protected static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(8);

    /// <summary>What can be wrong with a database, through no fault of the program.</summary>
    protected enum Trouble
    {
        Full,
        Locked,
        Damaged,
        Denied,
        Unreachable,
    }

    /// <summary>What messages call the database. It holds no secret.</summary>
    public abstract string Name { get; }

    /// <summary>Whether the connection string can be read, and names a database.</summary>
    public abstract bool IsWellFormed { get; }

    /// <summary>
    /// The SQL that has the database itself refuse to change the audit log. It is run at each start, because a
    /// migration that rebuilds a table drops its triggers.
    /// </summary>
    public abstract string AuditTriggers { get; }

    public static Dialect Of(DatabaseSettings settings, Home home) =>
        settings.Provider switch
        {
            DatabaseProvider.PostgreSql => new PostgreSqlDialect(settings),
            DatabaseProvider.SqlServer => new SqlServerDialect(settings),
            _ => new SqliteDialect(settings, home),
        };

    public abstract DbContextOptionsBuilder<PortalDb> Configure(DbContextOptionsBuilder<PortalDb> builder);

    /// <summary>Makes sure, before the first connection, that the database's client can run here.</summary>
    public virtual void RequireClient() { }

    /// <summary>Gets the database ready for migrating, and keeps other nodes from doing the same.</summary>
    /// <param name="db">A context whose connection stays open for as long as the claim is held.</param>
    /// <returns>The claim, which is given up by disposing of it; null if there is nothing to give up.</returns>
    public abstract IDisposable? Claim(PortalDb db);

    /// <summary>Words the cause of an error and its remedy; null if the fault is the program's own.</summary>
    public string? Explain(Exception error)
    {
        if (TroubleOf(error) is { } trouble)
        {
            return Describe(trouble, cause: error.GetBaseException().Message.TrimEnd('.'));
        }

        return error.InnerException is { } inner ? Explain(inner) : null;
    }

    /// <summary>The trouble that an error itself shows, whatever its inner errors; null if it shows none.</summary>
    protected abstract Trouble? TroubleOf(Exception error);

    /// <summary>Makes a test of the connection string, which fails too if the string cannot be read.</summary>
    protected static bool IsReadableAnd(Func<bool> reading)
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

    private string Describe(Trouble trouble, string cause) =>
        trouble switch
        {
            Trouble.Full => StorageException.FullDisk(Name),
            Trouble.Locked => $"{Name} has been locked by another program for too long. Nothing was saved or lost. "
                + "Close that program, and try again.",
            Trouble.Damaged => $"{Name} is damaged ({cause}). It has been left as it is. "
                + "Keep a copy of it, and restore the last backup.",
            Trouble.Denied => $"{Name} cannot be used: {cause}. Check the settings and the permissions.",
            Trouble.Unreachable => $"{Name} does not answer: {cause}. Check that it runs, and the Database settings.",
            _ => throw new ArgumentOutOfRangeException(nameof(trouble)),
        };
}
