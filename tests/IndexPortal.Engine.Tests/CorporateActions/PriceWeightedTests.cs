namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>One share each at $100, $50 and $50, so the divisor is 0.2.</summary>
public class PriceWeightedTests
{
    [Theory]
    [InlineData(ActionType.Split, 2, 1, null, null, 0.15)] // 50 + 100
    [InlineData(ActionType.Bonus, 1, 4, null, null, 0.18)] // 80 + 100
    [InlineData(ActionType.Rights, 1, 4, 50.0, null, 0.19)] // 90 + 100
    [InlineData(ActionType.Tender, 1, 1, 130.0, 20.0, 0.1925)] // 92.5 + 100
    public void A_change_in_capital_moves_the_divisor_and_leaves_one_share(
        ActionType type,
        double fresh,
        double old,
        double? price,
        double? percent,
        double divisor
    )
    {
        var run = Dollars()
            .Event("A", Wed, type, ratio: (fresh, old), price: price, percent: percent)
            .Launch(Book(PW), Wed);

        Assert.Equal(1, run.Held("A").Shares);
        Near(divisor, run.Divisor());
        Near(1000, run.Price());
    }

    [Theory]
    [InlineData(ActionType.Dividend, 950)]
    [InlineData(ActionType.SpecialDividend, 1000)]
    [InlineData(ActionType.OtherRight, 1000)]
    public void Only_an_ordinary_dividend_shows_in_the_level(ActionType type, double level) =>
        Near(level, Dollars().Event("A", Tue, type, 10).Close("A", Tue, 90).Launch(Book(PW), Tue).Price());

    [Fact]
    public void Members_join_on_their_first_day_and_stay_through_their_last()
    {
        var run = Dollars()
            .Company("J", 300, "currency=USD; member=no")
            .Member("Members", "J", Tue, Wed)
            .Close("J", Tue, 350)
            .Launch(Book(PW), Thu);

        Assert.Equal(
            ("A B C", "A B C J", "A B C J", "A B C"),
            (run.Ids(Mon), run.Ids(Tue), run.Ids(Wed), run.Ids(Thu))
        );
        Near(1100, run.Price()); // it joins at 300: 550 ÷ 0.5
    }

    [Theory]
    [InlineData(ActionType.Bid)]
    [InlineData(ActionType.Removal)]
    public void A_member_that_has_left_the_market_does_not_join_again(ActionType type) =>
        Assert.Equal("B C", Dollars().Event("A", Tue, type).Launch(Book(PW), Fri).Ids());

    [Fact]
    public void A_relisted_member_joins_again_at_its_new_close()
    {
        var run = Dollars()
            .Event("B", Tue, ActionType.Removal, price: 0)
            .Event("B", Tue, ActionType.Relisting)
            .Close("B", Tue, 500)
            .Launch(Book(PW), Wed);

        Assert.Equal(("A C", "A B C"), (run.Ids(Tue), run.Ids(Wed)));
        Near(750, run.Price());
    }

    [Theory]
    [InlineData(false, "A B C", 0.18)]
    [InlineData(true, "A B C N", 0.22)]
    public void A_spun_off_company_stays_only_as_a_member_with_one_share(bool member, string after, double divisor)
    {
        var market = Dollars()
            .Company("N", null, "currency=USD; member=no")
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 2), other: "N")
            .Close("A", Tue, 80)
            .Close("N", Tue, 40);
        var run = (member ? market.Member("Members", "N", Tue) : market).Launch(Book(PW), Wed);

        Assert.Equal(after, run.Ids());
        Near(divisor, run.Divisor());
        Near(1000, run.Price());
    }

    [Fact]
    public void Shares_of_another_member_that_are_handed_out_leave_it_at_one_share()
    {
        var run = Dollars()
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 2), other: "B")
            .Close("A", Tue, 75)
            .Launch(Book(PW), Wed);

        Assert.Equal(1, run.Held("B").Shares);
        Near(0.175, run.Divisor());
        Near(1000, run.Price());
    }

    private static TestMarket Dollars() =>
        new[] { Tue, Wed, Thu, Fri }.Aggregate(
            new TestMarket()
                .Company("A", 100, "currency=USD")
                .Company("B", 50, "currency=USD")
                .Company("C", 50, "currency=USD"),
            (market, day) => market.Close("C", day, 50)
        );
}
