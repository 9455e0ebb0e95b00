using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Exceptions;

namespace IndexPortal.Engine.Tests.Exceptions;

public class EventRulingTests
{
    [Theory]
    [InlineData(null, 1000)]
    [InlineData(20.0, 850)]
    [InlineData(0.0, 750)]
    public void A_removal_takes_the_date_and_price_given_over_its_own_event(double? price, double level)
    {
        var run = TestMarket
            .Three()
            .Event("B", Tue, ActionType.Removal, price: 1)
            .Except(RulingKind.RemovalTerms, "B", ruling => ruling with { Date = Thu, Price = price })
            .TakeOver(CA, Fri);

        Assert.Equal(("A B C", "A C"), (run.Ids(Wed), run.Ids(Thu)));
        Near(level, run.Price());
        Assert.Equal((Thu, "§9"), (Assert.Single(run.Adjustments).Date, run.Adjustments[0].Rule));
        Mentions(run.Adjustments[0].Detail, "exception 7");
    }

    [Fact]
    public void A_share_bid_can_be_treated_as_cash_at_a_price_and_date()
    {
        var run = Bid()
            .Except(RulingKind.BidTreatment, "B", ruling =>
                ruling with
                {
                    Treatment = BidTreatment.Cash,
                    Price = 60,
                    Date = Fri,
                }
            )
            .TakeOver(WS, Fri);

        Assert.Equal(("A B C", "A C"), (run.Ids(Thu), run.Ids(Fri)));
        Near(1050, run.Price());
        Mentions(Assert.Single(run.Adjustments).Detail, "by exception 7");
    }

    [Fact]
    public void A_swap_takes_in_a_buyer_that_the_rules_would_not_admit()
    {
        var run = Bid()
            .Except(RulingKind.BidTreatment, "B", ruling => ruling with { Treatment = BidTreatment.Swap })
            .TakeOver(LC, Wed);

        Assert.Equal(("A C", "A C D"), (Bid().TakeOver(LC, Wed).Ids(), run.Ids()));
        Near(1500, run.Held("D").Shares);
        Near(1050, run.Price()); // 1.5 × 40 for a share at 50
    }

    [Fact]
    public void A_target_that_stays_leaves_by_the_rules_once_the_exception_expires()
    {
        var run = Bid()
            .Except(RulingKind.BidTreatment, "B", ruling =>
                ruling with
                {
                    Treatment = BidTreatment.Stay,
                    Expires = Thu,
                }
            )
            .TakeOver(LC, Fri);

        Assert.Equal(("A B C", "A C"), (run.Ids(Thu), run.Ids(Fri)));
    }

    [Fact]
    public void A_target_that_stays_is_checked_for_missing_closes()
    {
        var run = Bid()
            .Close("A", Wed, 100)
            .Close("C", Wed, 50)
            .Except(RulingKind.BidTreatment, "B", ruling => ruling with { Treatment = BidTreatment.Stay })
            .TakeOver(LC, Tue);

        Mentions(Assert.Single(new DataChecker(run.Calculator).BeforeClose(run.State())).Detail, "no close for B");
    }

    [Fact]
    public void A_company_that_is_removed_at_the_open_needs_no_close()
    {
        var run = TestMarket
            .Three()
            .Close("A", Tue, 100)
            .Close("C", Tue, 50)
            .Except(RulingKind.RemovalTerms, "B", ruling => ruling with { Date = Tue })
            .TakeOver(LC, Mon);

        Assert.Empty(new DataChecker(run.Calculator).BeforeClose(run.State()));
    }

    [Theory]
    [InlineData(9, "A B C", 1000)]
    [InlineData(10, "A B C N", 1010)] // 500 × 4 ÷ 200
    public void A_spun_off_company_is_kept_if_the_exception_lasts_until_its_test(int expires, string ids, double level)
    {
        var run = TestMarket
            .Three()
            .Company("N", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 2), other: "N")
            .Close("A", Tue, 80)
            .Close("N", Tue, 40)
            .Close("N", Wed, 44)
            .Except(RulingKind.KeepSpinOff, "N", ruling => ruling with { Expires = new DateOnly(2024, 4, expires) })
            .TakeOver(LC, Fri);

        Assert.Equal(ids, run.Ids());
        Near(level, run.Price());
    }

    private static TestMarket Bid() =>
        TestMarket.Three().Company("D", 40).Event("B", Tue, ActionType.Bid, ratio: (3, 2), other: "D");
}
