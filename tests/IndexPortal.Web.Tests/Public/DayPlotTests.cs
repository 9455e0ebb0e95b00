using IndexPortal.Operations.Intraday;
using IndexPortal.Web.Public.Charts;

namespace IndexPortal.Web.Tests.Public;

/// <summary>
/// The chart of a day's live levels. Its axes here run from 100 to 106 and over a quarter of an hour, so nine seconds
/// are one per cent of its width.
/// </summary>
public sealed class DayPlotTests
{
    private static readonly DateTime NineInParis = new(2026, 6, 19, 7, 0, 0, DateTimeKind.Utc);

    private readonly DayPlot plot = new([
        Tick(seconds: 0, level: 100, LiveStatus.PreOpening),
        Tick(seconds: 18, level: 101, LiveStatus.Open),
        Tick(seconds: 45, level: 103, LiveStatus.Open),
        Tick(seconds: 90, level: 106, LiveStatus.Open),
    ]);

    [Fact]
    public void The_line_breaks_where_nothing_was_published_for_over_two_cycles() =>
        Assert.Equal("M2 83.33h0.1L5 50M10 0h0.1", plot.Path(whileOpen: true));

    [Fact]
    public void A_level_before_the_opening_is_on_a_line_of_its_own() =>
        Assert.Equal("M0 100h0.1", plot.Path(whileOpen: false));

    [Fact]
    public void The_times_are_round_and_in_Paris_time() =>
        Assert.Equal(["09:00", "09:05", "09:10", "09:15"], plot.TimeLabels.Select(label => label.Text));

    private static LiveTick Tick(int seconds, double level, LiveStatus status) =>
        new()
        {
            Series = "TINY",
            Time = NineInParis.AddSeconds(seconds),
            Level = level,
            Status = status,
        };
}
