namespace IndexPortal.Engine.Tests.Market.Assembly;

public class ActionAssemblyTests
{
    [Theory]
    [InlineData(ActionType.Split, null, 0.0, null, null, "0 for 'new'")]
    [InlineData(ActionType.Bonus, null, null, null, null, "no 'new'")]
    [InlineData(ActionType.Split, null, double.NaN, null, null, "for 'new'")]
    [InlineData(ActionType.Dividend, -1.0, null, null, null, "-1 for 'amount'")]
    [InlineData(ActionType.SpecialDividend, null, null, null, null, "no 'amount'")]
    [InlineData(ActionType.Rights, null, 1.0, null, null, "no 'price'")]
    [InlineData(ActionType.Tender, null, null, 10.0, null, "no 'percent'")]
    [InlineData(ActionType.Removal, null, null, -1.0, null, "negative price")]
    [InlineData(ActionType.SpinOff, null, 1.0, null, null, "no new company")]
    [InlineData(ActionType.SpinOff, null, 1.0, null, "A", "itself")]
    [InlineData(ActionType.SpinOff, null, 1.0, null, "Z", "'Z' is not a known security")]
    [InlineData(ActionType.Bid, null, 1.0, null, null, "names no buyer")]
    [InlineData(ActionType.Bid, 5.0, 1.0, null, "B", "'announced'")]
    [InlineData(ActionType.Bid, null, null, null, "B", "neither cash nor shares")]
    public void An_event_that_makes_no_sense_is_refused_with_its_line(
        ActionType type,
        double? amount,
        double? fresh,
        double? price,
        string? other,
        string cause
    ) =>
        Refused(
            TestMarket
                .Three()
                .Event("A", Tue, type, amount, fresh is { } count ? (count, 1) : null, price, other: other)
                .Build,
            "actions.csv, line",
            cause
        );

    [Fact]
    public void Every_bad_row_is_listed_at_once() =>
        Assert.Equal(
            2,
            Assert
                .Throws<RefusalException>(
                    TestMarket
                        .Three()
                        .Event("Z", Tue, ActionType.Removal)
                        .Event("A", Tue, ActionType.Tender, price: 1, percent: 100)
                        .Build
                )
                .Problems.Count
        );

    [Fact]
    public void The_same_event_twice_is_refused() =>
        Refused(Paying(1).Event("A", Tue, ActionType.Dividend, 1).Build, "dividend of A on 2024-04-09 is there twice");

    [Fact]
    public void Two_dividends_of_different_amounts_are_both_paid() =>
        Near(1015, Paying(1).Event("A", Tue, ActionType.Dividend, 2).TakeOver(WS, Tue).Gross());

    [Fact]
    public void An_event_under_two_names_counts_once() =>
        Assert.Single(Paying(1).Alias("A", "OLD").Event("OLD", Tue, ActionType.Dividend, 1).Build().Actions.Entries);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Two_splits_on_one_day_are_refused_even_after_a_cancellation(bool cancelled)
    {
        var market = cancelled
            ? TestMarket.Three().Event("A", Tue, ActionType.Split, cancelled: true)
            : TestMarket.Three();

        Refused(
            market
                .Event("A", Tue, ActionType.Split, ratio: (2, 1))
                .Event("A", Tue, ActionType.Split, ratio: (3, 1))
                .Build,
            "different terms"
        );
    }

    [Fact]
    public void A_bid_under_two_names_with_two_announcement_dates_is_refused() =>
        Refused(
            TestMarket
                .Three()
                .Alias("A", "OLD")
                .Event("A", Wed, ActionType.Bid, 5, (1, 1), other: "B", announced: Mon)
                .Event("OLD", Wed, ActionType.Bid, 5, (1, 1), other: "B", announced: Tue)
                .Build,
            "different terms"
        );

    [Fact]
    public void A_later_delivery_corrects_or_cancels_an_event()
    {
        Assert.Equal(
            3,
            Assert
                .Single(
                    MarketData
                        .From(Paying(1).Tables, new TestMarket().Event("A", Tue, ActionType.Dividend, 3).Tables)
                        .Actions.Entries
                )
                .Value.Terms.Amount
        );
        Assert.Empty(
            MarketData
                .From(Paying(1).Tables, new TestMarket().Event("A", Tue, ActionType.Dividend, cancelled: true).Tables)
                .Actions.Entries
        );
    }

    [Fact]
    public void One_delivery_can_cancel_an_event_and_give_new_terms() =>
        Assert.Equal(
            3,
            Assert
                .Single(Paying(3).Event("A", Tue, ActionType.Dividend, 1, cancelled: true).Build().Actions.Entries)
                .Value.Terms.Amount
        );

    [Fact]
    public void The_buyer_in_a_cash_bid_need_not_be_known() =>
        Assert.Null(
            Assert
                .Single(
                    TestMarket
                        .Three()
                        .Event("A", Tue, ActionType.Bid, 5, other: "Private Equity")
                        .Build()
                        .Actions.Entries
                )
                .Value.Other
        );

    private static TestMarket Paying(double amount) => TestMarket.Three().Event("A", Tue, ActionType.Dividend, amount);
}
