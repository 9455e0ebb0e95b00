namespace IndexPortal.Operations.Nodes;

/// <summary>A job that ended in an error. It is gone once the job succeeds.</summary>
internal sealed class JobFailure
{
    public required string Job { get; init; }

    public required string Message { get; set; }

    public DateTime Since { get; init; }

    public DateTime RetryAt { get; set; }
}
