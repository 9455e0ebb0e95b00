namespace IndexPortal.Operations.Audit;

/// <summary>Who did what, when and why. Each entry's hash covers the one before.</summary>
public sealed class AuditEntry
{
    /// <summary>Its place in the log, counted from 1 without gaps.</summary>
    public long Number { get; init; }

    public DateTime At { get; init; }

    public required string Actor { get; init; }

    /// <summary>What was done, such as "exception.approved".</summary>
    public required string Action { get; init; }

    public required string Subject { get; init; }

    public required string Detail { get; init; }

    public string Hash { get; internal set; } = "";
}
