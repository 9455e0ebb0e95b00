using IndexPortal.Engine.Analytics;

namespace IndexPortal.Engine.Tests.Analytics;

public sealed class TrackTests
{
    [Fact]
    public void A_period_starts_at_the_last_close_on_or_before_its_first_date()
    {
        // A month before 10 April 2024 is a Sunday.
        var month = Of(("2024-03-07", 90), ("2024-03-08", 100), ("2024-03-11", 105), ("2024-04-10", 110)).LastMonths(1);
        Assert.Equal(Day("2024-03-08"), month.From);
        Near(0.10, month.Return);
    }

    [Fact]
    public void A_calendar_year_runs_from_the_last_close_of_the_year_before()
    {
        var track = Of(("2022-12-30", 200), ("2023-01-02", 210), ("2023-12-29", 250), ("2024-02-01", 225));
        Near(0.25, track.Year(2023).Return);
        Near(-0.10, track.Year(2024).Return);
        Assert.Null(track.Year(2022));
    }

    [Fact]
    public void Too_little_history_gives_no_figure_rather_than_zero()
    {
        var one = Daily(100);
        var two = Daily(100, 101);
        Assert.Equal((null, null, null), (one.Return, one.Volatility, one.MaxDrawdown()));
        Assert.Equal((null, null, null, null), (two.LastMonths(1), two.Volatility, two.AnnualReturn(), two.Sharpe(0)));
    }

    [Fact]
    public void Returns_are_annualised_by_compounding()
    {
        Near(0.10, Of(("2021-01-04", 1000), ("2024-01-04", 1331)).AnnualReturn(3));

        // 1,461 days are four years of 365.25, and 1.2⁴ is 2.0736.
        Near(0.20, Of(("2020-01-02", 1000), ("2024-01-02", 2073.6)).AnnualReturn());
    }

    [Fact]
    public void Volatility_is_the_sample_deviation_of_daily_returns_over_252_days() =>
        // +10%, −10% and 0: a variance of 0.02 ÷ 2, and 0.1 × √252.
        Near(1.587450787, Daily(100, 110, 99, 99).Volatility);

    [Fact]
    public void The_Sharpe_ratio_takes_off_the_risk_free_rate() =>
        // +20%, +10% and 0 make 32% and deviate by 0.1: (0.32 − 0.02) ÷ 1.587450787.
        Near(
            0.1889822365,
            Of(("2023-01-02", 100), ("2023-05-02", 120), ("2023-09-01", 132), ("2024-01-02", 132)).Sharpe(0.02, 1)
        );

    [Fact]
    public void The_maximum_drawdown_is_the_deepest_fall_and_not_the_largest_in_points()
    {
        Assert.Equal(new Drawdown(-0.25, Tue, Wed, Fri), Daily(100, 120, 90, 110, 400, 320).MaxDrawdown());
        Assert.Equal(new Drawdown(-0.5, Mon, Tue, null), Daily(100, 50, 99).MaxDrawdown());
    }

    [Fact]
    public void A_series_that_has_fallen_to_zero_has_no_volatility() => Assert.Null(Daily(100, 50, 0, 0).Volatility);

    [Fact]
    public void Rebasing_starts_at_100() =>
        Assert.Equal([100, 125], Daily(40, 50).Rebased().Points.Select(point => point.Value));

    [Fact]
    public void Tracking_error_beta_and_correlation()
    {
        // The benchmark returns +10%, −10%, 0 and the series +20%, 0, −20%: covariance 0.01, deviations 0.1 and 0.2.
        // The differences +10%, +10%, −20% have a variance of 0.03, and √(0.03 × 252) is 2.749545417.
        var relation = Relation.Of(Daily(100, 120, 120, 96), Daily(100, 110, 99, 99));
        Near(2.749545417, relation.TrackingError);
        Near(1, relation.Beta);
        Near(0.5, relation.Correlation);
    }

    [Fact]
    public void Series_are_compared_only_on_the_days_that_both_have()
    {
        var relation = Relation.Of(
            Of(("2024-04-08", 100), ("2024-04-10", 120), ("2024-04-11", 96)),
            Daily(100, 777, 110, 99)
        );
        Near(2, relation.Beta);
        Near(1, relation.Correlation);
    }

    [Fact]
    public void A_flat_benchmark_gives_no_beta() =>
        Assert.Null(Relation.Of(Daily(100, 110, 99), Daily(100, 100, 100)).Beta);

    private static Track Of(params (string Date, double Level)[] points) =>
        new([.. points.Select(point => new Dated<double>(Day(point.Date), point.Level))]);

    private static Track Daily(params double[] levels) =>
        new([.. levels.Select((level, index) => new Dated<double>(Mon.AddDays(index), level))]);
}
