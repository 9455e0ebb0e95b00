using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The evening board, and the tasks on Today that lead to it.</summary>
public sealed class EveningPageTests : PageTest
{
    private const string AllUpByTenPercent = "A=110 B=55 C=55 D=44 E=11";

    [Fact]
    public async Task A_clean_close_is_published_and_asks_for_no_decision()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverClosesAsync(June(5), "A=102 B=50 C=50 D=40 E=10");

        var board = await AsSupervisorAsync("/ops/evening");

        await board.SeeAsync("The gate's verdict: clean");
        Assert.Equal(["Top | Published | 5 Jun 2024 | 18:00 | 19:00 | –"], board.Rows("Closes"));
        Assert.Equal(["TOP | 1,000.00 | 1,010.00 | +1.00%"], board.Rows("Levels of Top"));
        Assert.Empty(board.Buttons);
    }

    [Fact]
    public async Task A_late_file_is_awaited_and_the_close_can_be_released_without_it_only_from_the_deadline()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverClosesAsync(June(5), "A=110 D=44 E=11");

        var board = await AsSupervisorAsync("/ops/evening");

        // Frankfurt's two stocks still stand at 50, beside Alder at 110: 100 of 210.
        await board.SeeAsync("Levels, without the missing data");
        Assert.Collection(
            board.Rows("Arrivals for Top"),
            frankfurt => Assert.EndsWith("Awaited | 47.62% | 0 of 2", frankfurt, StringComparison.Ordinal),
            paris => Assert.EndsWith("Delivered | 52.38% | 1 of 1", paris, StringComparison.Ordinal)
        );
        Assert.Equal(["Top | Waits for data | 5 Jun 2024 | 18:00 | 19:00 | 50 min left"], board.Rows("Closes"));
        Assert.Empty(board.Buttons);

        Portal.SetClock(June(5), "19:00");
        await board.RefreshAsync();
        await board.SeeAsync("Include Top in the decision");
    }

    [Fact]
    public async Task A_large_move_goes_out_on_one_decision_for_both_indices()
    {
        await Portal.StartAsync(Top, Twin);
        await Portal.DeliverClosesAsync(June(5), "A=110 D=44 E=11");
        await Portal.DeliverClosesAsync(June(5), "B=55 C=55");
        var board = await AsSupervisorAsync("/ops/evening");
        await board.SeeAsync("The index moves by +10%. The limit is 7%.");
        await board.SeeAsync("The index moves by +10%. The limit is 9%.");
        Assert.Equal(["TOP | 1,000.00 | 1,100.00 | +10.00%"], board.Rows("Levels of Top"));
        Assert.Contains(
            "TOP 1,050.00",
            board.Texts("[aria-label='Earlier verdicts on Top']").Single(),
            StringComparison.Ordinal
        );
        Assert.False(board.CanPress("Release"));

        await TickAsync(board, "Top");
        await TickAsync(board, "Twin");
        await board.PressAsync("Release 2 closes");
        await board.SeeAsync("Give a comment.");
        await board.FillAsync("Comment", "Both exchanges confirm the rally.");
        await board.PressAsync("Release 2 closes");
        await board.SeeAsync("You have released 2 closes.");
        Assert.All(board.Rows("Closes"), row => Assert.Contains("| Released |", row, StringComparison.Ordinal));

        await Portal.RunJobsAsync();
        Assert.Equal(1100, Portal.LastLevel("TOP"));
        Assert.Equal(550, Portal.LastLevel("TWIN"));
        await board.GoAsync("/ops/explain");
        await board.SeeAsync("bit for bit");
    }

    [Fact]
    public async Task A_tick_does_not_cover_a_level_that_came_later()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverClosesAsync(June(5), AllUpByTenPercent);
        var board = await AsSupervisorAsync("/ops/evening");
        await TickAsync(board, "Top");
        await board.FillAsync("Comment", "It looks right.");

        await Portal.DeliverClosesAsync(June(5), "A=112 B=56 C=56");
        await board.RefreshAsync();
        await board.SeeAsync("1,120.00");
        Assert.False(board.IsTicked("Include Top in the decision"));
        await board.PressAsync("Release 1 close");

        await board.SeeAsync("More data has come in since you looked");
        Assert.False(board.CanPress("Release"));
        await Portal.RunJobsAsync();
        Assert.Equal(1000, Portal.LastLevel("TOP"));
    }

    [Fact]
    public async Task A_close_that_is_sent_back_becomes_the_operators_task_and_goes_out_once_it_is_mended()
    {
        await Portal.StartAsync(Top, Twin);
        await Portal.DeliverClosesAsync(June(5), AllUpByTenPercent);
        var board = await AsSupervisorAsync("/ops/evening");
        await TickAsync(board, "Top");
        await TickAsync(board, "Twin");
        await board.FillAsync("Comment", "The vendor's file looks scaled.");
        await board.PressAsync("Send back");
        await board.SeeAsync("You have sent 2 closes back.");
        await Portal.RunJobsAsync();

        var tab = await AsOperatorAsync("/ops");
        await tab.FollowAsync("The close of Top was sent back");
        await tab.SeeAsync("Sent back by sam, 5 Jun 2024 18:10: The vendor's file looks scaled.");
        Assert.Empty(tab.All("input"));
        Assert.Equal(1000, Portal.LastLevel("TOP"));

        await Portal.DeliverClosesAsync(June(5), "A=101 B=50.5 C=50.5");
        Assert.Equal(1010, Portal.LastLevel("TOP"));
        Assert.Equal(505, Portal.LastLevel("TWIN"));
    }

    [Fact]
    public async Task A_close_that_waits_for_a_finding_links_to_it_and_cannot_be_released()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverClosesAsync(June(5), "A=1000 B=50 C=50 D=40 E=10");

        var board = await AsSupervisorAsync("/ops/evening");

        await board.SeeAsync("Top, close of 5 Jun 2024 Waits for findings");
        Assert.Single(board.All(".mud-alert"));
        Assert.Empty(board.Buttons);
        await board.FollowAsync("Go to what it waits for");
        Assert.Equal("/ops/findings", board.Address);
    }

    [Fact]
    public async Task A_close_that_is_blocked_by_a_correction_links_to_it_and_cannot_be_released()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverAsync("actions.csv", "date,id,type,amount\n2024-06-04,A,special_dividend,2");
        await Portal.DeliverClosesAsync(June(5), UsualCloses);

        var board = await AsSupervisorAsync("/ops/evening");

        await board.SeeAsync("Top, close of 5 Jun 2024 Blocked");
        Assert.Contains("correction", board.Texts(".mud-alert").Single(), StringComparison.OrdinalIgnoreCase);
        Assert.Empty(board.Buttons);
        await board.FollowAsync("Go to what it waits for");
        await board.SeeAsync("The index's next close waits for this decision.");
    }

    [Fact]
    public async Task Today_puts_a_held_close_first_for_the_supervisor_and_shows_others_whose_it_is()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverClosesAsync(June(5), AllUpByTenPercent);
        Portal.SetClock(June(5), "19:12");

        var supervisor = await AsSupervisorAsync("/ops");
        var administrator = await AsAdministratorAsync("/ops");

        var first = supervisor.Texts(".tasks li")[0];
        Assert.StartsWith("Release or send back", first, StringComparison.Ordinal);
        Assert.EndsWith("By 5 Jun 2024 19:00: 12 min late", first, StringComparison.Ordinal);
        Assert.Equal(["Top | 4 Jun 2024"], supervisor.Rows("Closes"));
        await supervisor.FollowAsync("Release or send back");
        await supervisor.SeeAsync("Your decision");
        await administrator.SeeAsync("Nothing needs a decision of yours.");
        await administrator.SeeAsync("For the supervisor");
    }

    private static Task TickAsync(Tab board, string index) => board.ToggleAsync($"Include {index} in the decision");
}
