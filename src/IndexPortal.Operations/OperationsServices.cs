using IndexPortal.Operations.Access;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Audit;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Oversight;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Reviews;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace IndexPortal.Operations;

/// <summary>Registers the services of this project with the host.</summary>
public static class OperationsServices
{
    /// <summary>Registers every operation. Each is a singleton that opens its own unit of work for each call.</summary>
    public static IServiceCollection AddOperations(
        this IServiceCollection services,
        Home home,
        PortalSettings settings,
        SimulatedMarket simulation
    )
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(new Node(NodeRole.Both));
        services.AddSingleton(home).AddSingleton(settings).AddSingleton(simulation);
        AddBase(services);
        AddData(services);
        AddIndex(services);
        AddWhatGoesOut(services);
        AddWhatWatches(services);
        return services;
    }

    /// <summary>
    /// Lets ASP.NET Core Identity check passwords and count failed attempts in the portal's database.
    /// </summary>
    public static IdentityBuilder AddStaffStore(this IdentityBuilder identity) =>
        identity.AddEntityFrameworkStores<PortalDb>();

    /// <summary>
    /// Keeps the keys that protect cookies in the database, so that a sign-in on one node holds on all.
    /// </summary>
    public static IDataProtectionBuilder PersistKeysToStore(this IDataProtectionBuilder protection) =>
        protection.PersistKeysToDbContext<PortalDb>();

    // The groups below are those of the order of folders in docs/architecture.md.
    private static void AddBase(IServiceCollection services) =>
        services
            .AddSingleton<Pulse>()
            .AddSingleton<Store>()
            .AddScoped(provider => provider.GetRequiredService<Store>().Open())
            .AddSingleton<Migrator>()
            .AddSingleton<Clock>()
            .AddSingleton<Gate>()
            .AddSingleton<Users>()
            .AddSingleton<ApiKeys>()
            .AddSingleton<SecondPerson>()
            .AddSingleton<Leases>()
            .AddSingleton(Wiring.Follower)
            .AddSingleton<Health>()
            .AddSingleton(Wiring.Telemetry);

    private static void AddData(IServiceCollection services) =>
        services
            .AddSingleton<FileVault>()
            .AddSingleton<Markets>()
            .AddSingleton(Wiring.Intake)
            .AddSingleton<DeliveryDesk>()
            .AddSingleton<ActionDesk>()
            .AddSingleton<SecurityDesk>()
            .AddSingleton<WithdrawalDesk>()
            .AddSingleton<WithdrawalRegister>()
            .AddSingleton<FindingDesk>()
            .AddSingleton<FeedPuller>()
            .AddSingleton<FeedDesk>();

    private static void AddIndex(IServiceCollection services) =>
        services
            .AddSingleton<RuleBooks>()
            .AddSingleton(Wiring.Calculations)
            .AddSingleton(Wiring.Closer)
            .AddSingleton<Suspensions>()
            .AddSingleton<Restater>()
            .AddSingleton<CorrectionSteps>()
            .AddSingleton<CorrectionDesk>()
            .AddSingleton<AuditLog>()
            .AddSingleton<Replay>()
            .AddSingleton<Explainer>()
            .AddSingleton<ReviewSteps>()
            .AddSingleton<ReviewDesk>()
            .AddSingleton<ExceptionOutlook>()
            .AddSingleton<ExceptionDesk>()
            .AddSingleton<ProposalChecks>()
            .AddSingleton<BackTester>()
            .AddSingleton<StudioDesk>()
            .AddSingleton<HistoryDesk>()
            .AddSingleton<VariantDesk>()
            .AddSingleton<ComparisonDesk>()
            .AddSingleton<GovernanceDesk>()
            .AddSingleton<StepDesk>()
            .AddSingleton<Enactor>()
            .AddSingleton<DemoHome>()
            .AddSingleton<DemoScenes>()
            .AddSingleton<BadEvenings>();

    private static void AddWhatGoesOut(IServiceCollection services) =>
        services
            .AddSingleton<Consultations>()
            .AddSingleton<Catalogue>()
            .AddSingleton<DailyFileWriter>()
            .AddSingleton<DailyFileShelf>()
            .AddSingleton<TickBook>()
            .AddSingleton<LiveBoard>()
            .AddSingleton<LivePublisher>()
            .AddSingleton<LiveLevels>()
            .AddSingleton<LiveDesk>()
            .AddSingleton<LiveLoop>();

    private static void AddWhatWatches(IServiceCollection services) =>
        services
            .AddSingleton<PendingChangeDesk>()
            .AddSingleton<DiscretionDesk>()
            .AddSingleton<EveningDesk>()
            .AddSingleton<FindingPreview>()
            .AddSingleton<TaskBoard>()
            .AddSingleton<ClimateWatch>()
            .AddSingleton<AlertSender>()
            .AddSingleton<AlertDesk>()
            .AddSingleton<Agenda>()
            .AddSingleton<JobRunner>()
            .AddSingleton<Reconciler>()
            .AddSingleton<Starter>()
            .AddSingleton<Readiness>();
}
