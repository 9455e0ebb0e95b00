using IndexPortal.Engine.Labels;

namespace IndexPortal.Engine.Tests.Labels;

/// <summary>From 100 in the base year, the limits are 93, 86.49 and 80.4357.</summary>
public class LabelPathTests
{
    [Theory]
    [InlineData(86.49, LabelResult.Pass)]
    [InlineData(86.4901, LabelResult.Fail)]
    public void The_limit_compounds_from_the_base_year_whatever_the_years_between(double intensity, LabelResult result)
    {
        var test = new LabelPath(2020, [new(100, null), new(50, 1), new(intensity, 1)]).Trajectory;

        Near(86.49, test.Limit);
        Assert.Equal(result, test.Result);
    }

    [Fact]
    public void Inflation_compounds_and_a_fall_counts_too()
    {
        var years = new LabelPath(2020, [new(100, null), new(90, 1.1), new(95, 0.8)]).Years;

        Near(99, years[1].AdjustedIntensity);
        Near(83.6, years[2].AdjustedIntensity); // 95 × 1.1 × 0.8
        Assert.Equal(
            [(LabelResult.Fail, LabelResult.Pass), (LabelResult.Pass, LabelResult.Fail)],
            years.Skip(1).Select(year => (year.Result, year.UnadjustedResult))
        );
    }

    [Fact]
    public void A_missing_factor_leaves_every_later_year_without_an_adjusted_figure()
    {
        var path = new LabelPath(2020, [new(100, null), new(50, null), new(40, 1)]);

        Assert.Equal(
            (LabelResult.NoData, null, 2),
            (path.Trajectory.Result, path.Trajectory.Value, path.Trajectory.Missing)
        );
        Assert.Equal(LabelResult.Pass, path.Years[2].UnadjustedResult);
    }

    [Fact]
    public void Without_a_base_nothing_passes()
    {
        Assert.All(
            new LabelPath[]
            {
                new(2020, []),
                new(2020, [new(null, null, IsFinal: false)]),
                new(2020, [new(null, null), new(1, 1)]),
            },
            path =>
                Assert.Equal(
                    (LabelResult.NoData, LabelResult.NoData, null),
                    (path.Trajectory.Result, path.LabelKept.Result, path.LabelKept.Value)
                )
        );
    }

    /// <param name="years">
    /// After the base year: met (.), missed (x), without data (?), or missed with a review still to come (o).
    /// </param>
    [Theory]
    [InlineData("", Standing.Kept, LabelResult.Pass, 0)]
    [InlineData("x", Standing.MissToMakeUp, LabelResult.Pass, 1)]
    [InlineData("x.", Standing.Kept, LabelResult.Pass, 1)]
    [InlineData("xx", Standing.Lost, LabelResult.Fail, 2)]
    [InlineData("xo", Standing.MissToMakeUp, LabelResult.Pass, 1)]
    [InlineData("x.x.", Standing.Kept, LabelResult.Pass, 2)]
    [InlineData("x...x....x", Standing.Lost, LabelResult.Fail, 3)]
    [InlineData("x...x.....x", Standing.MissToMakeUp, LabelResult.Pass, 2)]
    [InlineData("xxx.", Standing.Lost, LabelResult.Fail, 3)]
    [InlineData("xx..", Standing.Kept, LabelResult.Pass, 2)]
    [InlineData("xx..x..", Standing.LostForGood, LabelResult.Fail, 3)]
    [InlineData("x?", null, LabelResult.NoData, 1)]
    [InlineData("?.", Standing.Kept, LabelResult.NoData, 0)]
    [InlineData("?xx", Standing.Lost, LabelResult.Fail, 2)]
    public void Two_misses_in_a_row_or_three_in_ten_years_lose_the_label(
        string years,
        Standing? standing,
        LabelResult result,
        int misses
    )
    {
        var path = new LabelPath(
            2020,
            [
                new(100, null),
                .. years.Select(year => new YearFigures(
                    year switch
                    {
                        '.' => 1,
                        '?' => null,
                        _ => 100,
                    },
                    1,
                    year != 'o'
                )),
            ]
        );

        Assert.Equal(
            (standing, result, misses),
            (path.Years[^1].Standing, path.LabelKept.Result, path.LabelKept.Value)
        );
    }

    [Theory]
    [InlineData(100, false, false)]
    [InlineData(105, true, false)]
    [InlineData(105.01, true, true)]
    public void Drift_is_far_over_beyond_five_percent(double waci, bool over, bool farOver) =>
        Assert.Equal((over, farOver), (new Drift(waci, 1, 100).IsOver, new Drift(waci, 1, 100).IsFarOver));
}
