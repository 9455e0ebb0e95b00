using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks to keep or remove suspended constituents.</summary>
internal static class SuspensionTasks
{
    /// <summary>The task is urgent from so many days before the date by which the rule book wants a decision.</summary>
    private const int DaysOfWarning = 3;

    public static IEnumerable<OpsTask> Of(IEnumerable<SuspendedConstituent> suspended, Clock clock) =>
        suspended.Select(constituent => KeepOrRemove(constituent, clock.Today));

    private static OpsTask KeepOrRemove(SuspendedConstituent constituent, DateOnly today)
    {
        var suspension = constituent.Suspension;
        var detail = $"It is suspended since {suspension.Since.Iso()}.";
        var isUrgent = false;
        if (suspension.Deadline is { } deadline)
        {
            detail += $" {suspension.Section} asks for a decision by {deadline.Iso()}.";
            isUrgent = today.AddDays(DaysOfWarning) >= deadline;
        }

        return new OpsTask(
            Key: $"suspension {constituent.IndexId} {suspension.Id} {suspension.Deadline?.Iso()}",
            For: Roles.Operator,
            Title: $"Keep or remove {suspension.Id} in {constituent.IndexName}",
            Detail: detail,
            Link: $"/ops/security?id={Uri.EscapeDataString(suspension.Id)}",
            IsUrgent: isUrgent,
            DueOn: suspension.Deadline
        );
    }
}
