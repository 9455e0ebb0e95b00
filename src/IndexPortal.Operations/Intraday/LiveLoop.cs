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

public delegate SimulatedMoment SimulatedDay(DateOnly day, MarketData market);

/// <summary>Runs a cycle on every quarter minute. It is no Hangfire job: a cycle that is missed must not be made up for later.</summary>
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
    private (DateOnly Day, SimulatedMoment At)? simulated;
    private (long Quarter, long Entry) last;

    public async Task RunAsync(CancellationToken stopping)
    {
        // Never disposed: a commit may still wake it after the end.
        var audited = new SemaphoreSlim(0);
        pulse.Audited += () => audited.Release();
        try
        {
            while (true)
            {
                Once(stopping);
                await audited.WaitAsync(UntilNextCycle(), stopping);
            }
        }
        finally
        {
            Attempt(publisher.Resign, CancellationToken.None);
        }
    }

    /// <summary>Rounded up, so that the wait never ends just before the quarter minute.</summary>
    private TimeSpan UntilNextCycle() =>
        Quarter(clock.UtcNow) != last.Quarter
            ? TimeSpan.Zero
            : LiveBoard.Interval
                - TimeSpan.FromTicks(clock.UtcNow.Ticks % LiveBoard.Interval.Ticks)
                + TimeSpan.FromMilliseconds(20);

    private static long Quarter(DateTime time) => time.Ticks / LiveBoard.Interval.Ticks;

    /// <summary>A cycle is due in each new quarter minute, which moving a demo's clock brings too, and after an operator's decision on another node.</summary>
    private void Once(CancellationToken stopping) =>
        Attempt(
            () =>
            {
                var (quarter, entry) = last;
                last.Quarter = Quarter(clock.UtcNow);
                last.Entry = store.IsShared ? store.Read(db => db.Audit.Max(logged => (long?)logged.Number)) ?? 0 : 0;
                var isDecided =
                    last.Entry > entry
                    && quarter > 0
                    && store.Read(db =>
                        db.Audit.Any(logged => logged.Number > entry && logged.Action.StartsWith("publication."))
                    );
                if ((last.Quarter != quarter || isDecided) && publisher.Leads())
                {
                    Simulate();
                    publisher.Cycle();
                }
            },
            stopping
        );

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

    private void Simulate()
    {
        var (today, time) = (clock.Today, TimeOnly.FromDateTime(Clock.InParis(clock.UtcNow)));
        if (
            demo.IsDemo
            && EuronextCalendar.Instance.IsTradingDay(today)
            && time.IsBetween(new TimeOnly(9, 0), new TimeOnly(22, 1))
            && markets.Latest() is var market
            && market.LastPriceDate >= EuronextCalendar.Instance.Previous(today)
        )
        {
            var at = simulated?.Day == today ? simulated.Value.At : simulation(today, market);
            simulated = (today, at);
            var (trades, rates) = at(time, clock.UtcNow);
            ticks.Take(trades, rates);
        }
    }

    [LoggerMessage(
        Level = LogLevel.Error,
        Message = "A cycle of live levels failed. They show as indicative until one succeeds."
    )]
    private partial void LogFailure(Exception error);
}
