using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>A correction, raised because Alder's close of 4 June is sent again as 104.</summary>
public sealed class CorrectionPageTests : PageTest
{
    [Fact]
    public async Task A_correction_shows_its_inputs_and_one_rejection_settles_both_indices()
    {
        await RaiseAsync();
        var tab = await AsSupervisorAsync("/ops/corrections");
        await tab.SeeAsync("No. 2: twin");
        await tab.FollowAsync("No. 1");

        // The level would be (104 + 50 + 50) ÷ 200 × 1000, and half of that for the twin.
        Assert.Equal(["Alder A Close, 4 Jun 2024 | 100 | 104 | No. 2"], tab.Rows("Inputs"));
        Assert.Equal(["TOP | 4 Jun 2024 | 1 | +200.00 | 1,000.00 | 1,020.00"], tab.Rows("Changes to Top"));
        Assert.Equal(["TWIN | 4 Jun 2024 | 1 | +200.00 | 500.00 | 510.00"], tab.Rows("Changes to Twin"));
        await tab.SeeAsync("This withdraws 1 new value");
        await tab.FillAsync("Comment", "The exchange says 100.");
        await tab.PressAsync("Reject");
        await tab.SeeAsync("Rejected by sam on 4 Jun 2024 18:30. The exchange says 100.");

        await tab.GoAsync("/ops/corrections/2");
        await tab.SeeAsync("Correction 1, which is about the same data");
        await tab.GoAsync("/ops/deliveries");
        await tab.SeeAsync("Partly withdrawn");
    }

    [Fact]
    public async Task An_approved_correction_restates_the_level_and_both_versions_can_be_explained()
    {
        await RaiseAsync();
        var tab = await AsSupervisorAsync("/ops/corrections/1");
        await tab.SeeAsync("Restate the published levels.");
        await tab.PressAsync("Approve");
        await tab.SeeAsync("Give a comment.");
        await tab.FillAsync("Comment", "Agreed.");
        await tab.PressAsync("Approve");
        await tab.SeeAsync("Approved.");
        await Portal.RunJobsAsync();

        await tab.FollowAsync("4 Jun 2024");
        await tab.SeeAsync("Level, EUR 1,020.00");
        await tab.SeeAsync(", for correction 1");
        await tab.FollowAsync("1,000.000000");
        await tab.SeeAsync("Level, EUR 1,000.00");
        Assert.StartsWith("/ops/explain?series=TOP&date=2024-06-04&run=", tab.Address, StringComparison.Ordinal);

        await tab.FillAsync("Series", "TWIN");
        await tab.SeeAsync("Level, EUR 510.00");
        Assert.Equal("/ops/explain?series=TWIN&date=2024-06-04", tab.Address);
    }

    [Fact]
    public async Task An_approval_is_refused_if_the_data_changed_after_the_supervisor_looked()
    {
        await RaiseAsync();
        var tab = await AsSupervisorAsync("/ops/corrections/1");
        await Portal.DeliverAsync("prices.csv", Prices(June(4), June(4), "A=106"));
        await tab.RefreshAsync();

        await tab.FillAsync("Comment", "Agreed.");
        await tab.PressAsync("Approve");

        await tab.SeeAsync("since you looked");
        await Portal.RunJobsAsync();
        Assert.Equal(1000, Portal.LastLevel("TOP"));
    }

    [Fact]
    public async Task An_operator_sees_the_choices_but_cannot_decide()
    {
        await RaiseAsync();

        var tab = await AsOperatorAsync("/ops/corrections/1");

        await tab.SeeAsync("The supervisor's decision");
        Assert.Empty(tab.Buttons);
    }

    private async Task RaiseAsync()
    {
        await Portal.StartAsync(Top, Twin);
        await Portal.DeliverAsync("prices.csv", Prices(June(4), June(4), "A=104"));
    }
}
