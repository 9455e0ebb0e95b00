using System.Text;
using IndexPortal.Operations.Intraday;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Charts;

/// <summary>Places a day's levels on a time axis, which starts at a quarter of an hour and grows all day.</summary>
/// <param name="ticks">The levels: at least one, the earliest first.</param>
internal sealed class DayPlot(IReadOnlyList<LiveTick> ticks) : Scale([.. ticks.Select(tick => tick.Level)])
{
    private const int ShortestAxisMinutes = 15;

    /// <summary>The span in which to look for round times. It is two days, since the axis can pass midnight.</summary>
    private const int SearchedMinutes = 2 * (int)TimeSpan.MinutesPerDay;

    /// <summary>A tiny stroke at the start of a line, without which a lone level would be invisible.</summary>
    private const string Dot = "h0.1";

    private static readonly int[] MinuteSteps = [5, 15, 30, 60, 120, 240];
    private readonly DateTime from = ticks[0].Time;
    private readonly double minutes = Math.Max(ShortestAxisMinutes, (ticks[^1].Time - ticks[0].Time).TotalMinutes);

    /// <summary>The round times to write under the chart.</summary>
    public IEnumerable<AxisLabel> TimeLabels
    {
        get
        {
            var step = MinuteSteps.FirstOrDefault(candidate => minutes / candidate < MostLabels, MinuteSteps[^1]);
            return Enumerable
                .Range(0, SearchedMinutes / step)
                .Select(count => from.Date.AddMinutes(count * step))
                .Where(time => X(time) is >= 0 and <= 1)
                .Select(time => new AxisLabel(X(time), Show.Hour(time)));
        }
    }

    /// <summary>
    /// The SVG path through the levels at which the index was open, or through all the others. It breaks where
    /// nothing was published.
    /// </summary>
    public string Path(bool whileOpen)
    {
        var path = new StringBuilder();
        DateTime? previousOnLine = null;
        foreach (var tick in ticks)
        {
            var isOpen = tick.Status == LiveStatus.Open;
            if (isOpen != whileOpen)
            {
                previousOnLine = null;
                continue;
            }

            var x = X(tick.Time);
            var y = Y(tick.Level);
            var isJoined = previousOnLine is { } previous && tick.Time - previous <= 2 * LiveBoard.Interval;
            path.Append(isJoined ? Svg.LineTo(x, y) : Svg.MoveTo(x, y) + Dot);
            previousOnLine = tick.Time;
        }

        return path.ToString();
    }

    private double X(DateTime time) => (time - from).TotalMinutes / minutes;
}
