using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

/// <summary>An event's terms against the last close. A closed at 100 on Monday, and B at 50.</summary>
public class TermsTests
{
    private const FindingKind Doubtful = FindingKind.DoubtfulTerms;

    [Theory]
    [InlineData(142, false)]
    [InlineData(143, true)]
    [InlineData(40, false)]
    [InlineData(39, true)]
    public void An_exit_price_must_be_near_the_last_close(double price, bool isFound) =>
        TestMarket.Three().Event("A", Tue, ActionType.Removal, price: price).RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData("GBX", true)]
    [InlineData("GBP", false)]
    public void An_exit_price_is_compared_in_its_own_currency(string currency, bool isFound) =>
        TestMarket
            .Three("currency=GBX")
            .Event("A", Tue, ActionType.Removal, price: 1, currency: currency)
            .RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(50, false)]
    [InlineData(100, true)]
    public void An_exit_price_is_in_the_shares_after_a_split(double price, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (2, 1))
            .Event("A", Wed, ActionType.Removal, price: price)
            .RaisesIf(isFound, Doubtful);

    [Fact]
    public void Writing_off_a_share_that_was_trading_is_a_warning()
    {
        var finding = Assert.Single(TestMarket.Three().Event("A", Tue, ActionType.Removal, price: 0).Findings());

        Assert.Equal(Doubtful, finding.Kind);
        Assert.Equal(Severity.Warning, finding.Severity);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(10, false)]
    [InlineData(1, true)] // a hundredth, like pounds for pence
    [InlineData(1000, true)]
    public void A_suspended_share_may_leave_for_little_or_nothing(double price, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Suspension)
            .Event("A", NextWed, ActionType.Removal, price: price)
            .RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(130, false)]
    [InlineData(1000, true)]
    [InlineData(10, true)]
    public void A_cash_bid_must_be_near_the_close(double cash, bool isFound) =>
        TestMarket.Three().Event("A", Tue, ActionType.Bid, cash).RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(2, 1, false)]
    [InlineData(1, 2, true)]
    [InlineData(20, 1, true)]
    public void A_share_bid_is_valued_at_the_buyers_close(double offered, double old, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Bid, ratio: (offered, old), other: "B")
            .RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(10, 11, false)] // 10/11 of 110 is 100
    [InlineData(11, 10, true)] // 121, which the inverse ratio would make 100
    [InlineData(21, 20, false)] // 115.5, which the inverse ratio would make 104.8
    public void A_ratio_near_one_is_found_if_its_inverse_fits(double offered, double old, bool isFound) =>
        TestMarket
            .Three()
            .Company("D", 110)
            .Event("A", Tue, ActionType.Bid, ratio: (offered, old), other: "D")
            .RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(125, false)]
    [InlineData(100, true)] // 80 euros, but the close to the cent as a bare number
    public void A_bid_in_the_wrong_currency_is_found(double dollars, bool isFound) =>
        TestMarket
            .Three()
            .Rate("USD", Mon, 1.25)
            .Event("A", Tue, ActionType.Bid, dollars, currency: "USD")
            .RaisesIf(isFound, Doubtful);

    [Fact]
    public void A_bid_may_be_for_what_a_spin_off_leaves() =>
        TestMarket
            .Three()
            .Company("N", null)
            .Event("A", Tue, ActionType.Bid, ratio: (1, 1), other: "B")
            .Event("A", Wed, ActionType.SpinOff, ratio: (1, 1), price: 50, other: "N")
            .Raises(null);

    [Fact]
    public void A_bid_explains_only_a_jump_to_its_offer() =>
        TestMarket.Three().Event("A", Tue, ActionType.Bid, 110).Close("A", Wed, 1100).Raises(FindingKind.PriceJump);

    [Theory]
    [InlineData(200, false)]
    [InlineData(201, true)]
    [InlineData(2, false)]
    [InlineData(0.8, true)]
    public void A_rights_price_must_be_in_the_unit_of_the_close(double price, bool isFound) =>
        TestMarket.Three().Event("A", Tue, ActionType.Rights, ratio: (1, 5), price: price).RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(150, 20, false)]
    [InlineData(201, 20, true)]
    [InlineData(69, 20, true)]
    [InlineData(150, 0.2, true)]
    [InlineData(110, 80, true)]
    public void A_tender_has_a_price_near_the_close_and_a_percentage(double price, double percent, bool isFound)
    {
        var market = TestMarket.Three().Event("A", Wed, ActionType.Tender, price: price, percent: percent);

        market.RaisesIf(isFound, Doubtful);
        market.Raises(null, Book(LC));
    }

    [Theory]
    [InlineData(1, 6, false)] // 1/7 of the value
    [InlineData(1, 5, true)] // 1/6
    [InlineData(40, 1, true)]
    public void A_scrip_dividend_is_held_to_the_dividend_limit(double issued, double old, bool isFound) =>
        TestMarket.Three().Event("A", Tue, ActionType.Scrip, ratio: (issued, old)).RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(45, false)]
    [InlineData(50, true)]
    public void A_spin_off_cannot_take_the_whole_parent(double estimate, bool isFound) =>
        TestMarket
            .Three()
            .Company("N", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (2, 1), price: estimate, other: "N")
            .RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(4, false)]
    [InlineData(20, true)]
    public void A_first_close_must_be_near_its_estimate(double close, bool isFound) =>
        TestMarket
            .Three()
            .Company("N", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 1), price: 2, other: "N")
            .Close("N", Thu, close)
            .RaisesIf(isFound, Doubtful);

    [Theory]
    [InlineData(0.02, true)]
    [InlineData(0.1, false)] // a cut to a token dividend
    [InlineData(2.5, false)]
    public void A_dividend_is_compared_with_earlier_ones(double amount, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Mon.AddYears(-1), ActionType.Dividend, 2)
            .Event("A", Tue, ActionType.Dividend, amount)
            .RaisesIf(isFound, FindingKind.ImplausibleAmount);

    [Theory]
    [InlineData(90, false)]
    [InlineData(99, true)]
    public void A_tenfold_dividend_must_show_in_the_close(double close, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Mon.AddYears(-1), ActionType.Dividend, 1)
            .Event("A", Tue, ActionType.Dividend, 10)
            .Close("A", Tue, close)
            .RaisesIf(isFound, FindingKind.ImplausibleAmount);

    [Fact]
    public void Earlier_dividends_are_compared_share_for_share() =>
        TestMarket
            .Three()
            .Event("A", Mon.AddYears(-1), ActionType.Dividend, 100)
            .Event("A", Mon.AddMonths(-6), ActionType.Split, ratio: (50, 1))
            .Event("A", Tue, ActionType.Dividend, 2)
            .Raises(null);

    [Fact]
    public void A_decision_on_an_announced_event_outlasts_new_closes()
    {
        var market = TestMarket.Three().Event("A", NextWed, ActionType.Removal, price: 1000);
        var onMonday = Assert.Single(market.Findings());
        var onTuesday = Assert.Single(market.Close("A", Tue, 101).Findings(from: Tue));

        Assert.Contains("actions.csv, line", onMonday.Detail, StringComparison.Ordinal);
        Assert.NotEqual(onMonday.Detail, onTuesday.Detail);
        Assert.Equal(onMonday.Evidence, onTuesday.Evidence);
    }
}
