using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

/// <summary>The kinds of <see cref="PendingChange"/>.</summary>
public enum ChangeKind
{
    /// <summary>A day's published high and low are corrected.</summary>
    HighAndLow,

    /// <summary>A suspended constituent is kept past its rule book's limit.</summary>
    KeepSuspended,

    /// <summary>A company's new name is shown for days that are published already.</summary>
    Rename,
}

/// <summary>Whether the supervisor has decided on a <see cref="PendingChange"/>, and how.</summary>
public enum ChangeStatus
{
    Pending,
    Approved,
    Rejected,
}

/// <summary>
/// A change by an operator that waits for the supervisor. It moves no level, so it is neither an exception nor a
/// correction, but it alters something published or goes past a rule book's limit.
/// </summary>
public sealed class PendingChange
{
    public int Id { get; init; }

    public ChangeKind Kind { get; init; }

    /// <summary>What would change, with the old and the new values.</summary>
    public required string Summary { get; init; }

    public required string Reason { get; init; }

    public required string RequestedBy { get; init; }

    public DateTime RequestedAt { get; init; }

    public ChangeStatus Status { get; internal set; }

    public string? DecidedBy { get; internal set; }

    public DateTime? DecidedAt { get; internal set; }

    public string? Comment { get; internal set; }

    /// <summary>What is needed to make the change, as JSON of the record for its kind.</summary>
    internal string Terms { get; init; } = "";

    /// <summary>
    /// The reason recorded for a rename. It only names the delivery that brought it, and the rename is found by that.
    /// </summary>
    internal static string ReasonOfRename(int deliveryId) => FormattableString.Invariant($"Delivery {deliveryId}.");

    /// <summary>Queues a change for the supervisor, unless the same one is waiting already.</summary>
    internal static void Ask<TTerms>(
        PortalDb db,
        Clock clock,
        ChangeKind kind,
        TTerms terms,
        string summary,
        string by,
        string reason
    )
    {
        var json = Packed.Json(terms);
        var waiting = db.PendingChanges.Where(change => change.Status == ChangeStatus.Pending);
        if (waiting.Any(change => change.Kind == kind && change.Terms == json))
        {
            return;
        }

        var asked = new PendingChange
        {
            Kind = kind,
            Terms = json,
            Summary = summary,
            Reason = reason,
            RequestedBy = by,
            RequestedAt = clock.UtcNow,
        };
        db.PendingChanges.Add(asked);
        db.SaveChanges();
        db.Record(clock, by, "change.requested", $"change {asked.Id}", $"{summary} Reason: {reason}");
    }
}
