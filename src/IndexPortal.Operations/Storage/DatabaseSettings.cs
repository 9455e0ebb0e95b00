using IndexPortal.Operations.Storage.Dialects;

namespace IndexPortal.Operations.Storage;

public enum DatabaseProvider
{
    Sqlite,
    PostgreSql,
    SqlServer,
}

/// <summary>Where the data and Hangfire's queue are.</summary>
public sealed class DatabaseSettings
{
    public DatabaseProvider Provider { get; set; }

    /// <summary>For a server. SQLite's file is in the home.</summary>
    public string ConnectionString { get; set; } = "";

    /// <summary>How long one statement may take, its wait for a lock included.</summary>
    public int TimeoutSeconds { get; set; } = 120;

    /// <summary>A node's work goes to another once it has been silent for this long.</summary>
    public int TakeOverSeconds { get; set; } = 30;

    internal string? Fault() =>
        !Enum.IsDefined(Provider) ? "Provider must be Sqlite, PostgreSql or SqlServer"
        : Provider == DatabaseProvider.Sqlite && ConnectionString.Length > 0
            ? "a ConnectionString needs the Provider PostgreSql or SqlServer"
        : Provider != DatabaseProvider.Sqlite && !Dialect.Of(this, new Home("")).IsWellFormed
            ? $"{Provider} needs a ConnectionString in its own syntax, which names the server and the database"
        : TimeoutSeconds is < 1 or > 3600 || TakeOverSeconds is < 3 or > 3600
            ? "TimeoutSeconds must be from 1 to 3600, and TakeOverSeconds from 3 to 3600"
        : null;
}
