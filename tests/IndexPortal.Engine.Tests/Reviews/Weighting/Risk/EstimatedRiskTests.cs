namespace IndexPortal.Engine.Tests.Reviews.Weighting.Risk;

/// <summary>
/// In four weeks the market makes +2%, -2%, +2% and -2%. A adds +1%, +1%, -1% and -1% of its own, and B the opposite.
/// </summary>
public class EstimatedRiskTests
{
    private const string FourWeeks = "months=1; factors=1; least_returns=4";

    /// <summary>Four squares of 2%, over 3 degrees of freedom, for 52 weeks.</summary>
    private const double MarketVariance = 4 * 0.0004 / 3 * 52;

    /// <summary>Four squares of 1%, over the 2 degrees of freedom that the mean and the factor leave.</summary>
    private const double OwnVariance = 4 * 0.0001 / 2 * 52;

    private static readonly double[] ReturnsOfA = [0.03, -0.01, 0.01, -0.03];
    private static readonly double[] ReturnsOfB = [0.01, -0.03, 0.03, -0.01];

    /// <summary>The Wednesday in the third week. A closed at 100 × 1.03 × 0.99 = 101.97 before it.</summary>
    private static readonly DateOnly ExDay = Mon.AddDays(-12);

    [Fact]
    public void The_market_is_the_factor_and_the_rest_is_specific()
    {
        var run = new RiskRun(Two(), FourWeeks);

        IsAsWorkedByHand(run);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Nothing_after_the_cut_off_counts() =>
        IsAsWorkedByHand(
            new RiskRun(Two().Close("A", Tue, 5).Event("B", Tue, ActionType.Split, ratio: (2, 1)), FourWeeks)
        );

    [Fact]
    public void A_split_is_no_return() =>
        IsAsWorkedByHand(
            new RiskRun(Two(afterExDay: 0.25).Event("A", ExDay, ActionType.Split, ratio: (4, 1)), FourWeeks)
        );

    [Theory]
    [InlineData(0.5, 0, 0)] // The split is missing.
    [InlineData(2.5, 0, 0)]
    [InlineData(1, 2, 0)] // The closes are adjusted already.
    [InlineData(1, 1.25, 0)]
    [InlineData(0.5, 2, 7)] // The split is dated a week late.
    public void A_move_that_does_not_fit_the_events_gets_a_warning(double afterExDay, double split, int daysLate)
    {
        var market = Two(afterExDay: afterExDay);
        if (split > 0)
        {
            market.Event("A", ExDay.AddDays(daysLate), ActionType.Split, ratio: (split, 1));
        }

        Assert.Equal("A", new RiskRun(market, FourWeeks).Warned($"A on {Mon.AddDays(-7).Iso()}"));
    }

    [Fact]
    public void A_fall_of_a_fifth_or_a_split_in_the_closes_gets_no_warning()
    {
        var split = Two(afterExDay: 0.4).Event("A", ExDay, ActionType.Split, ratio: (2, 1));

        Assert.DoesNotContain(new RiskRun(split, FourWeeks).Warnings, warning => warning.Text.Contains("events"));
    }

    [Fact]
    public void A_gap_in_the_exchange_rates_gets_a_warning()
    {
        var market = Weekly(new TestMarket(), "B", ReturnsOfB);
        Weekly(market, "A", ReturnsOfA, _ => 1, "currency=USD");
        market.Rate("USD", Mon.AddDays(-28), 1).Rate("USD", Mon, 1);

        var warning = Assert.Single(new RiskRun(market, FourWeeks).Warnings);

        Mentions(warning.Text, "USD", $"first on {Mon.AddDays(-21).Iso()}", $"last on {Mon.AddDays(-7).Iso()}");
    }

    [Fact]
    public void A_special_dividend_is_measured_against_the_close_just_before_it()
    {
        var market = Two(afterExDay: 0.8)
            .Close("A", ExDay.AddDays(-1), 110)
            .Event("A", ExDay, ActionType.SpecialDividend, 22);

        IsAsWorkedByHand(new RiskRun(market, FourWeeks));
    }

    [Fact]
    public void A_spin_off_is_no_return()
    {
        var market = Two(afterExDay: 0.9).Company("C", close: null).Close("C", ExDay, 10.197);

        IsAsWorkedByHand(
            new RiskRun(market.Event("A", ExDay, ActionType.SpinOff, ratio: (1, 1), other: "C"), FourWeeks)
        );
    }

    [Fact]
    public void Returns_are_in_the_index_currency()
    {
        double[] rates = [1.1, 1.3, 1.2, 1.0, 1.25];
        var market = Weekly(new TestMarket(), "B", ReturnsOfB);
        Weekly(market, "A", ReturnsOfA, week => rates[week], "currency=USD");
        foreach (var (week, rate) in rates.Index())
        {
            market.Rate("USD", Mon.AddDays(7 * (week - 4)), rate);
        }

        IsAsWorkedByHand(new RiskRun(market, FourWeeks));
    }

    [Theory]
    [InlineData("new")]
    [InlineData("constant")]
    [InlineData("suspended")]
    public void A_share_without_returns_moves_with_the_market_and_has_the_specific_risk_of_others(string kind)
    {
        var market = kind switch
        {
            "new" => Two().Company("C", 50),
            "constant" => Weekly(Two(), "C", [0, 0, 0, 0]),
            _ => Weekly(Two(), "C", ReturnsOfA).Event("C", Mon.AddDays(-27), ActionType.Suspension),
        };

        var run = new RiskRun(market, FourWeeks);

        Near(MarketVariance, run.Shared(2, 2));
        Near(MarketVariance, run.Shared(0, 2));
        Near(OwnVariance, run.Model.SpecificVariance[2]);
        Assert.Equal("C", run.Warned("fewer than 4 weekly returns"));
    }

    [Fact]
    public void Too_many_factors_are_cut_and_the_floor_keeps_specific_risk_above_zero()
    {
        var run = new RiskRun(Two(), $"{FourWeeks}; factors=10; least_specific_risk=10%");

        // Two factors explain all: A and B share the market, less their opposite own moves.
        Near(4 * (0.0004 - 0.0001) / 3 * 52, run.Shared(0, 1));
        Near(0.01, run.Model.SpecificVariance[0]);
        Assert.Equal("", run.Warned("2 factors and not 10"));
        Assert.Equal("A B", run.Warned("floor of 10%"));
    }

    [Fact]
    public void A_window_that_is_longer_than_the_data_is_cut_with_a_warning()
    {
        var run = new RiskRun(Two(), $"{FourWeeks}; months=12");

        IsAsWorkedByHand(run);
        Assert.Equal("", run.Warned("only 4 of its 52 weekly returns"));
    }

    [Fact]
    public void A_history_that_is_too_short_stops_the_review() =>
        Refused(() => new RiskRun(Two(), ""), "needs 26 weekly returns", "0 of 2 have them", "'least_returns'");

    [Fact]
    public void A_split_that_was_not_delivered_gets_a_warning() =>
        Assert.Equal("A", new RiskRun(Two(afterExDay: 0.1), FourWeeks).Warned("a missing event"));

    [Fact]
    public void Daily_returns_skip_the_weekend_and_make_a_year_of_252()
    {
        int[] daysBack = [6, 5, 4, 3, 0];
        var market = new TestMarket().Company("A", close: null).Company("B", close: null);
        foreach (var (day, back) in daysBack.Index())
        {
            market.Close("A", Mon.AddDays(-back), CloseAfter(ReturnsOfA, day));
            market.Close("B", Mon.AddDays(-back), CloseAfter(ReturnsOfB, day));
        }

        var run = new RiskRun(market, $"{FourWeeks}; returns=daily");

        Near(4 * 0.0004 / 3 * 252, run.Shared(0, 1));
        Near(4 * 0.0001 / 2 * 252, run.Model.SpecificVariance[1]);
    }

    /// <summary>
    /// The market has a volatility of 2% a week, a sector factor 1.5% and each share 2% of its own. Even shares have
    /// an exposure of +1 to the sector, and odd ones -1. With 521 weeks, a variance is known to about 6%.
    /// </summary>
    [Fact]
    public void A_known_structure_is_recovered_with_the_same_bits_each_time()
    {
        var random = new Random(17);
        var ofMarket = Draw(0.02);
        var ofSector = Draw(0.015);
        var market = new TestMarket();
        for (var share = 0; share < 60; share++)
        {
            var exposure = share % 2 == 0 ? 1 : -1;
            var returns = Draw(0.02).Select((own, week) => own + ofMarket[week] + (exposure * ofSector[week]));
            Weekly(market, $"S{share:00}", [.. returns]);
        }

        var run = new RiskRun(market, "months=120; factors=2");

        var pairs = Enumerable.Range(0, 58).ToList();
        Assert.Equal(52 * (0.0004 + 0.000225), pairs.Average(share => run.Shared(share, share + 2)), 0.004);
        Assert.Equal(52 * (0.0004 - 0.000225), pairs.Average(share => run.Shared(share, share + 1)), 0.004);
        Assert.All(run.Model.SpecificVariance, variance => Assert.Equal(52 * 0.0004, variance, 0.004));
        Assert.Equal(new RiskRun(market, "factors=2").Model.Loadings, new RiskRun(market, "factors=2").Model.Loadings);

        // An even spread over ±√3 has a variance of 1.
        double[] Draw(double volatility) =>
            [.. Enumerable.Range(0, 521).Select(_ => ((2 * random.NextDouble()) - 1) * Math.Sqrt(3) * volatility)];
    }

    private static void IsAsWorkedByHand(RiskRun run)
    {
        Near(MarketVariance, run.Shared(0, 0));
        Near(MarketVariance, run.Shared(0, 1));
        Near(MarketVariance, run.Shared(1, 1));
        Near(OwnVariance, run.Model.SpecificVariance[0]);
        Near(OwnVariance, run.Model.SpecificVariance[1]);
    }

    /// <param name="afterExDay">What A's closes are multiplied by from the third week on.</param>
    private static TestMarket Two(double afterExDay = 1)
    {
        var market = Weekly(new TestMarket(), "B", ReturnsOfB);
        return Weekly(market, "A", ReturnsOfA, week => week >= 3 ? afterExDay : 1);
    }

    /// <summary>Adds a company with a close on each Monday, of which the last is the cut-off.</summary>
    private static TestMarket Weekly(
        TestMarket market,
        string id,
        double[] returns,
        Func<int, double> scale = null,
        string cells = ""
    )
    {
        market.Company(id, close: null, cells);
        for (var week = 0; week <= returns.Length; week++)
        {
            var close = CloseAfter(returns, week) * (scale?.Invoke(week) ?? 1);
            market.Close(id, Mon.AddDays(7 * (week - returns.Length)), close);
        }

        return market;
    }

    private static double CloseAfter(double[] returns, int count) =>
        returns.Take(count).Aggregate(100.0, (close, change) => close * (1 + change));
}
