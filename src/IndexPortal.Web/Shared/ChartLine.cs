namespace IndexPortal.Web.Shared;

/// <param name="X">ISO dates, or numbers.</param>
public sealed record ChartLine(
    string Name,
    IReadOnlyList<object> X,
    IReadOnlyList<double> Y,
    bool IsMuted = false,
    bool IsDashed = false
)
{
    /// <summary>Default: the accent, or grey for a muted line.</summary>
    public string? Colour { get; init; }

    /// <summary>Points alone, without a line between them.</summary>
    public bool IsMarks { get; init; }
}
