using System.Security.Claims;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Oversight;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>
/// Gathers the tasks from all their sources, and raises an alert for each urgent one. Tasks are worked out from the
/// database each time, so a task is gone as soon as its cause is.
/// </summary>
public sealed class TaskBoard(
    PortalSettings settings,
    Store store,
    Gate gate,
    Calculations calculations,
    Suspensions suspensions,
    LiveBoard liveBoard,
    ClimateWatch climate,
    Markets markets,
    ExceptionDesk exceptions,
    Clock clock
)
{
    private const int MostRecentAlerts = 10;

    private readonly EveningWatch evening = new(settings, store, markets, calculations, clock);
    private readonly Committee committee = new(store, markets, calculations, exceptions, clock);

    /// <summary>
    /// All tasks, with the user's own decisions first. Among them the urgent come first, then those with a time of day
    /// to meet, and then those that are due soonest. The report of discretion, which has no deadline, comes last.
    /// </summary>
    public IReadOnlyList<OpsTask> Tasks(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        var roles = gate.RolesOf(user);
        return All()
            .OrderByDescending(task => (task.For & roles) != Roles.None)
            .ThenByDescending(task => task.IsUrgent)
            .ThenBy(task => task.DueAt ?? DateTime.MaxValue)
            .ThenBy(task => task.Key == OversightTasks.ReportKey)
            .ThenBy(task => task.DueOn ?? DateOnly.MinValue)
            .ToList();
    }

    /// <summary>The last few alerts, the latest first.</summary>
    public IReadOnlyList<Alert> RecentAlerts(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        return store.Read(db => db.Alerts.OrderByDescending(alert => alert.Id).Take(MostRecentAlerts).ToList());
    }

    /// <summary>
    /// Does what falls due by the clock alone, and raises an alert for each task that has become urgent.
    /// </summary>
    /// <returns>Whether it raised any.</returns>
    internal bool Watch()
    {
        store.Write(db => db.ExpireExceptions(clock));
        committee.Ask();
        evening.AnnounceDelays();
        var urgent = All().Where(task => task.IsUrgent).Select(WithStorableKey).ToList();
        return store.Write(db =>
        {
            var fresh = urgent.FindAll(task => !db.Alerts.Any(alert => alert.Key == task.Key));
            db.Alerts.AddRange(fresh.Select(AlertFor));
            if (fresh.Count > 0)
            {
                AlertSender.RetryAtOnce(db, clock);
            }

            return fresh.Count > 0;
        });
    }

    /// <summary>Replaces a key that is too long for the database with its hash.</summary>
    private static OpsTask WithStorableKey(OpsTask task) =>
        task.Key.Length <= PortalDb.MostKeyCharacters ? task : task with { Key = Packed.Hash(task.Key) };

    private Alert AlertFor(OpsTask task) =>
        new()
        {
            Key = task.Key,
            Title = task.Title,
            Detail = task.Detail,
            Link = task.Link,
            RaisedAt = clock.UtcNow,
            AwaitsMail = settings.Alerts.Mail is not null,
            AwaitsWebhook = settings.Alerts.WebhookUrl is not null,
        };

    private List<OpsTask> All()
    {
        var suspended = suspensions.All();
        return store.Read(db => All(db, suspended));
    }

    /// <summary>Asks each source in turn. Alerts are raised in this order, and it breaks ties in the list.</summary>
    private List<OpsTask> All(PortalDb db, IEnumerable<SuspendedConstituent> suspended)
    {
        var indices = db.Indices.ToList();
        var names = indices.ToDictionary(index => index.Id, index => calculations.Rules(index).Name);
        var tasks = new List<OpsTask>(evening.Tasks(db));
        foreach (var index in indices)
        {
            tasks.AddRange(BackFillTasks.Of(index, names[index.Id], calculations));
            tasks.AddRange(new ReviewTasks(index, names[index.Id], clock).Of(db));
        }

        tasks.AddRange(OversightTasks.Of(db, clock));
        tasks.AddRange(ExceptionTasks.Of(db, names, clock));
        tasks.AddRange(CorrectionTasks.Of(db, names));
        tasks.AddRange(FindingTasks.Of(db));
        tasks.AddRange(SuspensionTasks.Of(suspended, clock));
        tasks.AddRange(FailureTasks.Of(db, settings));
        tasks.AddRange(LiveTasks.Of(db, liveBoard, calculations, clock));
        tasks.AddRange(ProposalTasks.Of(db, clock));
        tasks.AddRange(climate.Tasks(db, indices.FindAll(index => index.IsRunning)));
        return tasks;
    }
}
