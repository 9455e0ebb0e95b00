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
        foreach (var change in db.PendingChanges.Where(change => change.Status == ChangeStatus.Pending).ToList())
        {
            // What is published stays wrong while it waits, so it becomes urgent on the next day.
            var askedOn = DateOnly.FromDateTime(Clock.InParis(change.RequestedAt));
            var title = $"Decide on a change by {change.RequestedBy}";
            var isUrgent = clock.Today > askedOn;
            yield return new OpsTask(
                $"change {change.Id}",
                Roles.Supervisor,
                title,
                change.Summary,
                Page,
                isUrgent,
                askedOn
            );
        }

        if (DiscretionDesk.Unnoted(db).Count() is var count and > 0)
        {
            var title = $"Note {Words.Count(count, "decision")} that the index team took by itself";
            const string Detail = "Values entered by hand, accepted findings and the like are reported to you.";
            yield return new OpsTask(ReportKey, Roles.Supervisor, title, Detail, Page, IsUrgent: false);
        }
    }
}
