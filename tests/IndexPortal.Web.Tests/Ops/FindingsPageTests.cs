using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The decisions on a finding. Alder's close of 5 June has come ten times too large.</summary>
public sealed class FindingsPageTests : PageTest
{
    private const string TenTimes = "A=1000 B=50 C=50 D=40 E=10";

    [Fact]
    public async Task A_finding_shows_the_level_as_delivered_and_its_acceptance_can_be_withdrawn()
    {
        var tab = await OpenFindingAsync();

        // Alder was 100 of 200, and the level would be (1000 + 50 + 50) ÷ 200 × 1000.
        await tab.SeeAsync("Alder: recent closes");
        await tab.SeeAsync("Its weight was 50.00%");
        Assert.Equal(["As delivered | 5,500.00 +450.00%"], tab.Rows("Levels of Top"));
        await tab.PressAsync("Accept as delivered");
        await tab.SeeAsync("Give a reason");
        await tab.FillAsync("Reason", "It looked right.");
        await tab.PressAsync("Accept as delivered");
        await tab.SeeAsync("Accepted the finding on A.");

        await tab.FollowAsync("Accepted");
        await tab.SeeAsync("Accepted by olive on 5 Jun 2024 18:10: It looked right.");
        await tab.FillAsync("Reason for withdrawing", "It was not.");
        await tab.PressAsync("Withdraw the acceptance");
        await tab.SeeAsync("Withdrew the acceptance on A.");
        await tab.SeeAsync("No finding is accepted.");
    }

    [Fact]
    public async Task A_typed_value_is_shown_with_its_level_and_mends_the_finding()
    {
        var tab = await OpenFindingAsync();
        await tab.FillAsync("The right close", "100.1");
        await tab.SeeAsync("With 100.1");
        Assert.Contains("With 100.1 | 1,000.50 +0.05%", tab.Rows("Levels of Top"));
        Assert.False(tab.CanPress("Accept as delivered"));

        await tab.FillAsync("Reason", "From the exchange.");
        await tab.PressAsync("Use this value");
        await tab.SeeAsync("Delivered 100.1 as the close of A.");
        await Portal.RunJobsAsync();

        Assert.Equal(1000.5, Portal.LastLevel("TOP"));
        await tab.FollowAsync("Mended");
        Assert.Equal("/ops/findings?status=corrected", tab.Address);
        await tab.SeeAsync("It closed by itself on 5 Jun 2024 18:10, when its cause was gone. Mended by olive");
    }

    [Fact]
    public async Task Only_the_first_finding_is_worked_out_until_someone_looks_into_another()
    {
        var tab = await OpenFindingAsync("A=1000 B=500 C=50 D=40 E=10");
        await tab.SeeAsync("recent closes");
        Assert.Single(tab.All("[aria-label='Recent values']"));

        await tab.PressAsync("Look into it");

        await tab.SeeAsync("Alder: recent closes");
        await tab.SeeAsync("Birch: recent closes");
    }

    private async Task<Tab> OpenFindingAsync(string closes = TenTimes)
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverClosesAsync(June(5), closes);
        return await AsOperatorAsync("/ops/findings");
    }
}
