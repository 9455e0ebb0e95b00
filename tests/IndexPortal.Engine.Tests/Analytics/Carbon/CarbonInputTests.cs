using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Engine.Labels;
using static IndexPortal.Engine.Tests.Analytics.Carbon.CarbonCases;

namespace IndexPortal.Engine.Tests.Analytics.Carbon;

/// <summary>What the carbon splits read from a market and from a review.</summary>
public class CarbonInputTests
{
    /// <summary>At a close of 100, a capitalisation of 1,000m.</summary>
    private const string Emitter = "shares=1e7; scope1=60000";

    [Fact]
    public void A_split_changes_nothing()
    {
        var market = new TestMarket().Company("A", 100, $"{Emitter}; debt=0");
        market.Event("A", Tue, ActionType.Split, ratio: (2, 1)).Close("A", Tue, 50);

        Assert.Equal([60, 0, 0, 0, 0, 0, 60], Figures(Closes(market)[^1].Change));
    }

    [Fact]
    public void A_weaker_dollar_lowers_the_value_in_euro()
    {
        var market = new TestMarket().Company("A", 100, $"{Emitter}; debt=0; currency=USD");
        market.Rate("USD", Mon, 1).Rate("USD", Tue, 1.25).Close("A", Tue, 100);

        Assert.Equal([60, 0, 15, 0, 0, 0, 75], Figures(Closes(market)[^1].Change));
    }

    [Fact]
    public void Shareholders_own_more_tonnes_than_the_intensity_and_a_company_without_debt_data_is_not_covered()
    {
        var market = new TestMarket().Company("A", 100, $"{Emitter}; debt=500").Company("B", 100, Emitter);

        Assert.Equal(new Footprint(Intensity: 40, OwnedTonnes: 60, Coverage: 0.5), Closes(market)[0].Index);
    }

    [Fact]
    public void Failing_a_screen_is_told_from_not_being_picked_within_one_section()
    {
        // S01 fails the screen, S02 is the worst quarter of the other four, and S03 is not picked.
        const string steps =
            "{step: screen, section: S, field: esg_score, at_least: 20}, "
            + "{step: drop_worst, section: S, part: 25%, by: esg_score}, "
            + "{step: take, section: S, count: 2, by: esg_score}";
        var rules = Steps($"{Everyone}, {steps}");
        var run = new TestMarket().Companies("S", 5, _ => 100, n => $"esg_score={n * 10}").Launch(rules);

        Assert.Equal("S04 S05", run.Ids());
        Assert.Equal(["S01", "S02"], Screening.Of(rules, run.Review).Failed.Order());
    }

    private static IReadOnlyList<CarbonClose> Closes(TestMarket market)
    {
        var rules = Steps();
        var run = market.Launch(rules, through: Tue);
        return CarbonHistory.Of([DayOf(Mon), DayOf(Tue)]);

        CarbonDay DayOf(DateOnly date)
        {
            var reader = new CarbonReader(rules, market.Build(), date);
            return new CarbonDay(date, reader.Holdings(run.Calculator.Constituents(run.State(date))));
        }
    }
}
