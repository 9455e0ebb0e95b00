namespace IndexPortal.Engine.Tests.CorporateActions;

public class BidTests
{
    [Theory]
    [InlineData(CA, "A B C")]
    [InlineData(WS, "A B C")]
    [InlineData(ESI, "B C")]
    [InlineData(LC, "B C")]
    public void A_cash_bid_takes_the_target_out_at_its_last_close_one_or_two_days_later(string book, string nextDay)
    {
        var run = TestMarket.Three().Event("A", Tue, ActionType.Bid, 120).TakeOver(book, Thu);

        Assert.Equal(("A B C", nextDay, "B C"), (run.Ids(Tue), run.Ids(Wed), run.Ids(Thu)));
        Near(100, run.Divisor());
        Near(1000, run.Price());
    }

    [Theory]
    [InlineData(CA, "B C X")]
    [InlineData(WS, "B C X")]
    [InlineData(ESI, "A B C")]
    public void An_admitted_buyer_takes_the_targets_place_and_factors(string book, string nextDay)
    {
        // Half a share at 220 is 110 against a close of 100: the index gains 10,000 ÷ 200 = 50 points, and the divisor
        // stays.
        var run = WithBuyer(220)
            .Event("A", Tue, ActionType.Bid, ratio: (1, 2), other: "X")
            .TakeOver(book, Thu, TestMarket.Hold("A", 5000, 0.5, 0.4), TestMarket.Hold("B"), TestMarket.Hold("C"));

        Assert.Equal((nextDay, "B C X"), (run.Ids(Wed), run.Ids(Thu)));
        Assert.Equal((2500, 0.5, 0.4), (run.Held("X").Shares, run.Held("X").FreeFloat, run.Held("X").Capping));
        Near(200, run.Divisor());
        Near(1050, run.Price());
    }

    [Theory]
    [InlineData(CA)]
    [InlineData(WS)]
    [InlineData(ESI)]
    public void A_swapped_target_can_be_set_to_leave_at_its_own_close(string book)
    {
        var run = WithBuyer(220)
            .Event("A", Tue, ActionType.Bid, ratio: (1, 2), other: "X")
            .TakeOver(Over(book, "corporate_actions: {bid: {swap_exit_price: last_close}}"), Thu);

        Near(210, run.Divisor());
        Near(1000, run.Price());
    }

    [Theory]
    [InlineData(LC, "")]
    [InlineData(CA, "member=no")]
    [InlineData(WS, "member=no")]
    [InlineData(WS, "esg_score=29")]
    [InlineData(WS, "shares=1e7")] // €2.2bn
    [InlineData(ESI, "ethibel_rating=D")]
    [InlineData(ESI, "volume=1e8")] // a velocity of 10%
    [InlineData(ESI, "shares=1e5")] // €22m, against 0.05% of €200bn
    [InlineData(Global, "ethibel_rating=C")]
    public void Without_an_admitted_buyer_the_target_leaves_at_its_close(string book, string buyer)
    {
        var run = WithBuyer(220, buyer).Event("A", Tue, ActionType.Bid, ratio: (1, 2), other: "X").TakeOver(book, Thu);

        Assert.Equal("B C", run.Ids());
        Near(1000, run.Price());
        Mentions(Assert.Single(run.Adjustments).Detail, "not admitted");
    }

    [Fact]
    public void A_buyer_in_the_index_gains_what_the_index_held_at_its_own_factors()
    {
        // 2 × 1,000 more are held; at a free float of a half that is 4,000 more shares.
        var run = TestMarket
            .Three(b: "ethibel_rating=D")
            .Event("A", Tue, ActionType.Bid, ratio: (2, 1), other: "B")
            .TakeOver(ESI, Thu, TestMarket.Hold("A"), TestMarket.Hold("B", 2000, 0.5), TestMarket.Hold("C"));

        Near(6000, run.Held("B").Shares);
        Near(200, run.Divisor());
    }

    [Theory]
    [InlineData(CA)]
    [InlineData(WS)]
    [InlineData(ESI)]
    public void A_bid_of_exactly_three_quarters_in_shares_is_a_swap_and_only_its_cash_moves_the_divisor(string book)
    {
        var run = WithBuyer(150)
            .Event("A", Tue, ActionType.Bid, 25, (1, 2), other: "X", announced: Mon)
            .TakeOver(book, Thu);

        Assert.Equal("B C X", run.Ids());
        Near(175, run.Divisor()); // 25,000 of 200,000 go out as cash
        Near(1000, run.Price());
    }

    [Fact]
    public void A_mixed_bid_is_judged_on_the_day_it_was_announced()
    {
        // 75 of 100.01 on Monday. The buyer's later rise does not count.
        var run = WithBuyer(150)
            .Close("X", Tue, 300)
            .Event("A", Tue, ActionType.Bid, 25.01, (1, 2), other: "X", announced: Mon)
            .TakeOver(WS, Thu);

        Assert.Equal(("A B C", "B C"), (run.Ids(Wed), run.Ids(Thu)));
    }

    [Fact]
    public void A_split_of_the_buyer_since_the_announcement_does_not_turn_a_cash_bid_into_a_share_bid()
    {
        // One new share, worth 100 ÷ 2 when announced, and 50 in cash: half is in shares, not 100 of 150.
        var market = WithBuyer(100)
            .Event("X", Tue, ActionType.Split, ratio: (2, 1))
            .Event("A", Wed, ActionType.Bid, 50, (1, 1), other: "X", announced: Mon);

        Assert.Equal("B C", market.TakeOver(Over(CA, "corporate_actions: {bid: {share_bid_from: 60%}}"), Fri).Ids());
    }

    [Fact]
    public void A_split_of_the_buyer_before_the_swap_scales_the_ratio()
    {
        var run = WithBuyer(200)
            .Event("A", Tue, ActionType.Bid, ratio: (1, 2), other: "X")
            .Event("X", Wed, ActionType.Split, ratio: (4, 1))
            .TakeOver(ESI, Thu);

        Near(2000, run.Held("X").Shares);
        Near(1000, run.Price());
    }

    [Fact]
    public void A_buyer_in_another_currency_is_valued_in_euro()
    {
        var run = WithBuyer(275, "currency=USD")
            .Rate("USD", Mon, 1.25)
            .Event("A", Tue, ActionType.Bid, ratio: (1, 2), other: "X")
            .TakeOver(WS, Wed);

        Near(1050, run.Price()); // $275 = €220
    }

    [Theory]
    [InlineData("B", "C")]
    [InlineData("C", "B")]
    public void A_buyer_that_leaves_for_its_rating_that_day_is_not_admitted_whichever_id_comes_first(
        string target,
        string buyer
    )
    {
        var run = TestMarket
            .Three()
            .Research(buyer, Tue, "ethibel_rating=M")
            .Event(target, Wed, ActionType.Bid, ratio: (2, 1), other: buyer)
            .TakeOver(ESI, Fri);

        Assert.Equal("A", run.Ids());
        Near(1000, run.Price());
    }

    private static TestMarket WithBuyer(double close, string cells = "") =>
        TestMarket.Three().Company("X", close, cells);
}
