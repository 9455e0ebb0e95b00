using IndexPortal.Engine.RuleBooks;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Intraday;

/// <summary>
/// Runs one cycle of live publication: it values each index that is in its hours, stores the levels, and only then
/// shows them. One worker does so for all nodes.
/// </summary>
public sealed class LivePublisher(
    PortalSettings settings,
    Store store,
    Markets markets,
    Calculations calculations,
    TickBook ticks,
    LiveBoard board,
    Leases leases,
    Node node,
    Clock clock
)
{
    private readonly Lock cycling = new();
    private readonly LiveLease lease = new(store, leases, node);
    private readonly CycleReader reader = new(settings, markets, calculations, ticks);

    /// <summary>The day on which old live levels were last deleted. That is done once a day.</summary>
    private DateOnly purgedOn;

    /// <summary>An index's usual hours on a day, in UTC; null if it is not calculated during that day.</summary>
    internal static (DateTime Start, DateTime End)? Hours(RuleBook rules, DateOnly day)
    {
        if (rules.Publication is not { } publication || !rules.CalendarFor(market: null).IsTradingDay(day))
        {
            return null;
        }

        var (start, end) = publication.HoursOn(day);
        return (start.InUtcOn(day), end.InUtcOn(day));
    }

    /// <summary>Gives up the lease when this node stops, so that another has the next cycle.</summary>
    internal void Resign() => lease.Release();

    /// <summary>Runs a cycle if this node is the one that publishes. It becomes that if no other is.</summary>
    /// <param name="prepare">Work to do before the cycle, which only the publishing node may do.</param>
    internal void Cycle(Action? prepare = null)
    {
        lock (cycling)
        {
            if (lease.TryTake())
            {
                prepare?.Invoke();
                Publish();
            }
        }
    }

    private static DateTime ToWholeSecond(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond));

    private void Publish()
    {
        ticks.Refresh();
        var now = ToWholeSecond(clock.UtcNow);
        var today = clock.Today;
        var readings = ticks.HasFeed ? store.Read(db => reader.Read(db, now, today)) : [];
        ticks.Save();
        if (store.IsShared || readings.Count > 0 || purgedOn != today)
        {
            Channel? signal = store.IsShared ? Channel.Live : null;
            store.WriteQuietly(db => Save(db, readings, now, today), signal);
            purgedOn = today;
        }

        board.Publish(now, readings.ToDictionary(row => row.Rules.Id, row => row.Reading));
    }

    private void Save(PortalDb db, List<IndexReading> readings, DateTime now, DateOnly today)
    {
        var writer = new CycleWriter(db, now, today);
        if (store.IsShared)
        {
            lease.RequireUntilCommit(db, now);
            writer.ReplaceEdition(readings);
        }

        writer.AddLevels(readings);
        if (purgedOn != today)
        {
            writer.DeleteOldLevels(settings.Live.KeepDays);
        }
    }
}
