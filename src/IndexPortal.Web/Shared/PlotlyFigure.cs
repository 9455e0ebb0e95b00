using System.Text.Json;
using System.Text.Json.Serialization;
using Plotly.Blazor;
using Plotly.Blazor.ConfigLib;
using Plotly.Blazor.LayoutLib;
using Plotly.Blazor.Traces;
using Plotly.Blazor.Traces.ScatterLib;

namespace IndexPortal.Web.Shared;

/// <summary>Lines as Plotly draws them, for staff pages and public ones alike.</summary>
/// <param name="shaded">The first and last X of a stretch to shade.</param>
internal sealed class PlotlyFigure(IReadOnlyList<ChartLine> lines, (object From, object To)? shaded, bool hasLegend)
{
    private static readonly JsonSerializerOptions Options = new()
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public Config Config { get; } = new() { Responsive = true, DisplayModeBar = DisplayModeBarEnum.False };

    public IList<ITrace> Data { get; } =
    [
        .. lines.Select(line => new Scatter
        {
            Name = line.Name,
            X = [.. line.X],
            Y = [.. line.Y.Cast<object>()],
            Mode = line.IsMarks || line.Y.Count == 1 ? ModeFlag.Markers : ModeFlag.Lines,
            Marker = new Marker { Color = ColourOf(line), Size = 8 },
            Line = new Plotly.Blazor.Traces.ScatterLib.Line
            {
                Color = ColourOf(line),
                Width = 1.6m,
                Dash = line.IsDashed ? "dash" : "solid",
            },
        }),
    ];

    public Layout Layout { get; } =
        new()
        {
            AutoSize = true,
            Margin = new Plotly.Blazor.LayoutLib.Margin
            {
                L = 8,
                R = 8,
                T = 8,
                B = 8,
            },
            Font = new Font
            {
                Family = Theme.Font,
                Size = 12,
                Color = Theme.SoftText,
            },
            PaperBgColor = "rgba(0,0,0,0)",
            PlotBgColor = "rgba(0,0,0,0)",
            HoverMode = HoverModeEnum.XUnified,
            ShowLegend = hasLegend,
            Shapes = shaded is not var (from, to)
                ? []
                :
                [
                    new Shape
                    {
                        Type = Plotly.Blazor.LayoutLib.ShapeLib.TypeEnum.Rect,
                        XRef = "x",
                        YRef = "paper",
                        X0 = from,
                        X1 = to,
                        Y0 = 0,
                        Y1 = 1,
                        FillColor = "rgba(135,148,161,0.14)",
                        Layer = Plotly.Blazor.LayoutLib.ShapeLib.LayerEnum.Below,
                        Line = new Plotly.Blazor.LayoutLib.ShapeLib.Line { Width = 0 },
                    },
                ],
            Legend =
            [
                new Legend
                {
                    Orientation = Plotly.Blazor.LayoutLib.LegendLib.OrientationEnum.H,
                    X = 0,
                    Y = 1.1m,
                },
            ],
            XAxis =
            [
                new Plotly.Blazor.LayoutLib.XAxis
                {
                    ShowGrid = false,
                    ZeroLine = false,
                    AutoMargin = Plotly.Blazor.LayoutLib.XAxisLib.AutoMarginFlag.True,
                    HoverFormat = lines is [{ X: [string, ..] }, ..] ? "%-d %b %Y" : "",
                },
            ],
            YAxis =
            [
                new Plotly.Blazor.LayoutLib.YAxis
                {
                    GridColor = Theme.Grid,
                    ZeroLine = false,
                    AutoMargin = Plotly.Blazor.LayoutLib.YAxisLib.AutoMarginFlag.True,
                    HoverFormat = ",.2f",
                    TickFormat = ",~r",
                },
            ],
        };

    /// <summary>As Plotly.newPlot takes it.</summary>
    public string ToJson() =>
        JsonSerializer.Serialize(
            new
            {
                data = Data.Cast<object>(),
                layout = Layout,
                config = Config,
            },
            Options
        );

    private static string ColourOf(ChartLine line) => line.Colour ?? (line.IsMuted ? Theme.Muted : Theme.Lines[0]);
}
