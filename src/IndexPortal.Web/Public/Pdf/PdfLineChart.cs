using IndexPortal.Web.Public.Charts;
using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>Draws a chart of levels in the PDF, as vectors. Lengths are in points.</summary>
internal static class PdfLineChart
{
    private const int Stretches = 600;

    // The room for the labels, to the left of the plot and under it.
    private const double ValueAxisWidth = 28;
    private const double DateAxisHeight = 12;

    // Where the labels go: a value from the left end of its rule, a date from the plot's foot, and the key to the
    // shading from the plot's top left corner.
    private const double ValueLabelGap = 4;
    private const double ValueLabelDrop = 2.4;
    private const double DateLabelDrop = 11;
    private const double KeyIndent = 5;
    private const double KeyDrop = 10;

    /// <param name="box">The room for the chart with its labels.</param>
    public static void Draw(Pen pen, Picture picture, XRect box)
    {
        var plot = new Plot(picture);
        var area = new XRect(box.X + ValueAxisWidth, box.Y, box.Width - ValueAxisWidth, box.Height - DateAxisHeight);
        if (picture.ShadedTo is { } shaded)
        {
            pen.Box(area.X, area.Y, plot.X(shaded) * area.Width, area.Height, PdfColours.BackTestShade);
        }

        DrawAxes(pen, plot, area);
        if (picture.ShadedTo is not null)
        {
            pen.Text("Shaded: back-tested", area.X + KeyIndent, area.Y + KeyDrop, TextStyle.SmallPrint);
        }

        var hasSeveral = picture.Curves.Count > 1;
        foreach (var (place, curve) in picture.Curves.Index())
        {
            var colour = place == 0 ? PdfColours.Accent : PdfColours.FromCss(curve.Colour);
            if (curve.Points.Count > 1)
            {
                pen.Curve([.. PointsOf(curve, plot, area)], colour);
            }

            if (hasSeveral)
            {
                // The curves' names go under the key to the shading, each in its curve's colour.
                var y = area.Y + ((place + 2) * KeyDrop);
                pen.Text(curve.Name, area.X + KeyIndent, y, TextStyle.Body with { Colour = colour }, area.Width);
            }
        }
    }

    private static void DrawAxes(Pen pen, Plot plot, XRect area)
    {
        foreach (var label in plot.ValueLabels)
        {
            var y = area.Y + (label.At * area.Height);
            pen.Rule(area.X, y, area.Width, PdfColours.Line);
            pen.RightAlignedText(label.Text, area.X - ValueLabelGap, y + ValueLabelDrop, TextStyle.SmallPrint);
        }

        foreach (var label in plot.DateLabels)
        {
            var x = area.X + (label.At * area.Width);
            pen.CentredText(label.Text, x, area.Bottom + DateLabelDrop, TextStyle.SmallPrint);
        }
    }

    private static IEnumerable<XPoint> PointsOf(Curve curve, Plot plot, XRect area)
    {
        foreach (var point in Plot.Thin(curve.Points, Stretches))
        {
            var x = area.X + (plot.X(point.Date) * area.Width);
            var y = area.Y + (plot.Y(point.Value) * area.Height);
            yield return new XPoint(x, y);
        }
    }
}
