namespace IndexPortal.Engine;

/// <summary>
/// Says that the data or the rules do not allow a result. Each problem is written for the user: what is wrong, where,
/// and the remedy.
/// </summary>
public sealed class RefusalException(IReadOnlyList<string> problems) : Exception(string.Join('\n', problems))
{
    public RefusalException(string problem)
        : this([problem]) { }

    public IReadOnlyList<string> Problems { get; } = problems;
}
