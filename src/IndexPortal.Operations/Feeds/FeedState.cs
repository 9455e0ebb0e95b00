namespace IndexPortal.Operations.Feeds;

/// <summary>How a feed has fared. Times are the real clock's.</summary>
public sealed class FeedState
{
    public required string Name { get; init; }

    public DateTime? LastAttemptAt { get; internal set; }

    public DateTime? LastSuccessAt { get; internal set; }

    /// <summary>When to pull ahead of the schedule: for a retry, or for files that were not settled.</summary>
    public DateTime? RetryAt { get; internal set; }

    /// <summary>Whether an operator has asked for a pull that has not begun yet.</summary>
    public bool IsRequested { get; internal set; }

    /// <summary>How many pulls in a row have failed.</summary>
    public int Failures { get; internal set; }

    public string? LastError { get; internal set; }

    /// <summary>
    /// The name, size and time of each file that was dealt with, as JSON. Those files are not fetched again.
    /// </summary>
    public string Seen { get; internal set; } = "[]";

    /// <summary>What else one pull leaves for the next, such as the files that are set aside, as JSON.</summary>
    public string? Memory { get; internal set; }
}
