using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Engine.Tests.Exceptions;

/// <summary>
/// Holding a detached right (Climate Ambition §5.2), and pricing a suspended stock (Low Carbon §4.2.1).
/// </summary>
public class OneDateRulingTests
{
    [Fact]
    public void A_right_that_is_held_enters_at_no_value_and_leaves_at_its_first_close()
    {
        // The vendor guessed 5, but A falls by the 8 that the right fetches.
        var run = WithRight()
            .Except(RulingKind.HoldRight, "A", ruling => ruling with { Date = Tue, OtherId = "R" })
            .TakeOver(CA, Wed);

        Assert.Equal(("A B C R", "A B C"), (run.Ids(Tue), run.Ids(Wed)));
        Near(200, run.Divisor(Tue));
        Near(192, run.Divisor(Wed));
        Near(1000, run.Price(Tue));
        Near(1000, run.Price(Wed));
    }

    [Fact]
    public void Without_the_exception_the_close_is_adjusted_by_the_amount() =>
        Near(192_000.0 / 195, WithRight().TakeOver(CA, Tue).Price());

    [Fact]
    public void A_right_that_is_held_survives_being_stored()
    {
        var run = WithRight()
            .Except(RulingKind.HoldRight, "A", ruling => ruling with { Date = Tue, OtherId = "R" })
            .TakeOver(CA, Tue);

        var next = run.Calculator.Advance(IndexState.FromJson(run.State().ToJson(), run.Calculator.Market));

        Mentions(Assert.Single(next.Adjustments).Detail, "a right of A");
    }

    [Fact]
    public void A_price_for_a_suspended_stock_stands_until_the_next_or_until_it_trades()
    {
        var run = TestMarket
            .Three()
            .Event("B", Tue, ActionType.Suspension)
            .Except(RulingKind.SuspendedPrice, "B", ruling => ruling with { Date = Wed, Price = 40, Expires = Wed })
            .Except(RulingKind.SuspendedPrice, "B", ruling => ruling with { Date = Fri, Price = 30 })
            .Event("B", NextMon, ActionType.Resumption)
            .Close("B", NextTue, 20)
            .TakeOver(LC, NextWed);

        var levels = new[] { Tue, Wed, Thu, Fri, NextMon, NextTue, NextWed }.Select(day =>
            Math.Round(run.Price(day), 6)
        );
        Assert.Equal([1000, 950, 950, 900, 900, 850, 850], levels);
    }

    [Fact]
    public void It_follows_a_later_split_and_is_the_price_of_a_removal()
    {
        var run = TestMarket
            .Three()
            .Event("B", Tue, ActionType.Suspension)
            .Except(RulingKind.SuspendedPrice, "B", ruling => ruling with { Date = Wed, Price = 40 })
            .Event("B", Thu, ActionType.Split, ratio: (2, 1))
            .Event("B", Fri, ActionType.Removal)
            .TakeOver(LC, Fri);

        Near(20, run.Held("B", Thu).Close);
        Near(950, run.Price());
    }

    [Fact]
    public void It_does_nothing_for_a_stock_that_is_not_suspended() =>
        Near(
            1000,
            TestMarket
                .Three()
                .Except(RulingKind.SuspendedPrice, "B", ruling => ruling with { Date = Wed, Price = 40 })
                .TakeOver(LC, Thu)
                .Price()
        );

    private static TestMarket WithRight() =>
        TestMarket
            .Three()
            .Company("R", null)
            .Event("A", Tue, ActionType.OtherRight, 5)
            .Close("A", Tue, 92)
            .Close("R", Tue, 8);
}
