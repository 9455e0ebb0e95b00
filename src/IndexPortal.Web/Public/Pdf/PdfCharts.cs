using IndexPortal.Operations.Publication;
using IndexPortal.Web.Public.Charts;
using IndexPortal.Web.Public.Series;
using IndexPortal.Web.Shared;
using PdfSharp.Drawing;

namespace IndexPortal.Web.Public.Pdf;

/// <summary>The factsheet's charts, as vectors.</summary>
internal static class PdfCharts
{
    private const double AxisWidth = 28;
    private const int MostYears = 12;

    public static void Lines(this Pen pen, Picture picture, double x, double y, double width, double height)
    {
        var plot = new Plot(picture);
        (x, width, height) = (x + AxisWidth, width - AxisWidth, height - 12);
        if (picture.ShadedTo is { } shaded)
        {
            pen.Box(x, y, plot.X(shaded) * width, height, Pen.Colour("#f1f3f5"));
        }

        foreach (var (at, text) in plot.Levels)
        {
            pen.Rule(x, y + (at * height), width, Pen.Line);
            pen.Text(text, x - 4, y + (at * height) + 2.4, 6.8, Pen.Soft, align: 1);
        }

        foreach (var (at, text) in plot.Dates)
        {
            pen.Text(text, x + (at * width), y + height + 11, 6.8, Pen.Soft, align: 0.5);
        }

        if (picture.ShadedTo is not null)
        {
            pen.Text("Shaded: back-tested", x + 5, y + 10, 6.8, Pen.Soft);
        }

        foreach (var curve in picture.Curves.Where(curve => curve.Points.Count > 1))
        {
            pen.Graphics.DrawLines(
                new XPen(Pen.Accent, 0.8) { LineJoin = XLineJoin.Round },
                Plot.Thin(curve.Points, 600)
                    .Select(point => new XPoint(x + (plot.X(point.Date) * width), y + (plot.Y(point.Value) * height)))
                    .ToArray()
            );
        }
    }

    /// <summary>The latest years that fit.</summary>
    public static void Years(
        this Pen pen,
        IReadOnlyList<YearReturn> all,
        double x,
        double y,
        double width,
        double height
    )
    {
        if (all.Count == 0)
        {
            pen.Text("The series has no full calendar year yet.", x, y + 6, 7.8, Pen.Soft);
            return;
        }

        var years = all.TakeLast(MostYears).ToList();
        var (high, low, slot) = (
            Math.Max(0, years.Max(year => year.Return)),
            Math.Min(0, years.Min(year => year.Return)),
            width / Math.Max(6, years.Count)
        );
        var scale = (height - 26) / Math.Max(1e-9, high - low);
        var zero = y + (high * scale);
        foreach (var (index, (year, change)) in years.Index())
        {
            var (middle, text) = (x + ((index + 0.5) * slot), FactsheetTables.Change(change));
            pen.Box(
                middle - 10,
                zero - (Math.Max(0, change) * scale),
                20,
                Math.Abs(change) * scale,
                Pen.Colour(change < 0 ? Theme.Lines[4] : Theme.Lines[0])
            );
            pen.Text($"{year}", middle, y + height - 13, 7.2, Pen.Soft, align: 0.5);
            pen.Text(text, middle, y + height - 3, 7.4, Pen.Tone(text), align: 0.5);
        }

        pen.Rule(x, zero, width, Pen.Colour(Theme.Muted));
    }
}
