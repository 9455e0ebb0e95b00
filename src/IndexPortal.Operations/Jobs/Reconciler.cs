using System.Collections.Concurrent;
using System.Threading.Channels;
using Hangfire;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Jobs;

/// <summary>Hands Hangfire whatever is due and not under way: at the start, every minute, and after each change that someone makes.</summary>
public sealed partial class Reconciler(Store store, Agenda agenda, JobRunner runner, TaskBoard board, IBackgroundJobClient hangfire, Clock clock, ILogger<Reconciler> log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);

    /// <summary>A job that has not started by then may have been deleted from the dashboard. A duplicate does no harm.</summary>
    private static readonly TimeSpan LostAfter = TimeSpan.FromMinutes(10);

    /// <summary>Until when each lane counts as taken: for good, once its job runs.</summary>
    private readonly ConcurrentDictionary<string, DateTime> busyLanes = new();
    private readonly Channel<bool> nudges = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    /// <summary>Until the portal stops.</summary>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        store.Changed += Nudge;
        using var timer = new Timer(_ => Nudge(), null, TimeSpan.Zero, Interval);
        await foreach (var _ in nudges.Reader.ReadAllAsync(stopping))
        {
            // A fault in the task board must not stop the closes.
            Attempt(board.Watch);
            Attempt(EnqueueDue);
        }

        void Attempt(Action work)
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
    }

    /// <summary>What Hangfire calls. It does not retry: what failed is still due, so the next round brings it back.</summary>
    [JobDisplayName("{0} {1}")]
    [AutomaticRetry(Attempts = 0)]
    [DisableConcurrentExecution("{2}", 3600)]
    public async Task RunAsync(JobKind kind, string target, string lane, CancellationToken stopping)
    {
        busyLanes[lane] = DateTime.MaxValue;
        try
        {
            await runner.RunAsync(new Job(kind, target), stopping);
        }
        finally
        {
            busyLanes.TryRemove(lane, out _);
        }

        if (kind < JobKind.PullFeed && agenda.Next(target) is { } next)
        {
            Enqueue(new Job(next.Kind, target));
        }
        else
        {
            Nudge();
        }
    }

    internal void EnqueueDue()
    {
        var resting = store.Read(db => db.JobFailures.ToList()).Where(failure => failure.RetryAt > clock.RealUtcNow).Select(failure => failure.Job).ToHashSet();
        agenda.Due().FindAll(job => !resting.Contains(job.Lane)).ForEach(Enqueue);
    }

    private void Nudge() => nudges.Writer.TryWrite(true);

    private void Enqueue(Job job)
    {
        var now = clock.RealUtcNow;
        if (busyLanes.TryAdd(job.Lane, now + LostAfter) || (busyLanes.TryGetValue(job.Lane, out var until) && until <= now && busyLanes.TryUpdate(job.Lane, now + LostAfter, until)))
        {
            hangfire.Enqueue<Reconciler>(reconciler => reconciler.RunAsync(job.Kind, job.Target, job.Lane, CancellationToken.None));
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "The reconciler could not work out what is due. It tries again in a minute.")]
    private partial void LogFailure(Exception error);
}
