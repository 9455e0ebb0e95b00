namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>A hands out half a share of N. A falls from 100 to 80, and N closes at 40.</summary>
public class SpinOffTests
{
    [Theory]
    [InlineData(CA, "", "A B C N", 200)]
    [InlineData(CA, "member=no", "A B C", 180)]
    [InlineData(WS, "", "A B C N", 200)]
    [InlineData(WS, "tobacco_revenue_pct=1", "A B C", 180)]
    [InlineData(WS, "shares=", "A B C", 180)]
    [InlineData(ESI, "", "A B C", 180)]
    [InlineData(LC, "", "A B C", 180)]
    public void The_new_company_enters_at_zero_and_leaves_after_its_first_close_unless_admitted(
        string book,
        string child,
        string after,
        double divisor
    )
    {
        var run = Spin(child: child).Close("A", Tue, 80).Close("N", Tue, 40, 1e9).TakeOver(book, Wed);

        Assert.Equal(("A B C N", after), (run.Ids(Tue), run.Ids(Wed)));
        Near(200, run.Divisor(Tue));
        Near(divisor, run.Divisor(Wed));
        Assert.All([Tue, Wed], day => Near(1000, run.Price(day)));
    }

    [Fact]
    public void The_new_company_has_its_parents_factors()
    {
        var held = Spin().Close("N", Tue, 40).TakeOver(WS, Tue, TestMarket.Hold("A", 1000, 0.8, 0.3)).Held("N");

        Assert.Equal((500, 0.8, 0.3), (held.Shares, held.FreeFloat, held.Capping));
    }

    [Theory]
    [InlineData(CA, "B C N")]
    [InlineData(WS, "B C N")]
    [InlineData(ESI, "A B C")]
    [InlineData(LC, "A B C")]
    public void Two_rule_books_test_the_parent_as_well(string book, string after) =>
        Assert.Equal(
            after,
            Spin(parent: "member=no").Close("A", Tue, 80).Close("N", Tue, 40, 1e9).TakeOver(book, Wed).Ids()
        );

    [Fact]
    public void A_company_without_a_close_is_held_at_the_estimate_until_it_has_one()
    {
        var run = Spin(price: 40).Close("A", Tue, 80).Close("N", Thu, 44).TakeOver(ESI, Fri);

        Near(1000, run.Price(Wed));
        Near(1010, run.Price(Thu)); // 500 × 4 ÷ 200
        Assert.Equal(("A B C N", "A B C"), (run.Ids(Thu), run.Ids(Fri)));
    }

    [Fact]
    public void An_estimate_is_in_the_parents_currency() =>
        Near(50, Spin(child: "currency=USD", price: 40).Rate("USD", Mon, 1.25).TakeOver(ESI, Tue).Held("N").Close);

    [Fact]
    public void A_company_with_neither_close_nor_estimate_is_refused() =>
        Refused(() => Spin().Close("A", Tue, 80).TakeOver(ESI, Tue), "hands out N", "'price'");

    [Fact]
    public void A_parent_without_a_fresh_close_loses_what_it_handed_out()
    {
        var run = Spin().Close("N", Tue, 40).Close("N", Wed, 60).TakeOver(ESI, Wed);

        Near(80, run.Held("A").Close);
        Near(1000, run.Price());
    }

    [Fact]
    public void Shares_of_a_constituent_that_are_handed_out_are_added_to_its_line()
    {
        var run = TestMarket
            .Three()
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 2), other: "B")
            .Close("A", Tue, 75)
            .TakeOver(ESI, Wed);

        Near(1500, run.Held("B").Shares);
        Near(1000, run.Price());
    }

    private static TestMarket Spin(string parent = "", string child = "", double? price = null) =>
        TestMarket
            .Three(parent)
            .Company("N", null, child)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 2), price: price, other: "N");
}
