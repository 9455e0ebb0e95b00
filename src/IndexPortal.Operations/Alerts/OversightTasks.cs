using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Oversight;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The supervisor's tasks that come from the index team's own decisions.</summary>
internal static class OversightTasks
{
    public const string Page = "/ops/oversight";

    /// <summary>The key of the task to note the report of discretion.</summary>
    public const string ReportKey = "discretion";

    public static IEnumerable<OpsTask> Of(PortalDb db, Clock clock)
    {
        var pending = db.PendingChanges.Where(change => change.Status == ChangeStatus.Pending).ToList();
        foreach (var change in pending)
        {
            yield return Decide(change, clock.Today);
        }

        var unnoted = DiscretionDesk.Unnoted(db).Count();
        if (unnoted > 0)
        {
            var title = $"Note {Words.Count(unnoted, "decision")} that the index team took by itself";
            const string Detail = "Values entered by hand, accepted findings and the like are reported to you.";
            yield return new OpsTask(ReportKey, Roles.Supervisor, title, Detail, Page, IsUrgent: false);
        }
    }

    /// <summary>
    /// The task to decide on a change. What is published stays wrong while it waits, so it is urgent from the next day.
    /// </summary>
    private static OpsTask Decide(PendingChange change, DateOnly today)
    {
        var askedOn = DateOnly.FromDateTime(Clock.InParis(change.RequestedAt));
        return new OpsTask(
            Key: $"change {change.Id}",
            For: Roles.Supervisor,
            Title: $"Decide on a change by {change.RequestedBy}",
            Detail: change.Summary,
            Link: Page,
            IsUrgent: today > askedOn,
            DueOn: askedOn
        );
    }
}
