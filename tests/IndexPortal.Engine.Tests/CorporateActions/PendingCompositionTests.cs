namespace IndexPortal.Engine.Tests.CorporateActions;

/// <summary>
/// Ethibel's review of March 2024 prices on 16 February and takes effect on 15 March. X is a newcomer with a billion
/// shares at 100.
/// </summary>
public class PendingCompositionTests
{
    private static readonly DateOnly Start = Day("2024-02-01");
    private static readonly DateOnly Between = Day("2024-03-05");
    private static readonly DateOnly Effective = Day("2024-03-15");

    [Theory]
    [InlineData(ActionType.Split, 2, 1, null, null, 2e9)]
    [InlineData(ActionType.Bonus, 1, 4, null, null, 1.25e9)]
    [InlineData(ActionType.Scrip, 1, 4, null, null, 1e9)]
    [InlineData(ActionType.Rights, 1, 2, 50.0, null, 1.5e9)]
    [InlineData(ActionType.Tender, 1, 1, 130.0, 20.0, 0.8e9)]
    public void A_newcomer_undergoes_its_events_before_it_joins(
        ActionType type,
        double fresh,
        double old,
        double? price,
        double? percent,
        double shares
    )
    {
        var run = Market()
            .Event("X", Between, type, ratio: (fresh, old), price: price, percent: percent)
            .TakeOver(ESI, Effective);

        Near(shares, run.Held("X").Shares);
        Assert.Equal("review", Assert.Single(run.Adjustments).Type);
        Near(1000, run.Gross());
    }

    [Theory]
    [InlineData(ActionType.Bid)]
    [InlineData(ActionType.Removal)]
    public void A_newcomer_that_leaves_the_market_never_joins(ActionType type) =>
        Assert.Equal("A B C", Market().Event("X", Between, type).TakeOver(ESI, Effective).Ids());

    [Fact]
    public void A_newcomer_rated_M_never_joins() =>
        Assert.Equal("A B C", Market().Research("X", Between, "ethibel_rating=M").TakeOver(ESI, Effective).Ids());

    [Fact]
    public void A_swap_is_made_in_both_compositions()
    {
        var run = Market().Event("B", Between, ActionType.Bid, ratio: (1, 2), other: "A").TakeOver(ESI, Effective);

        Near(1500, run.Held("A", Day("2024-03-14")).Shares);
        Near(1.5e9, run.Held("A").Shares);
    }

    [Fact]
    public void A_company_spun_off_on_the_effective_date_joins_and_leaves_the_next_day()
    {
        var run = Market()
            .Company("N", null)
            .Event("X", Effective, ActionType.SpinOff, ratio: (1, 2), other: "N")
            .Close("N", Effective, 40)
            .TakeOver(ESI, Day("2024-03-18"));

        Assert.Equal(("A B C N X", "A B C X"), (run.Ids(Effective), run.Ids()));
        Near(1000, run.Price());
    }

    [Fact]
    public void An_index_taken_over_after_the_pricing_date_catches_up_on_the_events_since()
    {
        var market = TestMarket
            .Three(start: Day("2024-03-11"))
            .Company("X", null)
            .Close("X", Start, 100, 1e9)
            .Event("X", Between, ActionType.Split, ratio: (2, 1));
        var run = market.Close("A", Start, 100).TakeOver(ESI, Effective, TestMarket.Hold("A"));

        Assert.Equal("A X", run.Ids());
        Near(2e9, run.Held("X").Shares);
    }

    [Theory]
    [InlineData("2024-03-13", 5e6)] // dropped: €1bn ÷ 2 ÷ 100
    [InlineData("2024-03-14", 3_333_333)] // priced with it, and out from the 18th
    public void A_selected_company_with_a_bid_by_the_pricing_date_is_dropped_and_not_replaced(string bid, double shares)
    {
        var run = Market()
            .Event("B", Day(bid), ActionType.Bid, 50)
            .TakeOver(Book(CA, ("count: 50", "count: 3")), Day("2024-03-18"));

        Assert.Equal("A X", run.Ids());
        Near(shares, run.Held("A").Shares);
    }

    private static TestMarket Market() => TestMarket.Three(start: Start).Company("X", 100);
}
