using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Tests.CorporateActions;

public class FollowedShareTests
{
    private const string TakesUpRights = "corporate_actions: {rights: {add_shares: true}}";

    private readonly TestMarket market = MarketCap.Market();

    [Fact]
    public void A_row_counts_from_the_day_after_its_date()
    {
        market.Shares("A", Tue, 1500, 0.8).Close("A", Tue, 115).Close("A", Wed, 120);

        var run = Run(Wed);

        // 165,000 at Tuesday's close become 1,200 × 115 + 50,000.
        Near(1100, run.Price(Tue));
        Near(1100 * 194.0 / 188, run.Price(Wed));
        Mentions(Assert.Single(run.Adjustments).Detail, "count of 2024-04-09", "1000 become 1500", "100% becomes 80%");
    }

    [Fact]
    public void A_row_that_repeats_what_is_held_is_no_adjustment() =>
        Assert.Empty(market.Shares("A", Tue, 1000).Launch(MarketCap.Rules(), Thu).Adjustments);

    [Theory]
    [InlineData("2024-04-12", "2024-04-15", 2200)]
    [InlineData("2024-04-12", "2024-04-13", 2200)]
    [InlineData("2024-04-13", "2024-04-15", 2200)]
    [InlineData("2024-04-13", "2024-04-13", 1100)]
    [InlineData("2024-04-14", "2024-04-13", 1100)]
    [InlineData("2024-04-12", "2024-04-12", 1100)]
    public void A_row_is_carried_through_the_splits_dated_after_it(string row, string split, double shares)
    {
        market.Shares("A", Day(row), 1100).Event("A", Day(split), ActionType.Split, ratio: (2, 1));

        var run = Run(NextTue);

        Assert.Equal((shares, shares), (run.Held("A", NextMon).Shares, run.Held("A", NextTue).Shares));
        Near((shares * 50 / 1000) + 50, run.Divisor());
        Near(1000, run.Price());
    }

    [Theory]
    [InlineData("", 1000)]
    [InlineData(TakesUpRights, 1250)]
    public void What_a_rights_issue_leaves_stands_until_the_next_row(string rules, double shares)
    {
        market.Event("A", Tue, ActionType.Rights, ratio: (1, 4), price: 50).Shares("A", Thu, 1240);

        var run = Run(Fri, rules);

        Assert.Equal((shares, 1240), (run.Held("A", Thu).Shares, run.Held("A", Fri).Shares));
        Near(1000, run.Price());
    }

    [Fact]
    public void A_row_of_a_closed_day_already_has_the_shares_of_that_days_rights_issue()
    {
        market.Event("A", Sat, ActionType.Rights, ratio: (1, 4), price: 50).Shares("A", Sat, 1240);

        var run = Run(NextMon, TakesUpRights);

        // The price after the issue is (100 + 50 ÷ 4) ÷ 1.25 = 90.
        Assert.Equal(1240, run.Held("A").Shares);
        Near(161.6, run.Divisor());
    }

    [Fact]
    public void A_list_of_holders_counts_from_the_day_after_where_no_free_float_is_delivered()
    {
        market.Shares("A", Mon, 1000, freeFloat: null).Holding("A", HolderType.Company, 30, date: Wed);

        var run = Run(Thu);

        Assert.Equal((1, 0.7), (run.Held("A", Wed).FreeFloat, run.Held("A", Thu).FreeFloat));
    }

    [Fact]
    public void A_capping_factor_stays_and_a_pending_composition_follows_too()
    {
        const string Capped = """
            reviews:
              start:
                dates:
                  cut_off: 3 trading days before effective
                  pricing: 3 trading days before effective
                  composition_announcement: effective
                  effective: second Friday of April
                weighting:
                  - {step: listed_shares, section: W, shares_on: pricing, free_float_on: pricing}
                  - {step: cap_at_effective, section: C, max: 50%}
            """;
        market.Shares("A", Wed, 2000).Joins("J", Thu);

        var run = Run(NextMon, Capped);

        // A is first capped to B's 50,000. At the review its 200,000 are capped to the 80,000 of B and J.
        Near(0.5, run.Held("A", Thu).Capping);
        Near(0.4, run.Held("A").Capping);
        Assert.Equal((2000, 1), (run.Held("A").Shares, run.Held("J").Capping));
        Assert.DoesNotContain(run.Adjustments, row => row.Date == NextMon);
        Near(1000, run.Price());
    }

    [Fact]
    public void Only_a_small_update_is_routine()
    {
        var run = market.Shares("A", Tue, 1099).Shares("B", Tue, 1100).Launch(MarketCap.Rules());

        var changes = new EventForecast(run.Calculator, run.State(), [], Fri).Changes;

        Assert.Equal([("A", true), ("B", false)], changes.Select(change => (change.Security.Id, change.IsRoutine)));
    }

    [Theory]
    [InlineData("corporate_actions: {fixed_shares: true}", "'fixed_shares'")]
    [InlineData("corporate_actions: {bid: {admit: {constituents: true}}}", "'bid.admit'")]
    [InlineData("corporate_actions: {spin_off: {test_parent: true}}", "'spin_off'")]
    [InlineData("reviews: {start: {weighting: [{step: one_share, section: W}]}}", "'listed_shares'")]
    [InlineData("reviews: {start: {selection: [{step: members, section: S, of: Other}]}}", "the selection")]
    [InlineData("reviews: {start: {weighting: [" + ByFfmc + ", " + ToFactors + "]}}", "the weighting")]
    public void What_the_next_open_would_undo_is_refused(string yaml, string named) =>
        Refused(() => MarketCap.Rules(yaml), "'follow_shares' cannot be combined", named);

    private IndexRun Run(DateOnly through, string rules = "") => market.Launch(MarketCap.Rules(rules), through);
}
