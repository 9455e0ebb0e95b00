using Hangfire;
using Hangfire.InMemory;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Hangfire.SqlServer;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;
using Microsoft.Data.SqlClient;

namespace IndexPortal.App.Hosting;

/// <summary>
/// Sets up Hangfire, which runs the jobs. Its queue is on the database server that the settings name, or in memory
/// with SQLite. Nothing is lost with the queue, because the reconciler refills it.
/// </summary>
internal static class JobHosting
{
    /// <summary>
    /// The workers beyond one for each processor. They can wait on slow feeds while the rest calculate.
    /// </summary>
    private const int SpareWorkers = 2;

    private static readonly int Workers = Math.Clamp(Environment.ProcessorCount + SpareWorkers, min: 4, max: 20);

    /// <summary>
    /// How long a job that is under way may go on once the portal is told to stop. One that takes longer is done again
    /// after the next start.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(20);

    public static IServiceCollection AddJobs(this IServiceCollection services, DatabaseSettings database, Node node)
    {
        services.AddHangfire(hangfire => hangfire.UseStorage(StorageFor(database)));
        if (node.Works)
        {
            services.AddHangfireServer(server =>
            {
                server.WorkerCount = Workers;
                server.ShutdownTimeout = Grace;
            });
        }

        return services;
    }

    private static JobStorage StorageFor(DatabaseSettings database) =>
        database.Provider switch
        {
            DatabaseProvider.PostgreSql => OnPostgreSql(database.PooledConnectionString()),
            DatabaseProvider.SqlServer => OnSqlServer(database.PooledConnectionString()),
            _ => new InMemoryStorage(new InMemoryStorageOptions { MaxExpirationTime = TimeSpan.FromHours(12) }),
        };

    /// <summary>
    /// The queue on PostgreSQL. Its long polling stays off: that holds a connection for each idle worker, from a second
    /// pool, and hears nothing through PgBouncer. A job that this node queues wakes one of its workers anyway.
    /// </summary>
    private static PostgreSqlStorage OnPostgreSql(string connection)
    {
        var options = new PostgreSqlStorageOptions
        {
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = TimeSpan.FromMinutes(5),
            QueuePollInterval = TimeSpan.FromSeconds(2),
        };
        return new PostgreSqlStorage(new NpgsqlConnectionFactory(connection, options), options);
    }

    private static SqlServerStorage OnSqlServer(string connection) =>
        new(connection, new SqlServerStorageOptions { SqlClientFactory = SqlClientFactory.Instance });
}
