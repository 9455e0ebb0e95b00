using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Operations;

/// <summary>
/// Builds the services that a higher feature listens to, or supplies something to. A lower feature never calls a higher
/// one, so this is the one place that shows what follows from a delivery or a close.
/// </summary>
internal static class Wiring
{
    public static Intake Intake(IServiceProvider services)
    {
        var intake = ActivatorUtilities.CreateInstance<Intake>(services);
        var clock = services.GetRequiredService<Clock>();
        intake.Applied += (db, market) => db.ReopenExceptionsWhoseInputsChanged(clock, market);
        return intake;
    }

    public static Calculations Calculations(IServiceProvider services) =>
        new(
            services.GetRequiredService<Store>(),
            services.GetRequiredService<Markets>(),
            services.GetRequiredService<RuleBooks>(),
            StandingDirections.Of
        );

    public static Closer Closer(IServiceProvider services)
    {
        var closer = new Closer(
            services.GetRequiredService<PortalSettings>(),
            services.GetRequiredService<Store>(),
            services.GetRequiredService<Markets>(),
            services.GetRequiredService<Calculations>(),
            services.GetRequiredService<Clock>(),
            LastLiveLevel.Find
        );
        closer.Launched += Schedule.AddLaunchReview;
        closer.Advanced += Schedule.ExtendSchedule;
        return closer;
    }

    public static Follower Follower(IServiceProvider services)
    {
        var follower = ActivatorUtilities.CreateInstance<Follower>(services);
        var board = services.GetRequiredService<LiveBoard>();
        var store = services.GetRequiredService<Store>();
        follower.LiveLevelsChanged += () => board.ShowStored(store);
        return follower;
    }

    public static Telemetry Telemetry(IServiceProvider services)
    {
        var telemetry = new Telemetry();
        ActivatorUtilities.CreateInstance<Gauges>(services).AddTo(telemetry.Meter);
        return telemetry;
    }
}
