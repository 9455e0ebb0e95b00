namespace IndexPortal.Engine;

/// <summary>The data or the rules do not allow a result. Each problem is written for the user: what, where, and the remedy.</summary>
public sealed class RefusalException(IReadOnlyList<string> problems) : Exception(string.Join('\n', problems))
{
    public RefusalException(string problem)
        : this([problem]) { }

    public IReadOnlyList<string> Problems { get; } = problems;
}
