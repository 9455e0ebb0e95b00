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

    private readonly ConcurrentDictionary<string, bool> busyLanes = new();
    private readonly Channel<bool> nudges = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    /// <summary>Until the portal stops.</summary>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        store.Changed += Nudge;
        using var timer = new Timer(_ => Nudge(), null, TimeSpan.Zero, Interval);
        await foreach (var _ in nudges.Reader.ReadAllAsync(stopping))
        {
            try
            {
                board.Watch();
                var resting = store.Read(db => db.JobFailures.ToList()).Where(failure => failure.RetryAt > clock.RealUtcNow).Select(failure => failure.Job).ToHashSet();
                agenda.Due().FindAll(job => !resting.Contains(job.Lane)).ForEach(Enqueue);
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

    private void Nudge() => nudges.Writer.TryWrite(true);

    private void Enqueue(Job job)
    {
        if (busyLanes.TryAdd(job.Lane, true))
        {
            hangfire.Enqueue<Reconciler>(reconciler => reconciler.RunAsync(job.Kind, job.Target, job.Lane, CancellationToken.None));
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "The reconciler could not work out what is due. It tries again in a minute.")]
    private partial void LogFailure(Exception error);
}
