using IndexPortal.Engine.Gating;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Gating;

/// <summary>
/// On Monday, A is half of the index at 100, and B and C a quarter each at 50. The gate judges Tuesday.
/// </summary>
public class CloseGateTests
{
    private static readonly RuleBook WithGross = Over(
        EW,
        """
        series: [{code: P, name: Price, kind: price}, {code: G, name: Gross, kind: gross}]
        """
    );

    [Theory]
    [InlineData(113.9, GateOutcome.Clean)]
    [InlineData(114.1, GateOutcome.Held)]
    [InlineData(86.1, GateOutcome.Clean)]
    [InlineData(85.9, GateOutcome.Held)]
    public void The_index_may_move_by_seven_percent(double closeOfA, GateOutcome outcome) =>
        Assert.Equal(outcome, Judge(Closes(closeOfA)).Outcome);

    [Fact]
    public void Three_unchanged_closes_are_chance() => Assert.Empty(Judge(Closes(100)).Causes);

    [Fact]
    public void A_missing_close_on_an_exchange_that_has_delivered_is_stale_weight()
    {
        var cause = Assert.Single(Judge(TestMarket.Three().Close("A", Tue, 100).Close("B", Tue, 50)).Causes);

        Assert.Equal((GateTest.StaleWeight, "C", 0.25), (cause.Test, cause.Subject, cause.Value));
    }

    [Fact]
    public void A_suspended_stock_is_not_stale()
    {
        var market = TestMarket.Three().Close("A", Tue, 100).Close("B", Tue, 50).Event("C", Tue, ActionType.Suspension);

        Assert.Empty(Judge(market).Causes);
    }

    [Fact]
    public void An_exchange_without_a_calendar_is_waited_for_until_its_holiday_is_delivered()
    {
        var market = TestMarket.Three().Describe("A", null, "exchange=XJSE").Close("B", Tue, 50).Close("C", Tue, 50);
        var verdict = Judge(market);
        Assert.Equal(GateOutcome.Waiting, verdict.Outcome);
        Assert.Contains("not known whether XJSE was open", verdict.Causes[0].Text, StringComparison.Ordinal);

        Assert.Equal(GateOutcome.Clean, Judge(market.Holiday("XJSE", Tue)).Outcome);
    }

    [Theory]
    [InlineData(48.1, GateOutcome.Clean)]
    [InlineData(47.9, GateOutcome.Held)]
    public void An_exit_price_may_cost_one_percent_of_the_level(double price, GateOutcome outcome) =>
        Assert.Equal(outcome, Judge(Closes(100).Event("C", Tue, ActionType.Removal, price: price)).Outcome);

    [Theory]
    [InlineData(92, GateOutcome.Clean)]
    [InlineData(100, GateOutcome.Held)]
    public void A_dividend_of_four_percent_of_the_index_must_show_in_the_price(double closeOfA, GateOutcome outcome) =>
        Assert.Equal(outcome, Judge(Closes(closeOfA).Event("A", Tue, ActionType.Dividend, amount: 8)).Outcome);

    [Theory]
    [InlineData(981, GateOutcome.Clean)]
    [InlineData(980, GateOutcome.Held)]
    public void The_close_may_be_two_percent_from_the_last_live_level(double live, GateOutcome outcome) =>
        Assert.Equal(outcome, Judge(Closes(100), new GateContext([], new Level(Tue, "P", live))).Outcome);

    [Theory]
    [InlineData(100.19, GateOutcome.Clean)]
    [InlineData(100.21, GateOutcome.Held)]
    public void A_typed_close_may_account_for_a_thousandth_of_the_level(double typed, GateOutcome outcome) =>
        Assert.Equal(outcome, Judge(Closes(typed), ByHand("A")).Outcome);

    [Fact]
    public void Small_inputs_by_hand_add_up()
    {
        // Each is 0.075% of the level against the other stocks.
        var market = TestMarket.Three().Close("A", Tue, 100).Close("B", Tue, 50.12).Close("C", Tue, 49.88);

        Assert.Equal(GateOutcome.Clean, Judge(market, ByHand("B")).Outcome);
        Assert.Equal(GateOutcome.Held, Judge(market, ByHand("B", "C")).Outcome);
    }

    [Fact]
    public void A_removal_by_hand_at_the_last_close_is_held_for_its_weight()
    {
        var market = Closes(100).Event("C", Tue, ActionType.Removal);
        var cause = Assert.Single(Judge(market, ByHand("C")).Causes);

        Assert.Equal((GateTest.ByHand, 0.25), (cause.Test, cause.Value));
    }

    private static TestMarket Closes(double a) =>
        TestMarket.Three().Close("A", Tue, a).Close("B", Tue, 50).Close("C", Tue, 50);

    private static GateContext ByHand(params string[] ids) =>
        new([.. ids.Select(id => new HandInput(id, Tue, "olive", "typed it"))]);

    private static Verdict Judge(TestMarket market, GateContext context = null)
    {
        var run = market.TakeOver(WithGross, Mon);
        var close = run.Calculator.Do(run.State(), WorkKind.Close);
        return new CloseGate(run.Calculator).Judge(run.State(), close, context ?? GateContext.None);
    }
}
