using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>
/// The task for an index that cannot be launched or back-filled. Those for live closes come from
/// <see cref="EveningWatch"/>.
/// </summary>
internal static class BackFillTasks
{
    public static IEnumerable<OpsTask> Of(IndexRecord index, string indexName, Calculations calculations)
    {
        var next = calculations.NextClose(index);
        var isLive = index.IsRunning && next > index.BackFillThrough;
        if (index.Hold is { } obstacle && !isLive)
        {
            yield return new OpsTask(
                Key: $"held {index.Id} {Packed.Hash(obstacle)}",
                For: Roles.Operator,
                Title: $"{indexName} is blocked",
                Detail: obstacle,
                Link: EveningBoard.DeliveriesPage,
                IsUrgent: true,
                DueOn: next
            );
        }
    }
}
