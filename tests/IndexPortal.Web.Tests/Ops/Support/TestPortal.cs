using System.Globalization;
using System.Security.Claims;
using System.Text;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Files.Reading;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops.Support;

/// <summary>
/// The real services of Operations on SQLite in a temporary folder. The clock stands still, at first on the evening of
/// Tuesday 4 June 2024, and jobs run only when a test asks.
/// </summary>
internal sealed class TestPortal : IDisposable
{
    private const int MostRoundsOfJobs = 100;

    /// <summary>A database that has only its tables. Copying it is much quicker than migrating a new one.</summary>
    private static readonly Lazy<byte[]> EmptyDatabase = new(MigrateEmptyDatabase);

    private readonly string folder = Directory.CreateTempSubdirectory("indexportal-").FullName;
    private readonly StillTime time = new();

    public TestPortal()
    {
        var home = new Home(NewFolder());
        File.WriteAllBytes(home.Database, EmptyDatabase.Value);
        SetClock(June(4), "18:30");
        Services = new ServiceCollection()
            .AddSingleton<TimeProvider>(time)
            .AddLogging()
            .AddOperations(home, Settings, Simulate)
            .AddPublication(new SiteSettings())
            .BuildServiceProvider();
        Operator = Hire("olive", Roles.Operator);
        Supervisor = Hire("sam", Roles.Supervisor);
        Administrator = Hire("ada", Roles.Administrator);
    }

    public ServiceProvider Services { get; }

    public PortalSettings Settings { get; } = new();

    public ClaimsPrincipal Operator { get; }

    public ClaimsPrincipal Supervisor { get; }

    public ClaimsPrincipal Administrator { get; }

    public T Get<T>() => Services.GetRequiredService<T>();

    public void SetClock(DateOnly day, string parisTime) =>
        time.UtcNow = Clock.Utc(day, TimeOnly.Parse(parisTime, CultureInfo.InvariantCulture));

    public ClaimsPrincipal Hire(string name, Roles roles)
    {
        var user = new StaffUser
        {
            UserName = name,
            NormalizedUserName = name.ToUpperInvariant(),
            Roles = roles,
            SecurityStamp = name,
        };
        Get<Store>().Write(db => db.Users.Add(user));
        return Gate.Principal(user, "test");
    }

    /// <summary>Loads the sample market as delivery 1, and back-fills the indices through 4 June.</summary>
    public Task StartAsync(params RuleBookFile[] indices)
    {
        var data = WriteMarket(Prices(June(3), June(4), UsualCloses), withCompanies: true);
        return StartAsync(new StartRequest(data, indices, From: null));
    }

    /// <summary>Starts a demo of the top index, whose simulated vendor sends the usual closes each day.</summary>
    public Task StartDemoAsync() => StartAsync(new StartRequest(DataFolder: null, [Top], From: null));

    /// <summary>Delivers a file as the operator, and does the jobs that are then due.</summary>
    public async Task<Delivery> DeliverAsync(string name, string text)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
        var file = await Get<DeliveryDesk>().ReceiveAsync(Operator, name, content, CancellationToken.None);
        var delivery = Get<DeliveryDesk>().Load(Operator, [file], [], note: null);
        await RunJobsAsync();
        return delivery;
    }

    /// <summary>Goes to a day's evening, before the deadline, and delivers closes such as "A=110 B=50".</summary>
    public Task<Delivery> DeliverClosesAsync(DateOnly day, string closes)
    {
        SetClock(day, "18:10");
        return DeliverAsync("prices.csv", Prices(day, day, closes));
    }

    /// <summary>Goes to a day's evening, and delivers the same closes for each day from 5 June on.</summary>
    public Task<Delivery> RunThroughAsync(DateOnly day, string closes = UsualCloses)
    {
        SetClock(day, "18:30");
        return DeliverAsync("prices.csv", Prices(June(5), day, closes));
    }

    /// <summary>Does what the reconciler and Hangfire would, until nothing is due.</summary>
    public async Task RunJobsAsync()
    {
        var agenda = Get<Agenda>();
        for (var round = 0; round < MostRoundsOfJobs; round++)
        {
            var due = agenda.Due();
            if (due.Count == 0)
            {
                return;
            }

            foreach (var job in due)
            {
                var planned = job.IsForIndex ? agenda.Next(job.Target) : null;
                await Get<JobRunner>().RunAsync(job, planned, CancellationToken.None);
            }
        }

        Assert.Fail("The jobs never end.");
    }

    /// <summary>A series' last published level.</summary>
    public double? LastLevel(string series) =>
        Get<Catalogue>().All().Single(row => row.Series.Code == series).Last?.Published;

    public void Dispose()
    {
        Disconnect(Get<Store>());
        Services.Dispose();
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (IOException)
        {
            // A page that has just been closed can still be reading. That is no reason to fail its test.
        }
    }

    private static byte[] MigrateEmptyDatabase()
    {
        var home = new Home(Directory.CreateTempSubdirectory("indexportal-").FullName);
        var store = new Store(home, new PortalSettings(), new Pulse(), interceptors: []);
        new Migrator(store).Migrate();
        Disconnect(store);
        var bytes = File.ReadAllBytes(home.Database);
        Directory.Delete(home.Folder, recursive: true);
        return bytes;
    }

    private static void Disconnect(Store store)
    {
        using var db = store.Open();
        SqliteConnection.ClearPool((SqliteConnection)db.Database.GetDbConnection());
    }

    private async Task StartAsync(StartRequest request)
    {
        await Get<Starter>().LoadAsync(request, CancellationToken.None);
        await RunJobsAsync();
    }

    private MarketTables Simulate(DateOnly? after, DateOnly through)
    {
        var prices = Prices(after?.AddDays(1) ?? June(3), through, UsualCloses);
        var data = WriteMarket(prices, withCompanies: after is null);
        return new MarketReader(mappings: []).Read(MarketReader.FilesIn(data)).Accept();
    }

    private string WriteMarket(string prices, bool withCompanies)
    {
        var data = NewFolder();
        File.WriteAllText(Path.Combine(data, "prices.csv"), prices);
        if (withCompanies)
        {
            File.WriteAllText(Path.Combine(data, "securities.csv"), Securities);
            File.WriteAllText(Path.Combine(data, "shares.csv"), Shares);
        }

        return data;
    }

    private string NewFolder() => Directory.CreateDirectory(Path.Combine(folder, $"{Guid.NewGuid():N}")).FullName;

    private sealed class StillTime : TimeProvider
    {
        public DateTime UtcNow { get; set; }

        public override DateTimeOffset GetUtcNow() => new(UtcNow, TimeSpan.Zero);
    }
}
