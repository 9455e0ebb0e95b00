using IndexPortal.Operations.Access;
using IndexPortal.Operations.Intraday;
using IndexPortal.Web.Ops.Live;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The page of live levels, and the forms on it.</summary>
public sealed class LivePageTests : PageTest
{
    [Fact]
    public async Task An_index_without_live_levels_is_marked_and_only_an_operator_gets_the_forms()
    {
        await Portal.StartAsync(Top);

        var supervisor = await AsSupervisorAsync("/ops/live");
        var tab = await AsOperatorAsync("/ops/live");

        await supervisor.SeeAsync("Close only");
        Assert.Empty(supervisor.Buttons);
        Assert.False(tab.CanPress("Apply"));
        Assert.False(tab.CanPress("Use these figures"));
    }

    [Fact]
    public async Task A_new_high_and_low_need_both_numbers()
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/live");
        await tab.FillAsync("Series", "TOP");
        await tab.FillAsync("High", "1010");

        await tab.PressAsync("Use these figures");

        await tab.SeeAsync("Give both the high and the low.");
    }

    [Fact]
    public async Task A_doubted_price_is_listed_and_taking_it_is_passed_to_the_page()
    {
        var overview = new LiveOverview(
            HasFeed: true,
            new TickCounts(),
            [],
            [new DoubtedPrice("A", Stands: null, 250, Times: 3)]
        );
        var messages = new List<string>();
        var forms = Show<InterventionForms>(parameters =>
            parameters
                .AddCascadingValue(VisitorWith(Roles.Operator))
                .Add(component => component.Overview, overview)
                .Add(component => component.OnDo, request => messages.Add(request.Done))
        );
        Assert.Equal(["A | its close | 250 | 3 | Take it"], forms.Rows("Doubted prices"));

        await forms.PressAsync("Take it");

        Assert.Equal(["The price of A is taken."], messages);
    }
}
