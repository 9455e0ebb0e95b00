using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Closing;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>The tasks that come from live publication.</summary>
internal sealed class LiveTasks(LiveBoard board, Calculations calculations, Clock clock)
{
    /// <summary>Each state that nobody chose. One alert goes out for each index and cause in a day.</summary>
    public IEnumerable<OpsTask> Tasks(PortalDb db) =>
        from index in db.Indices.ToList()
        let reading = board.Of(index.Id)
        where reading is { IsAlarming: true }
        select new OpsTask(
            $"live {index.Id} {clock.Today.Iso()} {Packed.Hash(reading.Why)}",
            Roles.Operator,
            $"{calculations.Rules(index).Name} is {reading.Status.Name().Replace('_', '-')}",
            $"Cause: {reading.Why?.TrimEnd('.')}.",
            "/ops/live",
            true
        );
}
