namespace IndexPortal.Operations.Audit;

/// <summary>Who did what, when and why. Each entry's hash covers the one before.</summary>
public sealed class AuditEntry
{
    /// <summary>From 1, without gaps.</summary>
    public long Number { get; init; }

    public DateTime At { get; init; }

    public required string Actor { get; init; }

    /// <summary>Such as "exception.approved".</summary>
    public required string Action { get; init; }

    public required string Subject { get; init; }

    public required string Detail { get; init; }

    public string Hash { get; internal set; } = "";
}
