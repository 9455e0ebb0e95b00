using System.Text;
using IndexPortal.Operations.Intraday;
using IndexPortal.Web.Shared;

namespace IndexPortal.Web.Public.Charts;

/// <summary>A day's levels on a time axis that grows with the day, from a quarter of an hour.</summary>
/// <param name="ticks">At least one, the earliest first.</param>
internal sealed class DayPlot(IReadOnlyList<LiveTick> ticks) : Scale([.. ticks.Select(tick => tick.Level)])
{
    private static readonly int[] MinuteSteps = [5, 15, 30, 60, 120, 240];
    private readonly DateTime from = ticks[0].Time;
    private readonly double minutes = Math.Max(15, (ticks[^1].Time - ticks[0].Time).TotalMinutes);

    public IEnumerable<(double At, string Text)> Times
    {
        get
        {
            var every = MinuteSteps.FirstOrDefault(step => minutes / step < MostTicks, MinuteSteps[^1]);
            return Enumerable
                .Range(0, 2 * 24 * 60 / every)
                .Select(count => from.Date.AddMinutes(count * every))
                .Where(time => X(time) is >= 0 and <= 1)
                .Select(time => (X(time), Show.Hour(time)));
        }
    }

    /// <summary>The line of the official levels, or of the others. It breaks where nothing was published.</summary>
    public string Path(bool official)
    {
        var path = new StringBuilder();
        for (var index = 0; index < ticks.Count; index++)
        {
            if (IsDrawn(index))
            {
                var isJoined =
                    IsDrawn(index - 1) && ticks[index].Time - ticks[index - 1].Time <= 2 * LiveBoard.Interval;
                path.Append(isJoined ? 'L' : 'M')
                    .Append(Part(X(ticks[index].Time)))
                    .Append(' ')
                    .Append(Part(Y(ticks[index].Level)))
                    .Append(isJoined ? "" : "h0.1");
            }
        }

        return path.ToString();

        bool IsDrawn(int index) => index >= 0 && (ticks[index].Status == LiveStatus.Open) == official;
    }

    private double X(DateTime time) => (time - from).TotalMinutes / minutes;
}
