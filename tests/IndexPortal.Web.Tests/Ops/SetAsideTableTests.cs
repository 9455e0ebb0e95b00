using IndexPortal.Operations.Feeds;
using IndexPortal.Web.Ops.Data;
using IndexPortal.Web.Tests.Ops.Support;

namespace IndexPortal.Web.Tests.Ops;

public sealed class SetAsideTableTests : ComponentTest
{
    [Fact]
    public async Task Only_a_refused_file_can_be_given_up_and_the_reason_goes_with_it()
    {
        var refused = new SetAsideFile(
            "one",
            "actions.csv",
            DateTime.UnixEpoch,
            IsRefused: true,
            "Bad.",
            DeliveryId: 7
        );
        var waiting = refused with { Key = "two", IsRefused = false, DeliveryId = null };
        var feed = new FeedStatus("vendor", "", Enabled: true, "", null, null, Failures: 0, null)
        {
            SetAside = [refused, waiting],
        };
        SetAsideTable.Choice chosen = null;
        var table = Show<SetAsideTable>(parameters =>
            parameters
                .Add(component => component.Feed, feed)
                .Add(component => component.CanDecide, true)
                .Add(component => component.OnGiveUp, choice => chosen = choice)
        );

        await table.FillAsync("Reason for giving up", "Entered by hand.");
        await table.PressAsync("Give up");

        Assert.Equal(["Refused", "Waits"], table.Texts(".tag"));
        Assert.Equal(["Give up"], table.Buttons);
        Assert.Equal(("one", "Entered by hand."), (Assert.Single(chosen.Keys), chosen.Reason));
    }
}
