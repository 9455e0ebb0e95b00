using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Nodes;

/// <summary>Keeps this process up with what others commit: its caches, its live levels, its clock and its note of the audit log's end.</summary>
public sealed partial class Follower(Store store, Pulse pulse, LiveBoard board, Clock clock, ILogger<Follower> log)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Until the portal stops.</summary>
    public async Task KeepUpAsync(CancellationToken stopping)
    {
        for (var wasFailing = false; ; await Task.Delay(Interval, stopping))
        {
            try
            {
                Look();
                wasFailing = false;
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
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
        var (signals, ahead) = store.Read(db => (db.Signals.ToList(), db.Home.Single().ClockAheadTicks));
        clock.MoveAhead(TimeSpan.FromTicks(ahead));
        var news = signals.OrderBy(signal => signal.Channel).Where(pulse.Observe).Select(signal => signal.Channel).ToList();
        if (news.Contains(Channel.Live) && store.Read(db => db.LiveEditions.SingleOrDefault()) is { } edition)
        {
            board.Publish(edition.Time, Packed.Unpack<Dictionary<string, LiveReading>>(edition.Readings));
        }

        if (news.Contains(Channel.Audit) && store.IsShared)
        {
            AuditChain.Anchor(store, store.Read(db => db.Audit.OrderByDescending(entry => entry.Number).FirstOrDefault()));
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "This node cannot follow the database. It keeps trying.")]
    private partial void LogFailure(Exception error);
}
