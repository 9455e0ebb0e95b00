using IndexPortal.Engine.Gating;
using IndexPortal.Operations.Evening;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>
/// C has fallen to 45 and D has risen to 48, so the index stands at 975 and the review swaps C for D. It is priced, and
/// D is to weigh 48 of 198. Nothing that happens to D shows in a level before the review has taken effect.
/// </summary>
public class JoinerTests : PortalTest
{
    public JoinerTests()
    {
        Start(Book("top", "count: 3", more: "gate: {unchanged_weight: 1}"));
        RunTo(June(11), "C=45 D=48");
        SignOff();
        RunTo(June(19));
    }

    private GateCause Cause => Assert.Single(Assert.Single(Board).Record.Verdict.Causes);

    [Fact]
    public void A_slip_in_its_close_of_the_effective_date_is_held()
    {
        RunTo(June(20));
        At(June(21), "17:50");
        Supply("prices.csv", Prices(June(21)));
        Reprice("D", June(21), 47);
        At(June(21), "18:30");
        Drain();

        // It is 1/48 too low, on the weight of 48/198 that it had the evening before.
        Assert.Equal((GateTest.ByHand, "D"), (Cause.Test, Cause.Subject));
        Near(1 / 198.0, Cause.Value);

        SendBack();
        RunTo(June(24));
        Near(975, Level(June(24)));
    }

    [Fact]
    public void A_removal_by_hand_is_held_as_its_preview_says()
    {
        var removal = Event("D", June(20), ActionType.Removal);
        Assert.NotEmpty(Assert.Single(Get<ActionDesk>().Preview(Operator, removal)).Holds);

        Enter(removal);
        RunTo(June(20));

        Assert.Null(Level(June(20)));
        Near(48 / 198.0, Cause.Value);
    }

    [Fact]
    public void The_effective_date_is_held_until_its_close_has_come()
    {
        RunTo(June(20));
        RunTo(June(21), "D=");
        Assert.Equal((EveningState.Held, GateTest.StaleWeight), (Assert.Single(Board).State, Cause.Test));

        Reprice("D", June(21), 48);

        Near(975, Level(June(21)));
        Assert.Equal("A B D", Members());
    }
}
