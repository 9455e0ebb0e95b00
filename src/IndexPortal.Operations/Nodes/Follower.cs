using IndexPortal.Engine;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Nodes;

/// <summary>
/// Keeps this process up with what others commit: its caches, its live levels, its clock and its anchor of the audit
/// log.
/// </summary>
public sealed partial class Follower(Store store, Pulse pulse, Clock clock, ILogger<Follower> log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Raised when some node has published new live levels.</summary>
    internal event Action? LiveLevelsChanged;

    /// <summary>
    /// Looks at the database again and again, until the portal stops. A run of failures is logged once.
    /// </summary>
    /// <exception cref="RefusalException">If the database has gone back in time. The node must then stop.</exception>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        var wasFailing = false;
        while (true)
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

            await Task.Delay(Interval, stopping);
        }
    }

    /// <summary>Reads the counts of commits once, and acts on those that are news.</summary>
    internal void Look()
    {
        var known = pulse.Seen(Channel.Data);
        var (signals, aheadTicks) = store.Read(db => (db.Signals.ToList(), db.Home.Single().ClockAheadTicks));
        RequireNothingLost(signals, known);
        clock.MoveAhead(TimeSpan.FromTicks(aheadTicks));

        var news = new List<Channel>();
        foreach (var signal in signals.OrderBy(signal => signal.Channel))
        {
            var isNews = pulse.Observe(signal);
            if (isNews)
            {
                news.Add(signal.Channel);
            }
        }

        if (news.Contains(Channel.Live))
        {
            LiveLevelsChanged?.Invoke();
        }

        if (news.Contains(Channel.Audit) && store.IsShared)
        {
            AuditChain.AnchorLatest(store);
        }
    }

    /// <summary>
    /// Refuses a database that has fewer commits than this node has seen. The node holds versions of the market in
    /// memory as unchangeable, and their numbers could now be given to other data.
    /// </summary>
    private void RequireNothingLost(List<Signal> signals, long known)
    {
        var stored = signals.Single(signal => signal.Channel == Channel.Data).Count;
        Demand.That(
            stored >= known,
            $"{store.Dialect.Name} has lost changes that it had, as after a restore or a switch to a replica that "
                + "lagged. Start this node again, and check with 'replay' and 'audit'."
        );
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "This node cannot follow the database. It keeps trying.")]
    private partial void LogFailure(Exception error);
}
