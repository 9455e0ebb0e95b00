using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Intraday;

/// <summary>The simulated trades and rates of a moment.</summary>
public delegate (IReadOnlyList<Tick> Trades, IReadOnlyList<Tick> Rates) SimulatedMoment(
    TimeOnly parisTime,
    DateTimeOffset stamp
);

/// <summary>Prepares the simulation of one of the demo's trading days.</summary>
public delegate SimulatedMoment SimulatedDay(DateOnly day, MarketData market);

/// <summary>
/// Runs a cycle on every quarter minute. It is no Hangfire job: a cycle that is missed must not be made up for later.
/// </summary>
public sealed partial class LiveLoop(
    LivePublisher publisher,
    TickBook ticks,
    Markets markets,
    DemoHome demo,
    Store store,
    Pulse pulse,
    SimulatedDay simulation,
    Clock clock,
    ILogger<LiveLoop> log
)
{
    /// <summary>Added to each wait, so that it never ends just before the quarter minute.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMilliseconds(20);

    private static readonly TimeOnly SimulationStarts = new(9, 0);
    private static readonly TimeOnly SimulationEnds = new(22, 1);

    /// <summary>The day that the demo is simulating, and its simulation.</summary>
    private (DateOnly Day, SimulatedMoment At)? simulated;

    /// <summary>The quarter minute in which the loop last looked whether a cycle is due; zero at first.</summary>
    private long lastQuarter;

    /// <summary>The number of the last audit entry at that look. It is followed only on a shared database.</summary>
    private long lastAuditEntry;

    public async Task RunAsync(CancellationToken stopping)
    {
        // Never disposed: a commit may still wake it after the end.
        var audited = new SemaphoreSlim(0);
        pulse.Audited += () => audited.Release();
        try
        {
            while (true)
            {
                Attempt(CycleIfDue, stopping);
                await audited.WaitAsync(UntilNextCycle(), stopping);
            }
        }
        finally
        {
            Attempt(publisher.Resign, CancellationToken.None);
        }
    }

    /// <summary>Numbers the quarter minute that a time falls in.</summary>
    private static long Quarter(DateTime time) => time.Ticks / LiveBoard.Interval.Ticks;

    private TimeSpan UntilNextCycle()
    {
        if (Quarter(clock.UtcNow) != lastQuarter)
        {
            return TimeSpan.Zero;
        }

        var elapsed = TimeSpan.FromTicks(clock.UtcNow.Ticks % LiveBoard.Interval.Ticks);
        return LiveBoard.Interval - elapsed + Margin;
    }

    /// <summary>
    /// Runs a cycle in each new quarter minute, which moving a demo's clock brings too, and after an operator's
    /// decision on another node.
    /// </summary>
    private void CycleIfDue()
    {
        var previousQuarter = lastQuarter;
        var previousEntry = lastAuditEntry;
        lastQuarter = Quarter(clock.UtcNow);
        if (store.IsShared)
        {
            lastAuditEntry = store.Read(db => db.Audit.Max(entry => (long?)entry.Number)) ?? 0;
        }

        var isFirstLook = previousQuarter == 0;
        var hasDecision = !isFirstLook && lastAuditEntry > previousEntry && HasDecisionAfter(previousEntry);
        if (lastQuarter != previousQuarter || hasDecision)
        {
            publisher.Cycle(prepare: Simulate);
        }
    }

    private bool HasDecisionAfter(long auditEntry) =>
        store.Read(db => db.Audit.Any(entry => entry.Number > auditEntry && entry.Action.StartsWith("publication.")));

    private void Attempt(Action work, CancellationToken stopping)
    {
        try
        {
            work();
        }
        catch (ConflictException)
        {
            // Another node has taken over.
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            LogFailure(error);
        }
    }

    /// <summary>In the demo, feeds in the simulated ticks of this moment.</summary>
    private void Simulate()
    {
        var calendar = EuronextCalendar.Instance;
        var today = clock.Today;
        var time = TimeOnly.FromDateTime(Clock.InParis(clock.UtcNow));
        if (!demo.IsDemo || !calendar.IsTradingDay(today) || !time.IsBetween(SimulationStarts, SimulationEnds))
        {
            return;
        }

        var market = markets.Latest();
        var hasPreviousCloses = market.LastPriceDate >= calendar.Previous(today);
        if (!hasPreviousCloses)
        {
            return;
        }

        if (simulated is null || simulated.Value.Day != today)
        {
            simulated = (today, simulation(today, market));
        }

        var (trades, rates) = simulated.Value.At(time, clock.UtcNow);
        ticks.Take(trades, rates);
    }

    [LoggerMessage(
        Level = LogLevel.Error,
        Message = "A cycle of live levels failed. They show as indicative until one succeeds."
    )]
    private partial void LogFailure(Exception error);
}
