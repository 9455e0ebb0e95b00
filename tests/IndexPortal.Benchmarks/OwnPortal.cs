using System.Security.Claims;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;
using IndexPortal.Tests;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Benchmarks;

/// <summary>A portal's operations in this process, on a real database, with a clock that is set by hand.</summary>
internal sealed class OwnPortal : TimeProvider, IDisposable
{
    private readonly Scratch scratch = new();
    private readonly PostgreSqlServer server = IsOnPostgreSql ? new PostgreSqlServer(isDurable: true) : null;
    private readonly ServiceProvider services;

    public OwnPortal()
    {
        var settings = server is null
            ? new PortalSettings()
            : new PortalSettings
            {
                Database = { Provider = DatabaseProvider.PostgreSql, ConnectionString = server.ConnectionTo("portal") },
            };
        services = new ServiceCollection()
            .AddSingleton<TimeProvider>(this)
            .AddLogging()
            .AddOperations(new Home(scratch["home"]), settings, (_, _) => null)
            .BuildServiceProvider();
        Get<Migrator>().Migrate();
        var user = new StaffUser
        {
            UserName = "feed",
            Roles = Roles.Operator,
            SecurityStamp = "feed",
        };
        Get<Store>().Write(db => db.Users.Add(user));
        Operator = Gate.Principal(user, "benchmark");
    }

    public static bool IsOnPostgreSql { get; set; }

    public DateTimeOffset Now { get; set; }

    public ClaimsPrincipal Operator { get; }

    public override DateTimeOffset GetUtcNow() => Now;

    public T Get<T>() => services.GetRequiredService<T>();

    /// <summary>Writes a table as a CSV file, for <see cref="Load"/> to load.</summary>
    public void Write(string table, string header, IEnumerable<string> rows) =>
        scratch.Write($"data/{table}.csv", string.Join('\n', rows.Prepend(header)));

    /// <summary>Loads the tables that were written, and launches the rule books.</summary>
    public void Load(IReadOnlyList<RuleBookFile> books)
    {
        var request = new StartRequest(scratch["data"], books, From: null);
        Get<Starter>().LoadAsync(request, CancellationToken.None).GetAwaiter().GetResult();
    }

    /// <summary>Runs the index's jobs until none is due.</summary>
    public void RunDueJobs(string indexId)
    {
        bool ranOne;
        do
        {
            ranOne = RunNextJob(indexId);
        } while (ranOne);
    }

    /// <summary>Runs the index's next job, and says whether one was due.</summary>
    public bool RunNextJob(string indexId)
    {
        if (Get<Agenda>().Next(indexId) is not { } job)
        {
            return false;
        }

        Get<JobRunner>().RunAsync(new Job(job.Kind, indexId), job, CancellationToken.None).GetAwaiter().GetResult();
        return true;
    }

    public void Dispose()
    {
        services.Dispose();
        server?.Dispose();
        scratch.Dispose();
    }
}
