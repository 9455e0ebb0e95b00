using System.Diagnostics;
using System.Threading.Channels;
using Hangfire;
using IndexPortal.Engine;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Jobs;

/// <summary>
/// Hands Hangfire whatever is due and not under way: at the start, every minute, after each change that someone makes,
/// and when a node has fallen silent. Every worker does so. A lease on each lane says that its job is queued or
/// running.
/// </summary>
/// <remarks>
/// A lane is a line of jobs that run one after another, such as one index's. A lease is a claim on a lane that expires
/// unless it is renewed. Losing one does no harm, because each commit checks for itself that it is still wanted.
/// </remarks>
public sealed partial class Reconciler(
    PortalSettings settings,
    Store store,
    Pulse pulse,
    Agenda agenda,
    JobRunner runner,
    TaskBoard board,
    Leases leases,
    Node node,
    Telemetry telemetry,
    IBackgroundJobClient hangfire,
    Clock clock,
    ILogger<Reconciler> log
)
{
    /// <summary>The holder of a lane whose job waits in Hangfire's queue.</summary>
    private const string Queued = "queued";

    /// <summary>A job may wait in the queue for this many times as long as a running job's lease lasts.</summary>
    private const int LeasesInQueue = 4;

    private const int RenewalsInLease = 3;

    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);

    /// <summary>
    /// How long one job goes on with a back-fill, which is thousands of short steps, before it lets others have a turn.
    /// </summary>
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(3);

    /// <summary>Asks for another round. Any number of requests during a round lead to just one more.</summary>
    private readonly Channel<bool> nudges = System.Threading.Channels.Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );

    private long runs;

    /// <summary>How long a lease lasts without being renewed, before another node may take the lane over.</summary>
    private TimeSpan LeaseLength => TimeSpan.FromSeconds(settings.Database.TakeOverSeconds);

    /// <summary>Enqueues what is due, round after round, until the portal stops.</summary>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        if (!store.IsShared)
        {
            Attempt(leases.DropAll, stopping);
        }

        pulse.Audited += Nudge;
        using var timer = new Timer(_ => Nudge(), state: null, TimeSpan.Zero, Interval);
        var watching = RepeatAsync(() => NudgeIf(leases.DropExpired()), stopping);
        await foreach (var _ in nudges.Reader.ReadAllAsync(stopping))
        {
            // A fault in the task board must not stop the closes.
            Attempt(EnqueueDue, stopping);
            Attempt(() => NudgeIf(board.Watch()), stopping);
        }

        await watching;
    }

    /// <summary>
    /// Does one job. Hangfire calls it, and stores its name with each queued job. It does not retry: what failed is
    /// still due, so a later round brings it back.
    /// </summary>
    [JobDisplayName("{0} {1}")]
    [AutomaticRetry(Attempts = 0, LogEvents = false)]
    public async Task RunAsync(JobKind kind, string target, CancellationToken stopping)
    {
        var job = new Job(kind, target);
        var runNumber = Interlocked.Increment(ref runs);
        var holder = FormattableString.Invariant($"{node.Id} {runNumber}");
        if (!leases.Take(job.Lane, Queued, holder, LeaseLength))
        {
            return;
        }

        Job? next = null;
        using var running = new CancellationTokenSource();
        var renewing = RepeatAsync(() => leases.Take(job.Lane, holder, holder, LeaseLength), running.Token);
        try
        {
            next = await WorkAsync(job, stopping);
        }
        finally
        {
            await running.CancelAsync();
            await renewing;
            Attempt(() => HandOver(job, holder, next), CancellationToken.None);
        }
    }

    internal void EnqueueDue()
    {
        var now = clock.RealUtcNow;
        var busy = store.Read(db => BusyLanes(db, now));
        foreach (var job in agenda.Due(job => !busy.Contains(job.Lane)))
        {
            Enqueue(job, from: null);
        }

        node.Progress.LastRound = now;
    }

    /// <summary>The lanes whose job is queued or running, or has failed and waits to be tried again.</summary>
    private static HashSet<string> BusyLanes(PortalDb db, DateTime now)
    {
        var failed = db.JobFailures.Where(failure => failure.RetryAt > now).Select(failure => failure.Job).ToList();
        var leased = db.Leases.Where(lease => lease.Until > now).Select(lease => lease.Name).ToList();
        return [.. failed, .. leased];
    }

    /// <summary>Passes the lane on to its next job, or frees it if it has none.</summary>
    private void HandOver(Job done, string holder, Job? next)
    {
        if (next is null)
        {
            leases.Release(done.Lane, holder);
            Nudge();
        }
        else
        {
            Enqueue(next, holder);
        }
    }

    /// <summary>Does the job and, during a back-fill, as many of the following ones as fit in its turn.</summary>
    /// <returns>The lane's next job, if it has one.</returns>
    private async Task<Job?> WorkAsync(Job job, CancellationToken stopping)
    {
        var started = Stopwatch.GetTimestamp();
        var planned = Plan(job);
        while (true)
        {
            await RunAndLogAsync(job, planned, stopping);
            planned = Plan(job);
            if (planned is null)
            {
                return null;
            }

            job = job with { Kind = planned.Kind };
            if (!planned.IsHistory || Stopwatch.GetElapsedTime(started) > Turn || stopping.IsCancellationRequested)
            {
                return job;
            }
        }
    }

    private IndexJob? Plan(Job job) => job.IsForIndex ? agenda.Next(job.Target) : null;

    private async Task RunAndLogAsync(Job job, IndexJob? planned, CancellationToken stopping)
    {
        try
        {
            var took = await telemetry.MeasureAsync(job.Kind.Name(), job.Target, Work, stopping);
            var level = planned is { IsHistory: true } ? LogLevel.Debug : LogLevel.Information;
            LogDone(level, job.Kind, job.Target, took.TotalSeconds);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            LogJobFailed(error, job.Kind, job.Target);
            throw;
        }

        Task Work() => runner.RunAsync(job, planned, stopping);
    }

    private void Nudge() => nudges.Writer.TryWrite(true);

    private void NudgeIf(bool mayBeDue)
    {
        if (mayBeDue)
        {
            Nudge();
        }
    }

    /// <summary>
    /// Queues a job if its lane can be had. The lease runs out, because a job that has not started in time may have
    /// been lost with its node, or deleted from the dashboard. A duplicate does no harm.
    /// </summary>
    /// <param name="from">Who holds the lane now, or null if it should be free.</param>
    private void Enqueue(Job job, string? from)
    {
        if (leases.Take(job.Lane, from, Queued, LeasesInQueue * LeaseLength))
        {
            hangfire.Enqueue<Reconciler>(reconciler =>
                reconciler.RunAsync(job.Kind, job.Target, CancellationToken.None)
            );
        }
    }

    /// <summary>Repeats some work several times in each lease's life, until it is cancelled.</summary>
    private async Task RepeatAsync(Action work, CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(LeaseLength / RenewalsInLease, cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (cancellation.IsCancellationRequested)
            {
                return;
            }

            Attempt(work, CancellationToken.None);
        }
    }

    /// <summary>Does some work, and logs its failure instead of passing it on, unless the portal is stopping.</summary>
    private void Attempt(Action work, CancellationToken stopping)
    {
        try
        {
            work();
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            LogUpkeepFailed(error);
        }
    }

    [LoggerMessage(Message = "{Kind} {Target} took {Seconds:0.000} s")]
    private partial void LogDone(LogLevel level, JobKind kind, string target, double seconds);

    [LoggerMessage(Level = LogLevel.Error, Message = "{Kind} {Target} failed. It is tried again in a minute.")]
    private partial void LogJobFailed(Exception error, JobKind kind, string target);

    [LoggerMessage(
        Level = LogLevel.Error,
        Message = "The jobs could not be planned or kept going. That is tried again within a minute."
    )]
    private partial void LogUpkeepFailed(Exception error);
}
