using System.Collections.Concurrent;
using System.Data.Common;
using System.Security.Claims;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;
using IndexPortal.Simulation;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Tests.Support;

/// <summary>
/// A portal in a home of its own, with a clock that stands still and no Hangfire. <see cref="TestDatabase"/> says which
/// database it has.
/// </summary>
public abstract partial class PortalTest : IDisposable
{
    private const int MostRounds = 300;

    private readonly StillTime time = new();
    private readonly string folder = Directory.CreateTempSubdirectory("indexportal-").FullName;
    private readonly Spy spy = new();
    private readonly Node node = new(NodeRole.Both);
    private readonly TestDatabase database;
    private ServiceProvider services;

    protected PortalTest(DatabaseProvider? provider = null)
    {
        Home = new Home(Folder("home"));
        database = new TestDatabase(Home, Settings, provider ?? TestDatabase.Chosen);
        At(June(4), "18:30");
        Restart();
        Operator = Hire("olive", Roles.Operator);
        Supervisor = Hire("sam", Roles.Supervisor);
        Administrator = Hire("ada", Roles.Administrator);
    }

    internal Home Home { get; private set; }

    internal PortalSettings Settings { get; } = new();

    internal SimulatedMarket Simulation { get; set; } = DemoMarket.Between;

    internal ConcurrentQueue<string> Log { get; } = new();

    internal ClaimsPrincipal Operator { get; }

    internal ClaimsPrincipal Supervisor { get; }

    internal ClaimsPrincipal Administrator { get; }

    internal DateTime UtcNow
    {
        get => time.Now;
        set => time.Now = value;
    }

    public void Dispose()
    {
        TestDatabase.Disconnect(Get<Store>());
        services.Dispose();
        database.Dispose();
        Directory.Delete(folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Acts once, in the middle of some work: before its first query after an update of that column.</summary>
    internal void AfterUpdateOf(string column, Action act)
    {
        spy.Column = column;
        spy.Act = act;
    }

    internal T Get<T>() => (T)Get(typeof(T));

    internal object Get(Type type) => services.GetRequiredService(type);

    internal T Read<T>(Func<PortalDb, T> query) => Get<Store>().Read(query);

    internal void Write(Action<PortalDb> change) => Get<Store>().Write(change);

    /// <summary>Drops the triggers that guard the audit log, as someone who owns the database could.</summary>
    internal void UnlockAuditLog() => Write(db => db.Database.ExecuteSqlRaw(database.DropAuditTriggers));

    internal string Folder(string name) => Directory.CreateDirectory(Path.Combine(folder, name)).FullName;

    /// <summary>Forgets all that is in memory.</summary>
    internal void Restart()
    {
        services?.Dispose();
        services = Build(Home, node);
    }

    /// <summary>A second node, on the same database and clock.</summary>
    internal ServiceProvider AnotherNode(NodeRole role) =>
        Build(new Home(Folder($"{Guid.NewGuid():N}")), new Node(role));

    /// <summary>Restores a backup into a new home, and goes on there.</summary>
    internal void RestoreFrom(string backup)
    {
        TestDatabase.Disconnect(Get<Store>());
        Home = new Home(Folder($"{Guid.NewGuid():N}"));
        Backup.Restore(backup, Home);
        Restart();
        Get<Migrator>().Migrate(mayCreate: false);
    }

    internal void At(DateOnly day, string parisTime) =>
        UtcNow = Clock.Utc(day, TimeOnly.ParseExact(parisTime, "HH:mm"));

    internal ClaimsPrincipal Hire(string name, Roles roles)
    {
        var user = new StaffUser
        {
            UserName = name,
            NormalizedUserName = name.ToUpperInvariant(),
            Roles = roles,
            SecurityStamp = name,
        };
        Write(db => db.Users.Add(user));
        return Gate.Principal(user, "test");
    }

    /// <summary>Does what the reconciler would, until nothing is due.</summary>
    internal List<JobKind> Drain(Action<Job> afterEach = null)
    {
        var done = new List<JobKind>();
        for (var round = 0; round < MostRounds; round++)
        {
            var due = Get<Agenda>().Due();
            if (due.Count == 0)
            {
                return done;
            }

            foreach (var job in due)
            {
                Run(job);
                done.Add(job.Kind);
                afterEach?.Invoke(job);
            }
        }

        throw new InvalidOperationException($"The jobs never end: {string.Join(", ", done.TakeLast(6))}");
    }

    internal void Run(Job job) =>
        Wait(() =>
            Get<JobRunner>()
                .RunAsync(job, job.IsForIndex ? Get<Agenda>().Next(job.Target) : null, CancellationToken.None)
        );

    /// <summary>
    /// Runs each piece of work on a thread of its own, all let go together. Gives what each threw, or null.
    /// </summary>
    internal static Exception[] AtOnce(params Action[] works)
    {
        using var barrier = new Barrier(works.Length);
        var errors = new Exception[works.Length];
        var threads = works
            .Select(
                (work, index) =>
                    new Thread(() =>
                    {
                        barrier.SignalAndWait();
                        errors[index] = Record.Exception(work);
                    })
            )
            .ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        return errors;
    }

    /// <summary>
    /// Runs the work to its end off xunit's own threads, which would otherwise all wait for each other.
    /// </summary>
    private static void Wait(Func<Task> work) => Task.Run(work).GetAwaiter().GetResult();

    private ServiceProvider Build(Home home, Node of) =>
        new ServiceCollection()
            .AddSingleton<TimeProvider>(time)
            .AddSingleton(of)
            .AddSingleton<IInterceptor>(SqlServerTranslation.Instance)
            .AddSingleton<IInterceptor>(spy)
            .AddLogging(logging => logging.AddProvider(new Recorder(Log)))
            .AddOperations(home, Settings, (after, through) => Simulation(after, through))
            .AddPublication(new SiteSettings())
            .BuildServiceProvider();

    private sealed class Spy : DbCommandInterceptor
    {
        private Action due;

        public string Column { get; set; }

        public Action Act { get; set; }

        public override int NonQueryExecuted(DbCommand command, CommandExecutedEventData eventData, int result)
        {
            if (Column is { } column && command.CommandText.Contains(column, StringComparison.Ordinal))
            {
                due = Act;
                Column = null;
            }

            return result;
        }

        public override InterceptionResult<DbDataReader> ReaderExecuting(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<DbDataReader> result
        )
        {
            Interlocked.Exchange(ref due, null)?.Invoke();
            return result;
        }
    }

    private sealed class StillTime : TimeProvider
    {
        public DateTime Now { get; set; }

        public override DateTimeOffset GetUtcNow() => new(Now, TimeSpan.Zero);
    }

    private sealed class Recorder(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => lines.Enqueue($"{formatter(state, exception)} {exception}");

        public void Dispose() { }
    }
}
