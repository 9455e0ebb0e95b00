namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>Removals, suspensions, relistings and ratings.</summary>
public class RemovalTests
{
    public static TheoryData<string> Policies => [CA, WS, ESI, LC];

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_removal_without_a_price_is_at_the_last_close(string book)
    {
        var run = TestMarket.Three().Event("B", Tue, ActionType.Removal).Close("B", Tue, 1).TakeOver(book, Tue);

        Assert.Equal("A C", run.Ids());
        Near(150, run.Divisor());
        Near(1000, run.Price());
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_removal_at_zero_leaves_the_divisor_and_costs_every_series_the_weight(string book)
    {
        var run = TestMarket.Three().Event("B", Tue, ActionType.Removal, price: 0).TakeOver(book, Tue);

        Near(200, run.Divisor());
        Assert.All([run.Price(), run.Net(), run.Gross()], level => Near(750, level));
    }

    [Theory]
    [InlineData(CA, null, 750)]
    [InlineData(CA, 10.0, 800)] // 160,000 ÷ 200
    [InlineData(WS, null, 1000)]
    [InlineData(ESI, null, 1000)]
    [InlineData(LC, null, 1000)]
    public void Only_climate_ambition_removes_a_suspended_share_at_zero(string book, double? price, double level) =>
        Near(
            level,
            TestMarket
                .Three()
                .Event("B", Tue, ActionType.Suspension)
                .Event("B", Thu, ActionType.Removal, price: price)
                .TakeOver(book, Thu)
                .Price()
        );

    [Fact]
    public void A_share_that_trades_again_is_removed_at_its_close() =>
        Near(
            1000,
            TestMarket
                .Three()
                .Event("B", Tue, ActionType.Suspension)
                .Event("B", Wed, ActionType.Resumption)
                .Event("B", Thu, ActionType.Removal)
                .TakeOver(CA, Thu)
                .Price()
        );

    [Theory]
    [MemberData(nameof(Policies))]
    public void The_last_close_stands_from_a_suspension_until_its_resumption(string book)
    {
        var run = TestMarket
            .Three()
            .Event("B", Tue, ActionType.Suspension)
            .Close("B", Wed, 10)
            .Event("B", Thu, ActionType.Resumption)
            .Close("B", Thu, 40)
            .TakeOver(book, Thu);

        Near(1000, run.Price(Wed));
        Near(950, run.Price(Thu));
        Assert.Equal(["suspension", "resumption"], run.Adjustments.Select(row => row.Type));
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_relisting_does_not_bring_a_share_back_between_reviews(string book) =>
        Assert.Equal(
            "A C",
            TestMarket
                .Three()
                .Event("B", Tue, ActionType.Removal)
                .Event("B", Thu, ActionType.Relisting)
                .TakeOver(book, Fri)
                .Ids()
        );

    [Fact]
    public void A_relisting_on_the_day_of_a_removal_does_not_undo_it()
    {
        // The old shares are cancelled and new ones list at 500: holders lose 50,000, and gain nothing.
        var run = TestMarket
            .Three()
            .Event("B", Tue, ActionType.Removal, price: 0)
            .Event("B", Tue, ActionType.Relisting)
            .Close("B", Tue, 500)
            .TakeOver(WS, Wed);

        Assert.Equal("A C", run.Ids());
        Near(750, run.Price());
    }

    [Fact]
    public void A_relisting_before_a_bid_takes_effect_does_not_undo_it() =>
        Assert.Equal(
            "A C",
            TestMarket
                .Three()
                .Event("B", Tue, ActionType.Bid, 50)
                .Event("B", Wed, ActionType.Relisting)
                .TakeOver(WS, Thu)
                .Ids()
        );

    [Fact]
    public void An_exit_and_relisting_before_the_index_held_the_share_change_nothing() =>
        Assert.Equal(
            "A B C",
            TestMarket
                .Three()
                .Event("B", Mon.AddDays(-20), ActionType.Bid, 50)
                .Event("B", Mon.AddDays(-10), ActionType.Relisting)
                .TakeOver(WS, Thu)
                .Ids()
        );

    [Fact]
    public void An_exit_that_is_overdue_applies_at_the_first_open() =>
        Assert.Equal(
            "A C",
            TestMarket.Three().Event("B", Mon.AddDays(-20), ActionType.Removal).TakeOver(WS, Tue).Ids()
        );

    [Theory]
    [InlineData("2024-04-09", "2024-04-11", "2024-04-12")]
    [InlineData("2024-04-13", "2024-04-16", "2024-04-17")]
    public void A_rating_of_M_takes_a_share_out_from_the_third_trading_day(string rated, string lastIn, string firstOut)
    {
        var run = TestMarket.Three().Research("B", Day(rated), "ethibel_rating=M").TakeOver(ESI, NextWed);

        Assert.Equal(("A B C", "A C"), (run.Ids(Day(lastIn)), run.Ids(Day(firstOut))));
        Near(150, run.Divisor());
    }

    [Theory]
    [InlineData(ESI, "E")]
    [InlineData(WS, "M")]
    public void Other_ratings_and_other_indices_wait_for_the_review(string book, string rating) =>
        Assert.Equal(
            "A B C",
            TestMarket.Three().Research("B", Tue, $"ethibel_rating={rating}").TakeOver(book, NextWed).Ids()
        );

    [Fact]
    public void The_last_constituent_cannot_leave() =>
        Refused(
            () => TestMarket.Three().Event("A", Tue, ActionType.Removal).TakeOver(WS, Tue, TestMarket.Hold("A")),
            "2024-04-09",
            "last constituent"
        );
}
