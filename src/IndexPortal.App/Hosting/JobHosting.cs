using Hangfire;
using Hangfire.InMemory;
using Hangfire.PostgreSql;
using Hangfire.SqlServer;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Hosting;

/// <summary>Hangfire, on the database that the settings name. Nothing is lost with its queue: the reconciler refills it.</summary>
internal static class JobHosting
{
    /// <summary>Two can wait on slow feeds while the others calculate.</summary>
    private static readonly int Workers = Math.Clamp(Environment.ProcessorCount + 2, 4, 20);

    /// <summary>Of a job that is under way when the portal is told to stop. One that takes longer is done again after the next start.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(20);

    public static IServiceCollection AddJobs(this IServiceCollection services, DatabaseSettings database, Node node)
    {
        services.AddHangfire(hangfire =>
            hangfire.UseStorage<JobStorage>(
                database.Provider switch
                {
                    DatabaseProvider.PostgreSql => OnPostgreSql(database.ConnectionString),
                    DatabaseProvider.SqlServer => OnSqlServer(database.ConnectionString),
                    _ => new InMemoryStorage(new InMemoryStorageOptions { MaxExpirationTime = TimeSpan.FromHours(12) }),
                }
            )
        );
        return node.Works
            ? services.AddHangfireServer(server => (server.WorkerCount, server.ShutdownTimeout) = (Workers, Grace))
            : services;
    }

    private static PostgreSqlStorage OnPostgreSql(string connection)
    {
        var options = new PostgreSqlStorageOptions
        {
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromMinutes(5),
            EnableLongPolling = true,
            QueuePollInterval = TimeSpan.FromSeconds(2),
        };
        return new PostgreSqlStorage(
            new Hangfire.PostgreSql.Factories.NpgsqlConnectionFactory(connection, options),
            options
        );
    }

    private static SqlServerStorage OnSqlServer(string connection) =>
        new(
            connection,
            new SqlServerStorageOptions { SqlClientFactory = Microsoft.Data.SqlClient.SqlClientFactory.Instance }
        );
}
