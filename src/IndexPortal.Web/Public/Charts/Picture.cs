using IndexPortal.Engine.Market;

namespace IndexPortal.Web.Public.Charts;

public enum Stroke
{
    Solid,
    Dashed,
    Marks,
}

public sealed record Curve(
    string Name,
    IReadOnlyList<Dated<double>> Points,
    string Colour,
    Stroke Stroke = Stroke.Solid
);

/// <summary>What a chart shows, whether SVG, Plotly or the PDF draws it.</summary>
/// <param name="Curves">At least one, each with a point.</param>
/// <param name="BackTestedThrough">The days up to this one are shaded.</param>
public sealed record Picture(string Label, IReadOnlyList<Curve> Curves, DateOnly? BackTestedThrough = null)
{
    public DateOnly From => Curves.Min(curve => curve.Points[0].Date);

    public DateOnly To => Curves.Max(curve => curve.Points[^1].Date);

    /// <summary>Null if nothing in view is back-tested.</summary>
    public DateOnly? ShadedTo =>
        BackTestedThrough >= To ? To
        : BackTestedThrough >= From ? BackTestedThrough
        : null;
}
