using IndexPortal.Engine.Checks;

namespace IndexPortal.Engine.Tests.Checks;

public class RepeatedEventTests
{
    private const FindingKind Repeated = FindingKind.RepeatedEvent;
    private const string OldIsin = "FR0000120271";
    private const string NewIsin = "FR0000121014";

    [Theory]
    [InlineData(0.04, "GBP", true)]
    [InlineData(0.05, "GBP", false)]
    [InlineData(0.051, "EUR", true)] // 4.08 pence
    [InlineData(0.06, "EUR", false)]
    public void A_dividend_of_4_pence_is_known_in_another_currency(double amount, string currency, bool isFound) =>
        TestMarket
            .Three("currency=GBX")
            .Rate("GBP", Mon, 0.8)
            .Event("A", Tue, ActionType.Dividend, 4)
            .Event("A", Tue, ActionType.Dividend, amount, currency: currency)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);

    [Theory]
    [InlineData(2.5, true)] // 1 for 39 is a fortieth of 100
    [InlineData(1, false)]
    public void A_scrip_dividend_is_known_as_cash(double amount, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Scrip, ratio: (1, 39))
            .Event("A", Tue, ActionType.Dividend, amount)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void A_split_is_known_as_a_bonus_issue(double old, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Split, ratio: (2, 1))
            .Event("A", Tue, ActionType.Bonus, ratio: (1, old))
            .RaisesIf(isFound, Repeated);

    [Theory]
    [InlineData(64, false)]
    [InlineData(80, true)]
    public void Two_like_bonus_issues_are_real_if_the_close_falls_twice(double secondClose, bool isFound)
    {
        var market = TestMarket
            .Three()
            .Event("A", Tue, ActionType.Bonus, ratio: (1, 4))
            .Close("A", Tue, 80)
            .Event("A", Wed, ActionType.Bonus, ratio: (1, 4))
            .Close("A", Wed, secondClose);

        Assert.Equal(isFound, market.Findings().Any(finding => finding.Kind == Repeated && finding.Date == Wed));
    }

    [Fact]
    public void A_repeated_split_before_the_start_counts_while_it_multiplies_the_share_count()
    {
        var market = TestMarket
            .Three()
            .Event("A", Mon.AddDays(-30), ActionType.Split, ratio: (2, 1))
            .Event("A", Mon.AddDays(-29), ActionType.Split, ratio: (2, 1));

        market.Raises(Repeated);
        market.Shares("A", Mon.AddDays(-7), 4e9).Raises(null);
    }

    [Theory]
    [InlineData(ActionType.Rights, 80, true)]
    [InlineData(ActionType.Rights, 85, false)]
    [InlineData(ActionType.Tender, 80, true)]
    [InlineData(ActionType.Tender, 85, false)]
    public void An_offer_on_the_same_terms_is_a_repeat(ActionType type, double secondPrice, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Wed, type, ratio: (1, 5), price: 80, percent: 10)
            .Event("A", NextWed, type, ratio: (1, 5), price: secondPrice, percent: 10)
            .RaisesIf(isFound, Repeated);

    [Theory]
    [InlineData("N", true)]
    [InlineData("SameCompany", true)]
    [InlineData("Other", false)]
    public void A_company_is_spun_off_once(string second, bool isFound) =>
        TestMarket
            .Three()
            .Company("N", null, "company=New")
            .Company("SameCompany", null, "company=New")
            .Company("Other", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 1), price: 10, other: "N")
            .Event("A", Wed, ActionType.SpinOff, ratio: (1, 1), price: 10, other: second)
            .RaisesIf(isFound, Repeated);

    [Theory]
    [InlineData(ActionType.Bid, true)]
    [InlineData(ActionType.Removal, false)]
    public void A_bid_becomes_unconditional_once(ActionType second, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Bid, 100)
            .Event("A", Wed, second, 100)
            .RaisesIf(isFound, Repeated);

    [Fact]
    public void A_dividend_under_both_isins_of_one_security_is_a_repeat() =>
        TestMarket
            .Three($"isin={OldIsin}")
            .Describe("A", Wed, $"isin={NewIsin}")
            .Event(OldIsin, Tue, ActionType.Dividend, 2)
            .Event(NewIsin, Wed, ActionType.Dividend, 2)
            .Raises(FindingKind.RepeatedPayment);

    [Theory]
    [InlineData(2, true)]
    [InlineData(-100, false)] // two classes of share
    public void A_dividend_on_two_lines_is_a_repeat_if_one_replaces_the_other(int startsAfterDays, bool isFound) =>
        TestMarket
            .Three("company=One")
            .Company("N", null, "company=One")
            .Close("A", Mon.AddDays(-200), 100)
            .Close("N", Mon.AddDays(startsAfterDays), 100)
            .Event("A", Tue, ActionType.Dividend, 2)
            .Event("N", Wed, ActionType.Dividend, 2)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);

    [Theory]
    [InlineData($"isin={OldIsin}", true)]
    [InlineData($"isin={NewIsin}", false)]
    [InlineData($"isin={OldIsin}; company=One", true)]
    [InlineData($"isin={OldIsin}; company=One; country=DE", false)]
    public void One_isin_under_two_ids_is_listed_twice(string other, bool isFound) =>
        TestMarket.Three($"isin={OldIsin}; company=One", other).RaisesIf(isFound, FindingKind.ListedTwice);

    [Theory]
    [InlineData(ActionType.OtherRight, 10, true)] // half a share at 20
    [InlineData(ActionType.OtherRight, 10.5, true)]
    [InlineData(ActionType.OtherRight, 3, false)]
    [InlineData(ActionType.SpecialDividend, 10, true)]
    [InlineData(ActionType.SpecialDividend, 10.5, false)]
    public void A_spin_off_is_known_as_a_payment_of_its_value(ActionType type, double amount, bool isFound) =>
        TestMarket
            .Three()
            .Company("N", null)
            .Event("A", Tue, ActionType.SpinOff, ratio: (1, 2), price: 20, other: "N")
            .Event("A", Tue, type, amount)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);

    [Theory]
    [InlineData(0, 5, true)] // 100 less (400 + 75) / 5
    [InlineData(1, 5, true)]
    [InlineData(0, 2, false)]
    public void A_rights_issue_is_known_as_a_right_of_its_value(int daysLater, double amount, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (1, 4), price: 75)
            .Event("A", Tue.AddDays(daysLater), ActionType.OtherRight, amount)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);

    [Theory]
    [InlineData(5, true)]
    [InlineData(4, false)]
    public void Two_payments_are_known_as_their_total(double third, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Dividend, 2)
            .Event("A", Tue, ActionType.SpecialDividend, 3)
            .Event("A", Tue, ActionType.Dividend, third)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);

    [Theory]
    [InlineData(1, 2, true)]
    [InlineData(0, 2, true)]
    [InlineData(1, 3, false)]
    public void A_dividend_of_4_is_known_after_a_split(int daysBefore, double amountAfter, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Wed.AddDays(-daysBefore), ActionType.Dividend, 4)
            .Event("A", Wed, ActionType.Split, ratio: (2, 1))
            .Event("A", Wed, ActionType.Dividend, amountAfter)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);

    [Theory]
    [InlineData(28, true)]
    [InlineData(35, false)]
    public void A_rights_issue_at_56_is_known_after_a_split(double priceAfter, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Rights, ratio: (1, 10), price: 56)
            .Event("A", Wed, ActionType.Split, ratio: (2, 1))
            .Event("A", Wed, ActionType.Rights, ratio: (1, 10), price: priceAfter)
            .RaisesIf(isFound, Repeated);

    [Theory]
    [InlineData(0.625, 0.63, true)]
    [InlineData(0.625, 0.62, true)]
    [InlineData(0.625, 0.64, false)]
    [InlineData(0.62, 0.63, false)]
    public void A_dividend_is_known_when_rounded(double one, double other, bool isFound) =>
        TestMarket
            .Three()
            .Event("A", Tue, ActionType.Dividend, one)
            .Event("A", Tue, ActionType.Dividend, other)
            .RaisesIf(isFound, FindingKind.RepeatedPayment);
}
