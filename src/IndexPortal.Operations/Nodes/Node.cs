namespace IndexPortal.Operations.Nodes;

public enum NodeRole
{
    Both,

    /// <summary>Serves pages and the APIs.</summary>
    Web,

    /// <summary>Runs jobs, and publishes live levels.</summary>
    Worker,
}

/// <summary>This process, among those that share the database.</summary>
public sealed record Node(NodeRole Role)
{
    public bool Serves => Role != NodeRole.Worker;

    public bool Works => Role != NodeRole.Web;

    internal NodeProgress Progress { get; } = new();

    /// <summary>Another for each start.</summary>
    internal string Id { get; } =
        FormattableString.Invariant(
            $"{Environment.MachineName[..Math.Min(Environment.MachineName.Length, 60)]} {Environment.ProcessId} {Guid.NewGuid():N}"
        );
}
