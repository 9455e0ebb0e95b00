using IndexPortal.Engine.Market;

namespace IndexPortal.Web.Public.Charts;

/// <summary>How a curve is drawn. Each name is also a class in public.css.</summary>
public enum Stroke
{
    Solid,
    Dashed,

    /// <summary>The points alone, without a line between them.</summary>
    Marks,
}

/// <summary>One line of a chart, with its points in order of date.</summary>
public sealed record Curve(
    string Name,
    IReadOnlyList<Dated<double>> Points,
    string Colour,
    Stroke Stroke = Stroke.Solid
);

/// <summary>What a chart shows, whether SVG, Plotly or the PDF draws it.</summary>
/// <param name="Label">What a screen reader says for the chart.</param>
/// <param name="Curves">At least one, each with a point.</param>
/// <param name="BackTestedThrough">The last back-tested day. The days up to it are shaded.</param>
public sealed record Picture(string Label, IReadOnlyList<Curve> Curves, DateOnly? BackTestedThrough = null)
{
    public DateOnly From => Curves.Min(curve => curve.Points[0].Date);

    public DateOnly To => Curves.Max(curve => curve.Points[^1].Date);

    /// <summary>The last day to shade. Null if nothing in view is back-tested.</summary>
    public DateOnly? ShadedTo
    {
        get
        {
            if (BackTestedThrough is null || BackTestedThrough < From)
            {
                return null;
            }

            return BackTestedThrough < To ? BackTestedThrough : To;
        }
    }
}
