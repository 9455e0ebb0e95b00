namespace IndexPortal.Web.Shared;

/// <summary>One line of a chart that Plotly draws.</summary>
/// <param name="X">The points' places on the horizontal axis: ISO dates, or numbers.</param>
public sealed record ChartLine(
    string Name,
    IReadOnlyList<object> X,
    IReadOnlyList<double> Y,
    bool IsMuted = false,
    bool IsDashed = false
)
{
    /// <summary>A CSS colour. Without one the line has the accent colour, or is grey if it is muted.</summary>
    public string? Colour { get; init; }

    /// <summary>Whether the points are drawn alone, without a line between them.</summary>
    public bool IsMarks { get; init; }
}
