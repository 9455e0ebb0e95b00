namespace IndexPortal.Operations.Nodes;

/// <summary>The part that a process plays.</summary>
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
    private const int MostMachineNameCharacters = 60;

    public bool Serves => Role != NodeRole.Worker;

    public bool Works => Role != NodeRole.Web;

    internal NodeProgress Progress { get; } = new();

    /// <summary>The name under which it holds leases. Each start has a new one.</summary>
    internal string Id { get; } = NewId();

    private static string NewId()
    {
        var machine = string.Concat(Environment.MachineName.Take(MostMachineNameCharacters));
        return FormattableString.Invariant($"{machine} {Environment.ProcessId} {Guid.NewGuid():N}");
    }
}
