using IndexPortal.Engine.Analytics;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Operations.Tests.Publication;

public class ParentFigureTests
{
    private static readonly List<DateOnly> Days = [.. EuronextCalendar.Instance.Between(new(2023, 6, 28), June(28))];

    [Fact]
    public void A_series_that_makes_twice_each_move_has_a_beta_of_two_and_tracks_with_the_volatility_of_its_parent()
    {
        var both = TrackPair.Of(Zigzag(0.02), Zigzag(0.01));

        var year = ComparedPeriods.Of(both).Single(period => period.Period == "1 year");

        // An even number of returns of ±1% has a mean of zero, so the sample variance is n / (n - 1) × 0.0001.
        var returns = Days.Count - 1;
        Assert.Equal(256, returns);
        Assert.Equal(2, year.Beta.Value, precision: 9);
        Assert.Equal(0.01 * Math.Sqrt(252.0 * 256 / 255), year.TrackingError.Value, precision: 9);
        Assert.Equal(Math.Pow(1.01 * 0.99, 128) - 1, year.Return.Parent.Value, precision: 9);
    }

    [Fact]
    public void Weekly_levels_give_returns_and_no_risk()
    {
        var weekly = new Track([.. Zigzag(0.01).Points.Where((_, place) => place % 4 == 0)]);

        var year = ComparedPeriods.Of(TrackPair.Of(Zigzag(0.02), weekly)).Single(period => period.Period == "1 year");

        Assert.NotNull(year.Return.Difference);
        Assert.Null(year.TrackingError);
        Assert.Equal(SideBySide.None, year.Volatility);
    }

    [Theory]
    [InlineData(10, 3, 150.0)]
    [InlineData(9, 3, null)]
    [InlineData(50, 2, null)]
    public void Without_public_research_an_average_is_rounded_or_left_out(int all, int outsideIndex, double? shown) =>
        Assert.Equal(shown, CoarseAverages.Of(Averages(all), Averages(outsideIndex)).CarbonToRevenue.Value);

    [Theory]
    [InlineData(true, 3, 153.27)]
    [InlineData(false, 3, 153.0)]
    [InlineData(false, 2, null)]
    public void An_index_has_exact_averages_only_where_research_is_public(bool isPublic, int companies, double? shown)
    {
        var disclosure = new Disclosure(new SiteSettings { ShowResearch = isPublic }, demo: null);

        Assert.Equal(shown, disclosure.Averages(Averages(companies)).EsgScore.Value);
    }

    [Fact]
    public void Without_public_research_there_is_one_day_a_quarter()
    {
        Assert.Equal(new DateOnly(2024, 3, 31), CoarseAverages.DayFor(June(29)));
        Assert.Equal(June(30), CoarseAverages.DayFor(June(30)));
        Assert.Equal(June(30), CoarseAverages.DayFor(July(1)));
    }

    private static Sustainability Averages(int companies)
    {
        var average = new Covered(153.27, Coverage: 1, companies);
        return new Sustainability(average, average, average, average);
    }

    /// <summary>Levels that rise and fall by a fraction, by turns.</summary>
    private static Track Zigzag(double move)
    {
        List<Dated<double>> points = [new(Days[0], 100)];
        foreach (var day in Days.Skip(1))
        {
            var sign = points.Count % 2 == 1 ? 1 : -1;
            points.Add(new Dated<double>(day, points[^1].Value * (1 + (sign * move))));
        }

        return new Track(points);
    }
}
