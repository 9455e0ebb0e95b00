using System.Text.Json;
using System.Text.Json.Serialization;
using Plotly.Blazor;
using Plotly.Blazor.ConfigLib;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using LayoutLib = Plotly.Blazor.LayoutLib;
using ScatterLib = Plotly.Blazor.Traces.ScatterLib;

namespace IndexPortal.Web.Shared;

/// <summary>A line chart in the form that Plotly draws, for staff pages and public ones alike.</summary>
/// <param name="shaded">The first and last X of a stretch to shade.</param>
internal sealed class PlotlyFigure(IReadOnlyList<ChartLine> lines, (object From, object To)? shaded, bool hasLegend)
{
    private const int MarginPixels = 8;
    private const int MarkPixels = 8;
    private const int FontPixels = 12;
    private const int MostDaysToLabelEach = 6;
    private const decimal LinePixels = 1.6m;

    /// <summary>The legend's height on a scale where the plot runs from 0 to 1, so just above the plot.</summary>
    private const decimal LegendY = 1.1m;

    private const string Transparent = "rgba(0,0,0,0)";
    private const string ShadeColour = "rgba(135,148,161,0.14)";

    // Plotly takes d3's formats. These give "19 Jun 2026", "1,234.50" and "1,200".
    private const string DateFormat = "%-d %b %Y";
    private const string ValueFormat = ",.2f";
    private const string TickFormat = ",~r";

    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public Config Config { get; } = new() { Responsive = true, DisplayModeBar = DisplayModeBarEnum.False };

    public IList<ITrace> Data { get; } = [.. lines.Select(TraceOf)];

    public Layout Layout { get; } =
        new()
        {
            AutoSize = true,
            Margin = new Margin
            {
                L = MarginPixels,
                R = MarginPixels,
                T = MarginPixels,
                B = MarginPixels,
            },
            Font = new Font
            {
                Family = Theme.Font,
                Size = FontPixels,
                Color = Theme.SoftText,
            },
            PaperBgColor = Transparent,
            PlotBgColor = Transparent,
            HoverMode = HoverModeEnum.XUnified,
            ShowLegend = hasLegend,
            Shapes = shaded is { } stretch ? [Shade(stretch.From, stretch.To)] : [],
            Legend = [LegendAbove()],
            XAxis = [HorizontalAxis(lines)],
            YAxis = [VerticalAxis()],
        };

    /// <summary>The figure as the JSON that <c>Plotly.newPlot</c> takes.</summary>
    public string ToJson()
    {
        var figure = new
        {
            data = Data.Cast<object>(),
            layout = Layout,
            config = Config,
        };
        return JsonSerializer.Serialize(figure, Options);
    }

    private static Scatter TraceOf(ChartLine line)
    {
        var colour = line.Colour ?? (line.IsMuted ? Theme.Muted : Theme.Teal);

        // A line through a single point would be invisible.
        var isMarks = line.IsMarks || line.Y.Count == 1;
        return new Scatter
        {
            Name = line.Name,
            X = [.. line.X],
            Y = [.. line.Y.Cast<object>()],
            Mode = isMarks ? ScatterLib.ModeFlag.Markers : ScatterLib.ModeFlag.Lines,
            Marker = new ScatterLib.Marker { Color = colour, Size = MarkPixels },
            Line = new ScatterLib.Line
            {
                Color = colour,
                Width = LinePixels,
                Dash = line.IsDashed ? "dash" : "solid",
            },
        };
    }

    /// <summary>A band of the plot's full height, behind the lines.</summary>
    private static Shape Shade(object from, object to) =>
        new()
        {
            Type = LayoutLib.ShapeLib.TypeEnum.Rect,
            XRef = "x",
            YRef = "paper",
            X0 = from,
            X1 = to,
            Y0 = 0,
            Y1 = 1,
            FillColor = ShadeColour,
            Layer = LayoutLib.ShapeLib.LayerEnum.Below,
            Line = new LayoutLib.ShapeLib.Line { Width = 0 },
        };

    private static Legend LegendAbove() =>
        new()
        {
            Orientation = LayoutLib.LegendLib.OrientationEnum.H,
            X = 0,
            Y = LegendY,
        };

    private static XAxis HorizontalAxis(IReadOnlyList<ChartLine> lines)
    {
        var showsDates = lines.Count > 0 && lines[0].X.Count > 0 && lines[0].X[0] is string;
        var axis = new XAxis
        {
            ShowGrid = false,
            ZeroLine = false,
            AutoMargin = LayoutLib.XAxisLib.AutoMarginFlag.True,
            HoverFormat = showsDates ? DateFormat : "",
        };

        // Over so few days, Plotly would label the hours between the closes.
        if (showsDates && lines.All(line => line.X.Count <= MostDaysToLabelEach))
        {
            axis.TickVals = [.. lines.SelectMany(line => line.X).Distinct()];
            axis.TickFormat = DateFormat;
        }

        return axis;
    }

    private static YAxis VerticalAxis() =>
        new()
        {
            GridColor = Theme.Grid,
            ZeroLine = false,
            AutoMargin = LayoutLib.YAxisLib.AutoMarginFlag.True,
            HoverFormat = ValueFormat,
            TickFormat = TickFormat,
        };
}
