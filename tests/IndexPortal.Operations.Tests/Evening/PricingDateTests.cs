using IndexPortal.Engine.Gating;

namespace IndexPortal.Operations.Tests.Evening;

/// <summary>A close by hand fixes a constituent's coming shares only on the pricing date, which is 19 June.</summary>
public class PricingDateTests : PortalTest
{
    [Theory]
    [InlineData(18, false)]
    [InlineData(19, true)]
    public void A_constituents_close_by_hand_bears_on_its_coming_weight(int day, bool isHeld)
    {
        Start(Book("top", "count: 3", more: "gate: {unchanged_weight: 1, hand_effect: 1, hand_weight: 1%}"));
        RunTo(June(11));
        SignOff();
        RunTo(June(day - 1));
        At(June(day), "17:50");
        Supply("prices.csv", Prices(June(day)));

        Reprice("B", June(day), 54);
        At(June(day), "18:30");
        Drain();

        // B gains 8% and the index 2%. It counts as one of three stocks, so 6% of a third is moved.
        var causes = Assert.Single(Board).Record?.Verdict.Causes ?? [];
        Assert.Equal(
            isHeld ? [(GateTest.ByHand, 0.02)] : [],
            causes.Select(cause => (cause.Test, Math.Round(cause.Value, 10)))
        );
        Assert.Equal(isHeld, Level(June(day)) is null);
    }
}
