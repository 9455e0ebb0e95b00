using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Demo;

/// <summary>What can go wrong with one exchange's file of closes in the demo.</summary>
public enum Mishap
{
    LateFile,
    WrongFile,
}

/// <summary>
/// A bad evening of the demo whose right file has not come yet. The simulation stands still until it has.
/// </summary>
/// <param name="Exchange">The code of the exchange whose file it is.</param>
/// <param name="WrongDeliveryId">The delivery of the wrong file, or null while no file has come at all.</param>
public sealed record StagedEvening(DateOnly Date, string Exchange, int? WrongDeliveryId)
{
    internal const string FileIsLate = "demo.file_late";
    internal const string FileIsWrong = "demo.file_wrong";
    internal const string FileIsRight = "demo.file_right";

    /// <summary>
    /// The bad evening under way, or null if there is none. The last of the three actions above in the audit log says
    /// how things stand, and its subject is the exchange.
    /// </summary>
    internal static StagedEvening? Of(PortalDb db)
    {
        var last = db
            .Audit.Where(entry =>
                entry.Action == FileIsLate || entry.Action == FileIsWrong || entry.Action == FileIsRight
            )
            .OrderByDescending(entry => entry.Number)
            .FirstOrDefault();
        if (last is null || last.Action == FileIsRight || db.Home.Single().SimulatedThrough is not { } day)
        {
            return null;
        }

        var simulated = db.Deliveries.Where(delivery => delivery.Source == DemoHome.Source);
        int? wrongDeliveryId = last.Action == FileIsWrong ? simulated.Max(delivery => delivery.Id) : null;
        return new StagedEvening(day, last.Subject, wrongDeliveryId);
    }
}
