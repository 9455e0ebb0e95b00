using IndexPortal.Operations.Storage.Dialects;

namespace IndexPortal.Operations.Storage;

/// <summary>The kinds of database that a portal can keep its data in.</summary>
public enum DatabaseProvider
{
    Sqlite,
    PostgreSql,
    SqlServer,
}

/// <summary>Where the data and Hangfire's queue are.</summary>
public sealed class DatabaseSettings
{
    private const int MostSeconds = 3600;
    private const int LeastTakeOverSeconds = 3;

    public DatabaseProvider Provider { get; set; }

    /// <summary>How to reach a database server. SQLite needs none, since its file is in the home.</summary>
    public string ConnectionString { get; set; } = "";

    /// <summary>How long one statement may take, its wait for a lock included.</summary>
    public int TimeoutSeconds { get; set; } = 120;

    /// <summary>A node's work goes to another once it has been silent for this long.</summary>
    public int TakeOverSeconds { get; set; } = 30;

    /// <summary>The connection string with which the data and the queue of jobs share one pool.</summary>
    public string PooledConnectionString() =>
        Provider == DatabaseProvider.SqlServer
            ? SqlServerDialect.WithApplicationName(ConnectionString)
            : ConnectionString;

    /// <summary>The first mistake in these settings; null if there is none.</summary>
    internal string? Fault()
    {
        if (!Enum.IsDefined(Provider))
        {
            return "Provider must be Sqlite, PostgreSql or SqlServer";
        }

        if (Provider == DatabaseProvider.Sqlite && ConnectionString.Length > 0)
        {
            return "a ConnectionString needs the Provider PostgreSql or SqlServer";
        }

        if (Provider != DatabaseProvider.Sqlite && !Dialect.Of(this, new Home("")).IsWellFormed)
        {
            return $"{Provider} needs a ConnectionString in its own syntax, which names the server and the database";
        }

        if (TimeoutSeconds is < 1 or > MostSeconds || TakeOverSeconds is < LeastTakeOverSeconds or > MostSeconds)
        {
            return $"TimeoutSeconds must be from 1 to {MostSeconds}, "
                + $"and TakeOverSeconds from {LeastTakeOverSeconds} to {MostSeconds}";
        }

        return null;
    }
}
