using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks that come from live publication.</summary>
internal static class LiveTasks
{
    /// <summary>
    /// A task for each index in a state that nobody chose. One alert goes out for each index and cause in a day.
    /// </summary>
    public static IEnumerable<OpsTask> Of(PortalDb db, LiveBoard board, Calculations calculations, Clock clock)
    {
        foreach (var index in db.Indices.ToList())
        {
            if (board.Of(index.Id) is not { IsAlarming: true } reading)
            {
                continue;
            }

            var status =
                reading.DoubtedSeries.Count > 0 ? "indicative in part" : reading.Status.Name().Replace('_', '-');
            yield return new OpsTask(
                Key: $"live {index.Id} {clock.Today.Iso()} {Packed.Hash(reading.Why)}",
                For: Roles.Operator,
                Title: $"{calculations.Rules(index).Name} is {status}",
                Detail: $"Cause: {reading.Why?.TrimEnd('.')}.",
                Link: "/ops/live",
                IsUrgent: true
            );
        }
    }
}
