using IndexPortal.Engine.Calendars;

namespace IndexPortal.Engine.Tests.Levels;

/// <summary>Work that is done out of turn, as the portal does for a blocked, repeated or corrected step.</summary>
public class WorkTests
{
    private static readonly ReviewDates Dates = new("only", Mon, null, Wed, Wed, Fri) { Serial = 1 };

    [Fact]
    public void A_late_review_selects_on_its_cut_off_and_catches_up_on_the_events_since_its_pricing()
    {
        var market = TestMarket.Three().Close("C", Tue, 60).Event("B", Thu, ActionType.Split, ratio: (2, 1));
        var run = market.TakeOver(Steps(Everyone + ", {step: take, section: T, count: 2, by: ffmc}"), Fri);

        var state = new[] { WorkKind.Select, WorkKind.Price, WorkKind.Implement }.Aggregate(run.State(), (last, kind) =>
            run.Calculator.Do(last, kind, Dates).State
        );

        Assert.Equal(
            [("A", 1e9), ("B", 2e9)],
            run.Calculator.Constituents(state).Select(held => (held.Id, held.Shares))
        );
    }

    [Theory]
    [InlineData(9, 0.6)] // 150 of 250
    [InlineData(11, 0.75)] // Wednesday's 300 of 400
    public void A_preview_is_on_the_last_closes_up_to_the_pricing_date(int closed, double weight)
    {
        var run = TestMarket
            .Three()
            .Close("A", Tue, 150)
            .Close("A", Wed, 300)
            .Close("A", Thu, 900)
            .TakeOver(Steps(), new DateOnly(2024, 4, closed));

        Near(
            weight,
            run.Calculator.Preview(run.Calculator.Do(run.State(), WorkKind.Select, Dates).State, Dates)
                .Composition[0]
                .Weight
        );
    }

    [Fact]
    public void A_review_cannot_be_implemented_before_it_is_priced()
    {
        var run = TestMarket.Three().TakeOver(Steps(), Fri);

        Assert.Throws<InvalidOperationException>(() =>
            run.Calculator.Do(run.Calculator.Do(run.State(), WorkKind.Select, Dates).State, WorkKind.Implement, Dates)
        );
    }

    [Fact]
    public void A_review_on_a_snapshot_leaves_a_company_that_the_snapshot_lacks_where_it_is()
    {
        var run = TestMarket
            .Three()
            .Company("AA", 10)
            .TakeOver(Steps(), Tue, TestMarket.Hold("AA"), TestMarket.Hold("B"));
        var frozen = new IndexCalculator(
            Steps(Everyone + ", {step: constituents, section: K}"),
            TestMarket.Three().Build()
        );

        var step = frozen.Do(IndexState.OnSnapshot(run.State().ToJson(), frozen.Market), WorkKind.Select, Dates);

        Assert.Equal("B", Assert.Single(frozen.Preview(step.State, Dates).Composition).Id);
        Assert.Empty(
            IndexState.FromJson(step.State.ToJson(), run.Calculator.Market).PositionsThatDifferFrom(run.State())
        );
        Refused(() => IndexState.FromJson(step.State.ToJson(), frozen.Market), "holds AA");
    }

    [Fact]
    public void A_rebase_starts_every_series_from_the_corrected_closes()
    {
        var launch = TestMarket.Three().TakeOver(LC, Mon).State().ToJson();
        var corrected = new IndexCalculator(
            Book(LC),
            MarketData.From(
                TestMarket.Three().Tables,
                new TestMarket().Close("A", Mon, 150).Close("A", Tue, 175).Tables
            )
        );

        var state = corrected.Do(IndexState.FromJson(launch, corrected.Market), WorkKind.Rebase).State;

        Near(250, state.Divisor);
        Assert.Equal([1100, 1100, 1100], corrected.Advance(state).Levels.Select(level => level.Published));
    }

    [Fact]
    public void Contributions_add_up_through_a_swap_a_split_and_a_move_in_a_rate()
    {
        // B leaves at 60 and D joins with 1,500 shares at 40: 210,000 at a divisor of 200. A is $125 at 1.25, splits in
        // two, and ends at $55 and 1.
        var run = new TestMarket()
            .Company("A", 125, "currency=USD")
            .Company("B", 50)
            .Company("C", 50)
            .Company("D", 40)
            .Tax("CH", 20)
            .Rate("USD", Mon, 1.25)
            .Rate("USD", Wed, 1)
            .Event("B", Tue, ActionType.Bid, ratio: (3, 2), other: "D")
            .Event("A", Wed, ActionType.Split, ratio: (2, 1))
            .Close("A", Wed, 55)
            .Close("D", Wed, 44)
            .TakeOver(CA, Wed);

        var lines = run.Calculator.Explain(run.State(Tue), run.Steps[^1]).Lines;

        Assert.Equal(
            [("A", 50), ("C", 0), ("D", 30), ("B", 50)],
            lines.Select(line => (line.Id, Math.Round(line.Points, 8)))
        );
        Near(1130, run.Price());
    }
}
