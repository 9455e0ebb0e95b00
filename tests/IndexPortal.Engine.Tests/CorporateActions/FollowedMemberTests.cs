using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Intraday;

namespace IndexPortal.Engine.Tests.CorporateActions;

public class FollowedMemberTests
{
    private readonly TestMarket market = MarketCap.Market();

    [Fact]
    public void A_joiner_and_a_leaver_change_places_at_the_close_before()
    {
        market.Joins("J", Tue).Until("B", Mon).Close("J", Tue, 22).Close("B", Tue, 1);

        var run = Run(Tue);

        // 100,000 + 1,500 × 20 at the open, and 100,000 + 1,500 × 22 at the close.
        Near(130, run.Divisor());
        Near(133_000.0 / 130, run.Price());
        Assert.Equal(["member_leaves", "member_joins"], run.Adjustments.Select(row => row.Type));
        Mentions(run.Adjustments[1].Detail, "3000 shares", "50%", "20 EUR");
        Near(130_000, run.Calculator.AtNextOpen(run.State(Mon)).Value);
    }

    [Fact]
    public void A_live_level_has_the_mornings_members_and_counts()
    {
        market.Joins("J", Tue).Until("B", Mon).Shares("A", Tue, 9000);
        var run = market.TakeOver(MarketCap.Rules(), Mon, TestMarket.Hold("A", 700), TestMarket.Hold("B"));

        var live = new LiveIndex(run.Calculator, run.State(), new LivePrices(id => id == "J" ? 22 : null, _ => null));

        Assert.Equal(["A", "J"], live.Ids);
        Near(133_000.0 / 130, Assert.Single(live.Value().Levels).Exact);
    }

    [Fact]
    public void Memberships_that_start_or_end_on_a_closed_day_count_at_the_next_open()
    {
        var run = market.Joins("J", Sat).Until("B", Sat).Launch(MarketCap.Rules(), NextMon);

        Assert.Equal(("A B", "A J"), (run.Ids(Fri), run.Ids(NextMon)));
    }

    [Fact]
    public void A_joiner_undergoes_the_events_of_its_first_day()
    {
        market.Joins("J", Tue).Event("J", Tue, ActionType.Split, ratio: (2, 1)).Close("J", Tue, 10);

        var run = Run(Wed);

        Assert.Equal(6000, run.Held("J").Shares);
        Near(180, run.Divisor());
        Near(1000, run.Price());
    }

    [Fact]
    public void A_member_that_returns_comes_back_at_its_latest_count_and_close()
    {
        market.Until("B", Mon).Joins("B", Thu).Shares("B", Tue, 2000).Close("B", Wed, 60);

        var run = Run(Thu);

        Assert.Equal("A", run.Ids(Wed));
        Near(220, run.Divisor());
        Near(1000, run.Price());
    }

    [Fact]
    public void A_member_that_a_bid_took_out_stays_out_although_it_is_listed()
    {
        var run = market.Event("B", Tue, ActionType.Bid, amount: 55).Launch(MarketCap.Rules(), Fri);

        Assert.Equal(("A B", "A"), (run.Ids(Tue), run.Ids(Fri)));
        Assert.Equal("bid", Assert.Single(run.Adjustments).Type);
    }

    [Fact]
    public void A_member_whose_bid_is_dated_on_its_first_day_is_held_for_that_day()
    {
        var run = market.Joins("J", Tue).Event("J", Tue, ActionType.Bid, amount: 25).Launch(MarketCap.Rules(), Thu);

        Assert.Equal(("A B J", "A B", "A B"), (run.Ids(Tue), run.Ids(Wed), run.Ids(Thu)));
    }

    [Fact]
    public void A_member_that_an_exception_removes_stays_out()
    {
        market.Except(RulingKind.RemovalTerms, "B", ruling => ruling with { Date = Tue });

        Assert.Equal(["removal"], Run(Thu).Adjustments.Select(row => row.Type));
    }

    [Fact]
    public void A_relisted_member_waits_for_its_first_new_close()
    {
        market.Event("B", Tue, ActionType.Removal).Event("B", Wed, ActionType.Relisting).Close("B", Thu, 10);

        var run = Run(Fri);

        Assert.Equal(("A", "A B"), (run.Ids(Thu), run.Ids(Fri)));
        Near(110, run.Divisor());
    }

    [Fact]
    public void A_joiner_without_a_close_is_refused()
    {
        market.Company("K", null, "member=no").Joins("K", Tue).Close("K", Tue, 5);

        Refused(() => Run(Tue), "K is a member", "no close on or before 2024-04-08");
    }

    [Fact]
    public void A_joiner_whose_first_count_does_not_count_yet_is_refused()
    {
        market.Company("K", 5, "member=no; shares=").Joins("K", Tue).Shares("K", Tue, 100);

        Refused(() => Run(Tue), "holds K", "no share count on or before 2024-04-08");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_spun_off_member_enters_at_nothing_and_then_has_its_own_count(int daysAfterExDate)
    {
        market.WithSpinOff().Joins("N", Tue.AddDays(daysAfterExDate)).Shares("N", Tue, 600);

        var run = Run(Wed);

        Assert.Equal((500, 600), (run.Held("N", Tue).Shares, run.Held("N", Wed).Shares));
        Near(150, run.Divisor(Tue));
        Near(154, run.Divisor(Wed));
        Near(1000, run.Price());
        Assert.Equal(["spin_off", "spin_off", "share_update"], run.Adjustments.Select(row => row.Type));
    }

    [Fact]
    public void A_spun_off_company_that_is_no_member_by_its_first_close_leaves_until_it_is()
    {
        market.WithSpinOff().Joins("N", Thu).Shares("N", Tue, 600);

        var run = Run(Thu);

        Assert.Equal(("A B N", "A B", "A B N"), (run.Ids(Tue), run.Ids(Wed), run.Ids(Thu)));
        Near(130, run.Divisor(Wed));
    }

    [Fact]
    public void A_spin_off_is_handed_out_on_the_count_that_starts_that_day()
    {
        var run = market
            .WithSpinOff()
            .TakeOver(MarketCap.Rules(), Tue, TestMarket.Hold("A", 700), TestMarket.Hold("B"));

        Assert.Equal((1000, 500), (run.Held("A").Shares, run.Held("N").Shares));
        Near(1000, run.Price());
    }

    [Fact]
    public void A_forecast_goes_on_past_a_joiner_that_has_no_count_yet()
    {
        market.Company("K", 5, "member=no; shares=").Joins("K", Tue).Joins("J", Wed);
        market.Event("A", Thu, ActionType.Split, ratio: (2, 1));
        var run = Run(Mon);

        var changes = new EventForecast(run.Calculator, run.State(), [], Fri).Changes;

        Assert.Equal(
            [("K", Tue, false), ("J", Wed, true), ("A", Thu, true)],
            changes.Select(change => (change.Security.Id, change.Day, change.IsWorkedOut))
        );
    }

    private IndexRun Run(DateOnly through) => market.Launch(MarketCap.Rules(), through);
}
