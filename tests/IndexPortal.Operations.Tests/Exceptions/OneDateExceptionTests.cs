using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Operations.Tests.Exceptions;

/// <summary>The exceptions that price a suspended stock and hold a detached right.</summary>
public class OneDateExceptionTests : PortalTest
{
    public OneDateExceptionTests() => Start();

    [Fact]
    public void A_suspended_stock_can_be_priced_again_and_again_and_the_price_outlives_its_expiry()
    {
        Enter(Event("B", June(5), ActionType.Suspension));
        Approve(Request(Price(June(5), 48) with { Expires = June(5) }));
        Approve(Request(Price(June(10), 46)));

        foreach (var day in new[] { 5, 6, 7, 10 })
        {
            RunTo(June(day), "B=");
        }

        Assert.Equal((990, 990, 980), (Level(June(5)), Level(June(7)), Level(June(10))));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_price_needs_a_suspension_and_one_day_has_one_price()
    {
        Refused(() => Request(Price(June(5), 48)), "B is not suspended on 2024-06-05");
        Enter(Event("B", June(5), ActionType.Suspension));
        Refused(() => Request(Price(June(5), 0)), "above zero");
        Refused(() => Request(Price(June(4), 48)), "after the last close");

        Approve(Request(Price(June(5), 48)));

        Refused(() => Request(Price(June(5), 47)), "already decides this");
    }

    [Fact]
    public void A_right_is_held_for_its_ex_date()
    {
        var holding = Asking(RulingKind.HoldRight, "A") with { Date = June(5), OtherId = "N" };
        Refused(() => Request(holding), "no right that goes ex on 2024-06-05");
        Enter(Event("A", June(5), ActionType.OtherRight) with { Amount = 5 });
        Refused(() => Request(holding with { OtherId = "Z" }), "'Z' is not a known security");

        Approve(Request(holding));
        RunTo(June(5), "A=94 N=6");
        RunTo(June(6), "N=");

        Assert.Equal(("A B C N", "A B C"), (Members(June(5)), Members()));
        Near(1000, Level(June(6)));
        Near(194, Day().Divisor);
    }

    private static Ruling Price(DateOnly from, double price) =>
        Asking(RulingKind.SuspendedPrice, "B") with
        {
            Date = from,
            Price = price,
        };
}
