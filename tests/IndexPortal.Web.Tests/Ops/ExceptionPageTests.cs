using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Exceptions;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>Requesting an exception, and deciding on it.</summary>
public sealed class ExceptionPageTests : PageTest
{
    private const string SuspensionOfAlder = "date,id,type\n2024-06-05,A,suspension";

    [Fact]
    public async Task A_right_is_kept_for_a_day_once_the_supervisor_approves()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverAsync("actions.csv", "date,id,type,amount\n2024-06-05,A,other_right,5");
        var tab = await AsOperatorAsync("/ops/exceptions/new?index=top&id=A&kind=hold_right");
        await tab.FillAsync("Ex-date", "2024-06-05");
        await tab.FillAsync("The right's own id", "Z");
        await SendAsync(tab);
        await tab.SeeAsync("'Z' is not a known security");

        await tab.FillAsync("The right's own id", "N");
        await SendAsync(tab);

        await tab.SeeAsync("the right of A, listed as N, for a day from 2024-06-05 (Alder)");
        Assert.Equal(RulingKind.HoldRight, Requested().Kind);
        Assert.Equal(["Withdraw"], tab.Buttons);
        var supervisor = await AsSupervisorAsync("/ops/exceptions");
        await supervisor.FollowAsync("No. 1");
        await supervisor.FillAsync("Comment", "Agreed.");
        await supervisor.PressAsync("Approve");
        await supervisor.SeeAsync("Approved by sam on 4 Jun 2024 18:30. Agreed.");
        await supervisor.SeeAsync("Its effect, as the supervisor saw it");
    }

    [Fact]
    public async Task Another_price_for_a_suspended_stock_shows_its_effect_and_can_be_withdrawn()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverAsync("actions.csv", SuspensionOfAlder);
        var tab = await AsOperatorAsync("/ops/exceptions/new?index=top&id=A");
        await tab.FillAsync("What to do", "SuspendedPrice");
        await tab.FillAsync("Price stands from", "2024-06-05");
        await tab.FillAsync("Price, in its own currency", "40");
        await SendAsync(tab);

        // Half of the index loses 60%.
        await tab.SeeAsync("Its effect");
        Assert.Contains("Level | 1,000.00 | 700.00", tab.Rows("Results"));
        await tab.FillAsync("Why it is withdrawn", "It trades again.");
        await tab.PressAsync("Withdraw");
        await tab.SeeAsync("Withdrawn.");
        Assert.Empty(tab.Buttons);
    }

    [Fact]
    public async Task A_removal_keeps_its_price_after_a_bids_treatment_was_tried()
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/exceptions/new?index=top&id=A&kind=bid_treatment");
        await tab.FillAsync("Treatment", "Swap");

        await tab.FillAsync("What to do", "RemovalTerms");
        await tab.FillAsync("Out from", "2024-06-06");
        await tab.FillAsync("Price, if not its last close", "30");
        await SendAsync(tab);

        await tab.SeeAsync("Exception 1");
        Assert.Equal(30, Requested().Price);
    }

    [Fact]
    public async Task An_exception_for_a_review_needs_the_review_and_expires_with_it()
    {
        await Portal.StartAsync(Top);
        await Portal.RunThroughAsync(June(11));
        var tab = await AsOperatorAsync("/ops/exceptions/new?id=A");
        await tab.PressAsync("Send to the supervisor");
        await tab.SeeAsync("Choose the review.");

        await tab.FillAsync("For the review", "2");
        Assert.Equal("2024-06-21", tab.ValueOf("Expires"));
        await SendAsync(tab);

        // Without Alder, Dogwood is the third largest: 40 of 140.
        await tab.SeeAsync("Exclude A");
        Assert.Contains("Dogwood (D) | – | 28.57% | +28.57", tab.Rows("Weights by Company"));
        var supervisor = await AsSupervisorAsync(tab.Address);
        await supervisor.FillAsync("Comment", "No grounds.");
        await supervisor.PressAsync("Reject");
        await supervisor.SeeAsync("Rejected by sam");
    }

    [Fact]
    public async Task Nobody_is_offered_the_decision_on_their_own_request()
    {
        await Portal.StartAsync(Top);
        var both = Portal.Hire("kim", Roles.Operator | Roles.Supervisor);
        var tab = await OpenAsync(both, "/ops/exceptions/new?index=top&id=A&kind=removal_terms");
        await tab.FillAsync("Out from", "2024-06-06");

        await SendAsync(tab);

        await tab.SeeAsync("by kim");
        Assert.Equal(["Withdraw"], tab.Buttons);
    }

    [Fact]
    public async Task A_supervisor_cannot_request_an_exception()
    {
        await Portal.StartAsync(Top);
        var tab = await AsSupervisorAsync("/ops/exceptions");
        Assert.Empty(tab.Links);

        await tab.GoAsync("/ops/exceptions/new?index=top&id=A&kind=removal_terms");
        await SendAsync(tab);

        await tab.SeeAsync("This needs the operator role.");
    }

    private static async Task SendAsync(Tab tab)
    {
        await tab.FillAsync("Section of the rule book", "6.2");
        await tab.FillAsync("Expires", "2024-07-31");
        await tab.FillAsync("Reason", "The committee advises it.");
        await tab.PressAsync("Send to the supervisor");
    }

    private Ruling Requested() => Portal.Get<ExceptionDesk>().Get(Portal.Operator, id: 1).Request.Ruling;
}
