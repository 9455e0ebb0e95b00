using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The demo's own panels.</summary>
public sealed class DemoTests : PageTest
{
    [Fact]
    public async Task Outside_the_demo_there_is_no_clock_to_move()
    {
        await Portal.StartAsync(Top);

        var tab = await AsOperatorAsync("/ops");

        Assert.DoesNotContain("Demo", tab.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_clock_is_moved_to_a_reviews_next_step_or_to_the_next_open()
    {
        await Portal.StartDemoAsync();
        var tab = await AsOperatorAsync("/ops");
        await tab.SeeAsync("Next comes the cut-off of Top, on 11 Jun 2024.");

        await tab.PressAsync("Move the clock to 11 Jun 2024");
        await tab.SeeAsync("Next comes the announcement of Top, on 13 Jun 2024.");

        await tab.GoAsync("/ops/live");
        await tab.PressAsync("Open the market");
        await tab.SeeAsync("12 Jun 2024 09:00");
    }

    [Theory]
    [InlineData("Stage a late file", "for 5 Jun 2024 have not come")]
    [InlineData("Stage a wrong file", "for 5 Jun 2024 have come wrong")]
    public async Task A_bad_evening_stops_the_clock_until_the_right_file_is_sent(string button, string text)
    {
        await Portal.StartDemoAsync();
        var tab = await AsOperatorAsync("/ops");

        await tab.PressAsync(button);
        await tab.SeeAsync(text);
        await tab.PressAsync("Move the clock to 11 Jun 2024");
        await tab.SeeAsync("A bad evening is under way.");

        await tab.PressAsync("Send the right file");
        await tab.SeeAsync("The right file is in.");
        Assert.Contains(button, tab.Buttons);
    }
}
