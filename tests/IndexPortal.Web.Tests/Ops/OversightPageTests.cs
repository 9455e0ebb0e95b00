using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>Changes that need a second person, and the report of discretion.</summary>
public sealed class OversightPageTests : PageTest
{
    [Fact]
    public async Task Keeping_a_suspended_stock_past_its_limit_waits_for_the_supervisor_and_is_then_reported()
    {
        var form = await AskToKeepAsync();
        await form.SeeAsync("Sent to the supervisor.");
        await form.SeeAsync("This waits for the supervisor's approval: Keep A");

        var tab = await AsSupervisorAsync("/ops");
        await tab.FollowAsync("Decide on a change by olive");
        await tab.SeeAsync("Talks with a buyer go on.");
        await tab.FillAsync("Comment", "One more month.");
        await tab.PressAsync("Approve");
        await tab.SeeAsync("Approved by sam");
        await form.RefreshAsync();
        await form.UntilAsync(() => Assert.DoesNotContain("This waits", form.Text, StringComparison.Ordinal));

        await tab.SeeAsync("Data entered by hand");
        await tab.SeeAsync("Suspended stock kept");
        await tab.FillAsync("Comment on the report", "Read.");
        await tab.PressAsync("Note 2 decisions");
        await tab.SeeAsync("no decision by itself that is still to be noted");
    }

    [Fact]
    public async Task Only_the_supervisor_decides_on_a_change_and_can_reject_it()
    {
        var form = await AskToKeepAsync();
        await form.GoAsync("/ops/oversight");
        await form.SeeAsync("Keep a suspended stock past the rule book's limit");
        Assert.Empty(form.Buttons);

        var tab = await AsSupervisorAsync("/ops/oversight");
        await tab.FillAsync("Comment", "Remove it.");
        await tab.PressAsync("Reject");

        await tab.SeeAsync("Rejected. Nothing is changed.");
    }

    [Fact]
    public async Task Without_a_second_person_a_stock_is_kept_at_once_and_oversight_warns_of_it()
    {
        Portal.Settings.SecondPerson = false;

        var form = await AskToKeepAsync();

        await form.SeeAsync("It is kept until then.");
        await form.GoAsync("/ops/oversight");
        await form.SeeAsync("The second person is turned off in the settings");
    }

    private async Task<Tab> AskToKeepAsync()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverAsync("actions.csv", "date,id,type\n2024-06-05,A,suspension");
        await Portal.RunThroughAsync(June(5), "B=50 C=50 D=40 E=10");
        var tab = await AsOperatorAsync("/ops");
        await tab.FollowAsync("Keep or remove A in Top");
        await tab.FillAsync("Look at it again on", "2024-07-05");
        await tab.FillAsync("Reason", "Talks with a buyer go on.");
        await tab.PressAsync("Keep it");
        return tab;
    }
}
