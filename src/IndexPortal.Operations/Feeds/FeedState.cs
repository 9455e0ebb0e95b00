namespace IndexPortal.Operations.Feeds;

/// <summary>How a feed has fared. Times are the real clock's.</summary>
public sealed class FeedState
{
    public required string Name { get; init; }

    public DateTime? LastAttemptAt { get; internal set; }

    public DateTime? LastSuccessAt { get; internal set; }

    /// <summary>When to pull ahead of the schedule: for a retry, or because an operator asked.</summary>
    public DateTime? RetryAt { get; internal set; }

    /// <summary>How many pulls in a row have failed.</summary>
    public int Failures { get; internal set; }

    public string? LastError { get; internal set; }

    /// <summary>
    /// The name, size and time of each file that was already taken, as JSON. Those files are not fetched again.
    /// </summary>
    public string Seen { get; internal set; } = "[]";
}
