namespace IndexPortal.Operations.Nodes;

/// <summary>
/// What this process has done so far. The start and the jobs note it here, and the health check reads it.
/// </summary>
internal sealed class NodeProgress
{
    /// <summary>The start-up load and the back-fill are done.</summary>
    public bool IsBackFilled { get; set; }

    /// <summary>When it last worked out which jobs are due, by the real clock.</summary>
    public DateTime LastRound { get; set; }
}
