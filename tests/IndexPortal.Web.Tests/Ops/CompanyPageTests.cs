using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The staff's view of a company's reviews, and of who is near a threshold.</summary>
public sealed class CompanyPageTests : PageTest
{
    [Fact]
    public async Task The_last_one_in_and_the_first_one_out_are_near_and_a_security_says_by_how_much_it_failed()
    {
        await Portal.StartAsync(Top);

        var tab = await AsOperatorAsync("/ops/thresholds?places=1");

        await tab.SeeAsync("Nobody would come in or fall out.");
        Assert.Collection(
            tab.Rows("Near threshold 1"),
            row => Assert.EndsWith("Stays | rank 3 | rank 3 | 0 places to spare", row, StringComparison.Ordinal),
            row => Assert.EndsWith("Out | rank 4 | rank 3 | fails by 1 place", row, StringComparison.Ordinal)
        );

        var security = await AsOperatorAsync("/ops/security?id=E");
        Assert.EndsWith("| 2 places", Assert.Single(security.Rows("Reviews")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_margin_that_cannot_be_used_is_refused_and_the_form_stays()
    {
        await Portal.StartAsync(Top);

        var tab = await AsOperatorAsync("/ops/thresholds?margin=101");

        await tab.SeeAsync("Give a margin from 0 to 100 per cent.");
        Assert.Contains("Show", tab.Buttons);
    }
}
