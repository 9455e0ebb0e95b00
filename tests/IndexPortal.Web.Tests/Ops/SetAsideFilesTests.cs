using IndexPortal.Operations.Feeds;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>A feed's refused file, on the pages Evening and Data.</summary>
public sealed class SetAsideFilesTests : PageTest
{
    [Fact]
    public async Task The_board_leads_to_the_file_that_holds_a_close_and_only_an_operator_can_give_it_up()
    {
        await Portal.StartAsync(Top);
        var folder = Directory.CreateDirectory(Path.Combine(Portal.Get<Operations.Storage.Store>().Home.Folder, "out"));
        var events = "date,id,type,amount\n2024-06-05,A,dividend,two\n";
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "actions.csv"), events);
        Portal.Settings.Feeds["vendor"] = new FeedSettings { Folder = folder.FullName, SettleSeconds = 0 };
        await Portal.RunJobsAsync();
        await Portal.DeliverClosesAsync(June(5), "A=102 B=50 C=50");

        var supervisor = await AsSupervisorAsync("/ops/deliveries");
        await supervisor.SeeAsync("'two' is not a number");
        Assert.DoesNotContain("Give up", supervisor.Buttons);

        var tab = await AsOperatorAsync("/ops/evening");
        await tab.SeeAsync("actions.csv of the feed vendor");
        await tab.FollowAsync("Go to what it waits for");
        await tab.PressAsync("Give up");
        await tab.SeeAsync("Give a reason.");
        await tab.FillAsync("Reason for giving up", "There is no dividend.");
        await tab.PressAsync("Give up");
        await tab.UntilAsync(() =>
            Assert.Empty(Portal.Get<FeedDesk>().List(Portal.Operator).SelectMany(feed => feed.SetAside))
        );
        await Portal.RunJobsAsync();

        // (102 + 50 + 50) ÷ 200 × 1000.
        Assert.Equal(1010, Portal.LastLevel("TOP"));
    }
}
