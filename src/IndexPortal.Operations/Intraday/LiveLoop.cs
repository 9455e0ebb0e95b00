using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Intraday;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Operations.Intraday;

/// <summary>The simulated trades and rates of a moment.</summary>
public delegate (IReadOnlyList<Tick> Trades, IReadOnlyList<Tick> Rates) SimulatedMoment(TimeOnly parisTime, DateTimeOffset stamp);

public delegate SimulatedMoment SimulatedDay(DateOnly day, MarketData market);

/// <summary>Runs a cycle on every quarter minute. It is no Hangfire job: a cycle that is missed must not be made up for later.</summary>
public sealed partial class LiveLoop(LivePublisher publisher, TickBook ticks, Markets markets, DemoHome demo, Store store, SimulatedDay simulation, Clock clock, ILogger<LiveLoop> log)
{
    private (DateOnly Day, SimulatedMoment At)? simulated;

    public async Task RunAsync(CancellationToken stopping)
    {
        using var changed = new SemaphoreSlim(0);
        var ahead = clock.Ahead;
        store.Changed += Wake;
        try
        {
            while (true)
            {
                Once(stopping);

                // Rounded up, so that the wait never ends just before the quarter minute.
                await changed.WaitAsync(LiveBoard.Interval - TimeSpan.FromTicks(clock.UtcNow.Ticks % LiveBoard.Interval.Ticks) + TimeSpan.FromMilliseconds(20), stopping);
            }
        }
        finally
        {
            store.Changed -= Wake;
        }

        // When the demo's clock is moved, the wait was for another time.
        void Wake()
        {
            if (ahead != clock.Ahead)
            {
                ahead = clock.Ahead;
                changed.Release();
            }
        }
    }

    private void Once(CancellationToken stopping)
    {
        try
        {
            Simulate();
            publisher.Cycle();
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            LogFailure(error);
        }
    }

    private void Simulate()
    {
        var (today, time) = (clock.Today, TimeOnly.FromDateTime(Clock.InParis(clock.UtcNow)));
        if (demo.IsDemo && EuronextCalendar.Instance.IsTradingDay(today) && time.IsBetween(new TimeOnly(9, 0), new TimeOnly(22, 1)) && markets.Latest() is var market
            && market.LastPriceDate >= EuronextCalendar.Instance.Previous(today))
        {
            var at = simulated?.Day == today ? simulated.Value.At : simulation(today, market);
            simulated = (today, at);
            var (trades, rates) = at(time, clock.UtcNow);
            ticks.Take(trades, rates);
        }
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "A cycle of live levels failed. They show as indicative until one succeeds.")]
    private partial void LogFailure(Exception error);
}
