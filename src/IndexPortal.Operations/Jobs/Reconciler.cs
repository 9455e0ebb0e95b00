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
/// Hands Hangfire whatever is due and not under way: at the start, every minute, after each change that someone makes, and when a node has fallen silent.
/// Every worker does so. A lease on each lane says that its job is queued or running.
/// </summary>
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

    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);

    /// <summary>A back-fill is thousands of short steps. One job does as many as fit in this time, and then lets others have a turn.</summary>
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(3);

    private readonly Channel<bool> nudges = System.Threading.Channels.Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );
    private long runs;

    private TimeSpan TakeOver => TimeSpan.FromSeconds(settings.Database.TakeOverSeconds);

    /// <summary>Until the portal stops.</summary>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        if (!store.IsShared)
        {
            Attempt(leases.DropAll, stopping);
        }

        pulse.Audited += Nudge;
        using var timer = new Timer(_ => Nudge(), null, TimeSpan.Zero, Interval);
        var watching = RepeatAsync(() => NudgeIf(leases.DropExpired()), stopping);
        await foreach (var _ in nudges.Reader.ReadAllAsync(stopping))
        {
            // A fault in the task board must not stop the closes.
            Attempt(EnqueueDue, stopping);
            Attempt(() => NudgeIf(board.Watch()), stopping);
        }

        await watching;
    }

    /// <summary>What Hangfire calls. It does not retry: what failed is still due, so a later round brings it back.</summary>
    [JobDisplayName("{0} {1}")]
    [AutomaticRetry(Attempts = 0, LogEvents = false)]
    public async Task RunAsync(JobKind kind, string target, CancellationToken stopping)
    {
        var (job, holder) = (
            new Job(kind, target),
            FormattableString.Invariant($"{node.Id} {Interlocked.Increment(ref runs)}")
        );
        if (!leases.Take(job.Lane, Queued, holder, TakeOver))
        {
            return;
        }

        Job? next = null;
        using var running = new CancellationTokenSource();
        var renewing = RepeatAsync(() => leases.Take(job.Lane, holder, holder, TakeOver), running.Token);
        try
        {
            next = await WorkAsync(job, stopping);
        }
        finally
        {
            await running.CancelAsync();
            await renewing;
            Attempt(next is null ? Leave : () => Enqueue(next, holder), CancellationToken.None);
        }

        void Leave()
        {
            leases.Release(job.Lane, holder);
            Nudge();
        }
    }

    internal void EnqueueDue()
    {
        var now = clock.RealUtcNow;
        var taken = store.Read(db =>
            db.JobFailures.Where(failure => failure.RetryAt > now)
                .Select(failure => failure.Job)
                .ToList()
                .Concat(db.Leases.Where(lease => lease.Until > now).Select(lease => lease.Name))
                .ToHashSet()
        );
        agenda.Due(job => !taken.Contains(job.Lane)).ForEach(job => Enqueue(job, null));
        node.Progress.LastRound = now;
    }

    /// <returns>The lane's next job, if it has one.</returns>
    private async Task<Job?> WorkAsync(Job job, CancellationToken stopping)
    {
        var (started, planned) = (Stopwatch.GetTimestamp(), job.IsForIndex ? agenda.Next(job.Target) : null);
        while (true)
        {
            try
            {
                var took = await telemetry.MeasureAsync(
                    job.Kind.Name(),
                    job.Target,
                    () => runner.RunAsync(job, planned, stopping),
                    stopping
                );
                LogDone(
                    planned?.IsHistory == true ? LogLevel.Debug : LogLevel.Information,
                    job.Kind,
                    job.Target,
                    took.TotalSeconds
                );
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                LogFailed(error, job.Kind, job.Target);
                throw;
            }

            if ((planned = job.IsForIndex ? agenda.Next(job.Target) : null) is null)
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

    private void Nudge() => nudges.Writer.TryWrite(true);

    private void NudgeIf(bool mayBeDue)
    {
        if (mayBeDue)
        {
            Nudge();
        }
    }

    /// <summary>A job that has not started in time may have been lost with its node, or deleted from the dashboard. A duplicate does no harm.</summary>
    private void Enqueue(Job job, string? from)
    {
        if (leases.Take(job.Lane, from, Queued, 4 * TakeOver))
        {
            hangfire.Enqueue<Reconciler>(reconciler =>
                reconciler.RunAsync(job.Kind, job.Target, CancellationToken.None)
            );
        }
    }

    /// <summary>Three times in each lease's life, until it is cancelled.</summary>
    private async Task RepeatAsync(Action work, CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(TakeOver / 3, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (cancellation.IsCancellationRequested)
            {
                return;
            }

            Attempt(work, CancellationToken.None);
        }
    }

    private void Attempt(Action work, CancellationToken stopping)
    {
        try
        {
            work();
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            LogFailure(error);
        }
    }

    [LoggerMessage(Message = "{Kind} {Target} took {Seconds:0.000} s")]
    private partial void LogDone(LogLevel level, JobKind kind, string target, double seconds);

    [LoggerMessage(Level = LogLevel.Error, Message = "{Kind} {Target} failed. It is tried again in a minute.")]
    private partial void LogFailed(Exception error, JobKind kind, string target);

    [LoggerMessage(
        Level = LogLevel.Error,
        Message = "The jobs could not be planned. That is tried again within a minute."
    )]
    private partial void LogFailure(Exception error);
}
