using IndexPortal.Engine;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Nodes;

/// <summary>Keeps this process up with what others commit: its caches, its live levels, its clock and its note of the audit log's end.</summary>
public sealed partial class Follower(Store store, Pulse pulse, Clock clock, ILogger<Follower> log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Raised when some node has published new live levels.</summary>
    internal event Action? LiveLevelsChanged;

    /// <summary>Until the portal stops.</summary>
    /// <exception cref="RefusalException">If the database has gone back in time. The node must then stop.</exception>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        for (var wasFailing = false; ; await Task.Delay(Interval, stopping))
        {
            try
            {
                Look();
                wasFailing = false;
            }
            catch (Exception error) when (!stopping.IsCancellationRequested && error is not RefusalException)
            {
                if (!wasFailing)
                {
                    LogFailure(error);
                }

                wasFailing = true;
            }
        }
    }

    internal void Look()
    {
        var known = pulse.Seen(Channel.Data);
        var (signals, ahead) = store.Read(db => (db.Signals.ToList(), db.Home.Single().ClockAheadTicks));

        // A version of the market is held in memory as unchangeable, and its number could now be given to other data.
        Demand.That(
            signals.Single(signal => signal.Channel == Channel.Data).Count >= known,
            $"{store.Dialect.Name} has lost changes that it had, as after a restore or a switch to a replica that lagged. Start this node again, and check with 'replay' and 'audit'."
        );
        clock.MoveAhead(TimeSpan.FromTicks(ahead));
        var news = signals
            .OrderBy(signal => signal.Channel)
            .Where(pulse.Observe)
            .Select(signal => signal.Channel)
            .ToList();
        if (news.Contains(Channel.Live))
        {
            LiveLevelsChanged?.Invoke();
        }

        if (news.Contains(Channel.Audit) && store.IsShared)
        {
            AuditChain.AnchorLatest(store);
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "This node cannot follow the database. It keeps trying.")]
    private partial void LogFailure(Exception error);
}
