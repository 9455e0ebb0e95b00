using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Closing;

namespace IndexPortal.Operations.Reviews;

/// <summary>The stages that a review goes through, in their order.</summary>
public enum ReviewStage
{
    Scheduled,
    DataPulled,
    Computed,
    SignedOff,
    SelectionAnnounced,
    CompositionAnnounced,
    Implemented,
    Cancelled,
}

/// <summary>One security whose place in the live composition is not what was announced.</summary>
/// <param name="Cause">The event that accounts for it; null if none does.</param>
public sealed record Discrepancy(string Id, string Change, string? Cause);

/// <summary>How the live composition differs from the announced one.</summary>
public sealed record Reconciliation(IReadOnlyList<Discrepancy> Differences)
{
    public bool IsClean => Differences.All(difference => difference.Cause is not null);
}

/// <summary>One review of an index: its dates, its stage, its runs and its sign-off.</summary>
public sealed class Review
{
    public int Id { get; init; }

    public required string IndexId { get; init; }

    /// <summary>Names the review within its index. It stays the same when the dates move.</summary>
    public string Key { get; internal set; } = "";

    public required string Name { get; init; }

    public ReviewDates Dates { get; internal set; } =
        new(
            Kind: "",
            CutOff: default,
            Announcement: null,
            Pricing: default,
            CompositionAnnouncement: default,
            Effective: default
        );

    /// <summary>Whether its dates are not the rule book's, because it was moved or is extraordinary.</summary>
    public bool HasOwnDates { get; internal set; }

    public bool IsExtraordinary { get; init; }

    /// <summary>Whether it was due to be announced within the back-filled history, and so needs no sign-off.</summary>
    public bool IsBackTested { get; internal set; }

    public ReviewStage Stage { get; internal set; }

    /// <summary>The frozen snapshot: deliveries after this one cannot change the selection.</summary>
    public int? DataVersion { get; internal set; }

    /// <summary>What whoever signs off should know about the pulling of its data, such as a feed that failed.</summary>
    public string? PullWarning { get; internal set; }

    /// <summary>How data that was delivered after the snapshot would change it; null if none would.</summary>
    public string? LateData { get; internal set; }

    /// <summary>Why the rules give no result.</summary>
    public string? Blocked { get; internal set; }

    /// <summary>
    /// A hash of the inputs and the result of the last computation. A sign-off is for one fingerprint.
    /// </summary>
    public string? Fingerprint { get; internal set; }

    public string? SignedFingerprint { get; internal set; }

    public string? SignedBy { get; internal set; }

    /// <summary>
    /// Who has signed a result that their own late data changed. It then waits for a second person's sign-off.
    /// </summary>
    public string? FirstSignedBy { get; internal set; }

    /// <summary>The snapshot that was taken at the cut-off, before any later one.</summary>
    public int? FirstDataVersion { get; internal set; }

    public DateTime? SignedAt { get; internal set; }

    public DateTime? ImplementedAt { get; internal set; }

    public int? SelectRunId { get; internal set; }

    public int? PriceRunId { get; internal set; }

    public int? ImplementRunId { get; internal set; }

    public Reconciliation? Reconciliation { get; internal set; }

    /// <summary>The day of its first announcement. It must be signed off on or before that day.</summary>
    public DateOnly FirstAnnouncement => Dates.Announcement ?? Dates.CompositionAnnouncement;

    public bool IsOver => Stage is ReviewStage.Implemented or ReviewStage.Cancelled;

    public bool IsAnnounced =>
        Stage is ReviewStage.SelectionAnnounced or ReviewStage.CompositionAnnounced or ReviewStage.Implemented;

    /// <summary>What the audit log calls it.</summary>
    internal string Subject => $"review {Id} ({IndexId}, effective {Dates.Effective.Iso()})";

    /// <summary>True if it is due to be announced within the back-filled history, where nobody signs off.</summary>
    internal bool IsWithinBackFill(IndexRecord index) => FirstAnnouncement <= index.BackFillThrough && !IsExtraordinary;

    internal void RequireNotOver() => Demand.That(!IsOver, $"This review is already {Stage.Name()}.");

    /// <summary>Freezes a version of the data, and has the review computed on it.</summary>
    internal void TakeSnapshot(int version)
    {
        FirstDataVersion ??= DataVersion ?? version;
        DataVersion = version;
        PullWarning = null;
        LateData = null;
        Stage = ReviewStage.DataPulled;
        Reopen();
    }

    /// <summary>Has it computed again from its snapshot. The sign-off holds only if the same comes out.</summary>
    internal void Reopen()
    {
        if (Stage != ReviewStage.Scheduled && !IsOver)
        {
            Stage = ReviewStage.DataPulled;
            Blocked = null;
            PriceRunId = null;
            FirstSignedBy = null;
        }
    }
}
