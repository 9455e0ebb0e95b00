using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Web.Public.Charts;
using static IndexPortal.Web.Shared.Show;

namespace IndexPortal.Web.Public.Carbon;

/// <summary>One row of a waterfall. It is drawn from the rounded figures, so it tells no more than they do.</summary>
/// <param name="Kind">Its class in carbon.css.</param>
/// <param name="From">Where the bar starts, from 0 at the left to 1, as is <paramref name="To"/>.</param>
internal sealed record WaterfallBar(string Name, string Figure, string Kind, double From, double To)
{
    /// <summary>The part of a row's height that is free above its bar, and below it.</summary>
    private const double Margin = 0.2;

    /// <summary>The least span of the axis, which avoids a division by zero.</summary>
    private const double LeastSpan = 1e-9;

    /// <summary>Where the line from the row above arrives. Null in the first row.</summary>
    private double? Arrives { get; init; }

    /// <summary>Where the line to the row below leaves. Null in the last row.</summary>
    private double? Leaves { get; init; }

    public string BarPath =>
        Svg.MoveTo(From, Margin)
        + Svg.LineTo(To, Margin)
        + Svg.LineTo(To, 1 - Margin)
        + Svg.LineTo(From, 1 - Margin)
        + "Z";

    public string LinksPath => Upright(Arrives, top: 0, bottom: Margin) + Upright(Leaves, top: 1 - Margin, bottom: 1);

    /// <summary>The rows, on an axis that has zero and every running total on it.</summary>
    public static List<WaterfallBar> Of(CarbonWaterfall waterfall, string start, string end)
    {
        var totals = new List<double> { waterfall.Start };
        foreach (var step in waterfall.Steps)
        {
            totals.Add(totals[^1] + step.Amount);
        }

        var low = Math.Min(0, totals.Min());
        var span = Math.Max(LeastSpan, totals.Max() - low);
        var places = totals.ConvertAll(total => (total - low) / span);
        var zero = (0 - low) / span;
        return
        [
            new(start, Number(waterfall.Start), "total", zero, places[0]) { Leaves = places[0] },
            .. waterfall.Steps.Select((step, row) => OfStep(step, places[row], places[row + 1])),
            new(end, Number(waterfall.End), "total", zero, places[^1]) { Arrives = places[^1] },
        ];
    }

    private static WaterfallBar OfStep(CarbonStep step, double from, double to)
    {
        var kind = step.Amount switch
        {
            > 0 => "adds",
            < 0 => "cuts",
            _ => "flat",
        };
        return new(CarbonWording.Name(step), Signed(step.Amount), kind, from, to) { Arrives = from, Leaves = to };
    }

    private static string Upright(double? place, double top, double bottom) =>
        place is { } x ? Svg.MoveTo(x, top) + Svg.LineTo(x, bottom) : "";
}
