namespace IndexPortal.Operations.Feeds;

/// <summary>How a feed has fared. Times are the real clock's.</summary>
public sealed class FeedState
{
    public required string Name { get; init; }

    public DateTime? LastAttemptAt { get; internal set; }

    public DateTime? LastSuccessAt { get; internal set; }

    /// <summary>Set for a retry, or by an operator, ahead of the schedule.</summary>
    public DateTime? RetryAt { get; internal set; }

    /// <summary>In a row.</summary>
    public int Failures { get; internal set; }

    public string? LastError { get; internal set; }

    /// <summary>The name, size and time of each file that was already taken, so that it is not fetched again.</summary>
    public string Seen { get; internal set; } = "[]";
}
