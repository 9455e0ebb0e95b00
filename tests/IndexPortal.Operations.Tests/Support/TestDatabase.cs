using IndexPortal.Operations.Storage;
using IndexPortal.Tests;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace IndexPortal.Operations.Tests.Support;

/// <summary>
/// An empty database for one test. It is SQLite, unless INDEXPORTAL_TEST_POSTGRESQL or INDEXPORTAL_TEST_SQLSERVER has
/// the connection string of a user who may create databases. For PostgreSQL, "own" starts a server for the run.
/// </summary>
internal sealed class TestDatabase : IDisposable
{
    private static readonly string GivenPostgreSql = Environment.GetEnvironmentVariable("INDEXPORTAL_TEST_POSTGRESQL");
    private static readonly string GivenSqlServer = Environment.GetEnvironmentVariable("INDEXPORTAL_TEST_SQLSERVER");
    private static readonly Lazy<PostgreSqlServer> Own = new(() => new PostgreSqlServer());

    /// <summary>Migrating is slower than copying.</summary>
    private static readonly Lazy<byte[]> SqliteTemplate = new(() =>
    {
        var home = new Home(Directory.CreateTempSubdirectory("indexportal-").FullName);
        Disconnect(Migrate(home, new PortalSettings()));
        var bytes = File.ReadAllBytes(home.Database);
        Directory.Delete(home.Folder, recursive: true);
        return bytes;
    });

    private static readonly Lazy<string> PostgreSqlTemplate = new(() =>
    {
        const string Name = "indexportal_test_template";
        OnPostgreSql($"DROP DATABASE IF EXISTS {Name}");
        var settings = new PortalSettings
        {
            Database = { Provider = DatabaseProvider.PostgreSql, ConnectionString = WithDatabase(Name) },
        };
        Disconnect(Migrate(new Home(Path.GetTempPath()), settings));
        return Name;
    });

    private readonly string name = $"indexportal_test_{Guid.NewGuid():N}";
    private readonly Store store;

    public TestDatabase(Home home, PortalSettings settings, DatabaseProvider provider)
    {
        Provider = provider;
        settings.Database.Provider = provider;
        switch (provider)
        {
            case DatabaseProvider.PostgreSql:
                OnPostgreSql($"CREATE DATABASE {name} TEMPLATE {PostgreSqlTemplate.Value}");
                settings.Database.ConnectionString = WithDatabase(name);
                break;
            case DatabaseProvider.SqlServer:
                settings.Database.ConnectionString = new SqlConnectionStringBuilder(GivenSqlServer)
                {
                    InitialCatalog = name,
                }.ToString();
                Migrate(home, settings);
                break;
            default:
                File.WriteAllBytes(home.Database, SqliteTemplate.Value);
                break;
        }

        store = new Store(home, settings, new Pulse(), []);
    }

    public static DatabaseProvider Chosen { get; } = Choose();

    /// <summary>For tests of several nodes.</summary>
    public static DatabaseProvider Shared => Chosen == DatabaseProvider.Sqlite ? DatabaseProvider.PostgreSql : Chosen;

    public static bool HasServer => Chosen != DatabaseProvider.Sqlite || PostgreSqlServer.Programs is not null;

    public DatabaseProvider Provider { get; }

    private static string PostgreSql =>
        GivenPostgreSql is null or "" or "own" ? Own.Value.ConnectionTo("postgres") : GivenPostgreSql;

    public string DropAuditTriggers =>
        Provider switch
        {
            DatabaseProvider.PostgreSql => "DROP TRIGGER \"Audit_AppendOnly\" ON \"Audit\"",
            DatabaseProvider.SqlServer => "DROP TRIGGER Audit_AppendOnly",
            _ => "DROP TRIGGER Audit_NoUpdate; DROP TRIGGER Audit_NoDelete;",
        };

    public static void Disconnect(Store store)
    {
        using var db = store.Open();
        switch (db.Database.GetDbConnection())
        {
            case SqliteConnection sqlite:
                SqliteConnection.ClearPool(sqlite);
                break;
            case NpgsqlConnection postgreSql:
                NpgsqlConnection.ClearPool(postgreSql);
                break;
            case SqlConnection sqlServer:
                SqlConnection.ClearPool(sqlServer);
                break;
        }
    }

    public void Dispose()
    {
        Disconnect(store);
        if (Provider == DatabaseProvider.PostgreSql)
        {
            OnPostgreSql($"DROP DATABASE {name} WITH (FORCE)");
        }
        else if (Provider == DatabaseProvider.SqlServer)
        {
            using var db = store.Open();
            db.Database.EnsureDeleted();
        }
    }

    private static DatabaseProvider Choose()
    {
        if (!string.IsNullOrEmpty(GivenSqlServer))
        {
            return DatabaseProvider.SqlServer;
        }

        return string.IsNullOrEmpty(GivenPostgreSql) ? DatabaseProvider.Sqlite : DatabaseProvider.PostgreSql;
    }

    private static Store Migrate(Home home, PortalSettings settings)
    {
        var store = new Store(home, settings, new Pulse(), []);
        new Migrator(store).Migrate();
        return store;
    }

    private static string WithDatabase(string name) =>
        new NpgsqlConnectionStringBuilder(PostgreSql) { Database = name }.ToString();

    private static void OnPostgreSql(string sql)
    {
        using var connection = new NpgsqlConnection(PostgreSql);
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}

/// <summary>A test of several nodes, which needs a database server.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ServerFactAttribute : FactAttribute
{
    public ServerFactAttribute() => Skip = TestDatabase.HasServer ? null : PostgreSqlServer.Missing;
}
