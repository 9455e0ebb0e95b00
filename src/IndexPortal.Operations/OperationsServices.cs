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

public static class OperationsServices
{
    /// <summary>Each is a singleton that opens its own unit of work for each call.</summary>
    public static IServiceCollection AddOperations(
        this IServiceCollection services,
        Home home,
        PortalSettings settings,
        SimulatedMarket simulation
    )
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(new Node(NodeRole.Both));
        return services
            .AddSingleton(home)
            .AddSingleton(settings)
            .AddSingleton(simulation)
            .AddSingleton<Pulse>()
            .AddSingleton<Store>()
            .AddSingleton<Migrator>()
            .AddSingleton<Clock>()
            .AddSingleton<Leases>()
            .AddSingleton(Wiring.Follower)
            .AddSingleton<Health>()
            .AddSingleton(Wiring.Telemetry)
            .AddSingleton<Gate>()
            .AddSingleton<Users>()
            .AddSingleton<ApiKeys>()
            .AddSingleton<AuditLog>()
            .AddSingleton<Replay>()
            .AddSingleton<Explainer>()
            .AddSingleton<FileVault>()
            .AddSingleton<Markets>()
            .AddSingleton(Wiring.Intake)
            .AddSingleton<DeliveryDesk>()
            .AddSingleton<ActionDesk>()
            .AddSingleton<SecurityDesk>()
            .AddSingleton<FeedPuller>()
            .AddSingleton<FeedDesk>()
            .AddSingleton<FindingDesk>()
            .AddSingleton<RuleBooks>()
            .AddSingleton(Wiring.Calculations)
            .AddSingleton(Wiring.Closer)
            .AddSingleton<Suspensions>()
            .AddSingleton<ReviewSteps>()
            .AddSingleton<ReviewDesk>()
            .AddSingleton<ExceptionOutlook>()
            .AddSingleton<ExceptionDesk>()
            .AddSingleton<Restater>()
            .AddSingleton<CorrectionSteps>()
            .AddSingleton<CorrectionDesk>()
            .AddSingleton<EveningDesk>()
            .AddSingleton<EveningWatch>()
            .AddSingleton<WithdrawalDesk>()
            .AddSingleton<SecondPerson>()
            .AddSingleton<PendingChangeDesk>()
            .AddSingleton<DiscretionDesk>()
            .AddSingleton<Committee>()
            .AddSingleton<TaskBoard>()
            .AddSingleton<ClimateWatch>()
            .AddSingleton<AlertSender>()
            .AddSingleton<Agenda>()
            .AddSingleton<JobRunner>()
            .AddSingleton<Reconciler>()
            .AddSingleton<DemoHome>()
            .AddSingleton<DemoScenes>()
            .AddSingleton<Starter>()
            .AddSingleton<Readiness>()
            .AddSingleton<FindingPreview>()
            .AddSingleton<WithdrawalRegister>()
            .AddSingleton<BadEvenings>()
            .AddSingleton<TickBook>()
            .AddSingleton<LiveBoard>()
            .AddSingleton<LivePublisher>()
            .AddSingleton<LiveLevels>()
            .AddSingleton<LiveDesk>()
            .AddSingleton<LiveLoop>()
            .AddSingleton<DailyFileWriter>()
            .AddSingleton<DailyFileShelf>()
            .AddSingleton<ProposalChecks>()
            .AddSingleton<BackTester>()
            .AddSingleton<StudioDesk>()
            .AddSingleton<GovernanceDesk>()
            .AddSingleton<Enactor>()
            .AddSingleton<Consultations>()
            .AddSingleton<Catalogue>()
            .AddScoped(provider => provider.GetRequiredService<Store>().Open());
    }

    /// <summary>Lets ASP.NET Core Identity check passwords and count failed attempts in the portal's database.</summary>
    public static IdentityBuilder AddStaffStore(this IdentityBuilder identity) =>
        identity.AddEntityFrameworkStores<PortalDb>();

    /// <summary>So that a sign-in on one node holds on all.</summary>
    public static IDataProtectionBuilder PersistKeysToStore(this IDataProtectionBuilder protection) =>
        protection.PersistKeysToDbContext<PortalDb>();
}
