namespace IndexPortal.Engine.Tests.Reviews;

/// <summary>The review of March 2024. B and X are the constituent and the newcomer under test.</summary>
public class EthibelTests
{
    private static readonly DateOnly Start = Day("2024-02-01");
    private static readonly DateOnly Effective = Day("2024-03-15");

    [Theory]
    [InlineData("ethibel_rating=C", "A B X")]
    [InlineData("ethibel_rating=D", "A")]
    [InlineData("controversial_activity=yes", "A")]
    [InlineData("controversial_activity=", "A B X")]
    [InlineData("country=US", "A")]
    [InlineData("volume=2e8", "A B X")] // a velocity of exactly 20%
    [InlineData("volume=1.99e8", "A B")]
    [InlineData("volume=1e8; free_float=0.48", "A B X")] // over the rounded 50%
    [InlineData("volume=1e8; free_float=0.53", "A B")]
    public void Everyone_must_be_in_the_register_and_only_newcomers_liquid(string cells, string after) =>
        Assert.Equal(after, Review(Book(ESI), 100, 100, cells).Ids());

    // A and B are worth 10,000 together: 2 to stay and 5 to enter.
    [Theory]
    [InlineData(2, 5, "A B X")]
    [InlineData(1.99, 4.99, "A")]
    [InlineData(3, 3, "A B")]
    public void Europe_asks_less_size_to_stay_than_to_enter(double constituent, double newcomer, string after) =>
        Assert.Equal(after, Review(Book(ESI), constituent, newcomer).Ids());

    [Theory]
    [InlineData("ffmc", "A B")] // 1.5 against 0.02% of 5,000
    [InlineData("market_cap", "A")]
    public void The_base_of_the_threshold_to_stay_can_be_set(string field, string after) =>
        Assert.Equal(
            after,
            Review(Book(ESI, ("stay_of: ffmc", $"stay_of: {field}")), 3, 1, "free_float=0.5", "free_float=0.5").Ids()
        );

    [Fact]
    public void The_countries_of_europe_can_be_set() =>
        Assert.Equal("A B X", Review(Book(ESI, ("PT, SE]", "PT, SE, TR]")), 100, 100, "country=TR").Ids());

    [Theory]
    [InlineData(5, 10.01, "ethibel_rating=B; country=US", "A B X")]
    [InlineData(4.99, 10, "", "A")]
    [InlineData(20, 20, "ethibel_rating=C", "A B")]
    public void Global_asks_more_of_a_newcomer(double constituent, double newcomer, string cells, string after) =>
        Assert.Equal(after, Review(Book(Global), constituent, newcomer, cells).Ids());

    [Fact]
    public void Constituents_stay_and_newcomers_fill_up_by_rating_then_size()
    {
        var market = TestMarket
            .Three("ethibel_rating=C", start: Start)
            .Company("X", 10)
            .Company("Y", 20, "ethibel_rating=B")
            .Company("Z", 30, "ethibel_rating=B");

        Assert.Equal("A B C X Z", market.TakeOver(Book(ESI, ("count: 200", "count: 5")), Effective).Ids());
    }

    [Fact]
    public void At_launch_size_is_measured_against_the_first_in_rating_order()
    {
        // B and C are the first two and worth 100, so C's 0.05 is enough. Against A's 9,000 it would not be.
        var market = new TestMarket().Company("A", 9000, "ethibel_rating=B").Company("B", 99.95).Company("C", 0.05);

        Assert.Equal("B C", market.Launch(Book(ESI, ("count: 200", "count: 2"))).Ids());
    }

    [Fact]
    public void Shares_and_free_float_are_the_cut_offs()
    {
        var held = TestMarket
            .Three("free_float=0.82", start: Start)
            .Shares("A", Day("2024-02-19"), 5e9, 0.3)
            .TakeOver(ESI, Effective)
            .Held("A");

        Assert.Equal((1e9, 0.8), (held.Shares, held.FreeFloat));
    }

    [Fact]
    public void A_quiet_quarter_and_a_single_busy_day_are_warnings_only()
    {
        // A trades 1% in the last quarter, B 60% of its year on one day, and C exactly half.
        var market = new TestMarket()
            .Company("A", 1, "volume=1e7")
            .Company("B", 1, "volume=3e8")
            .Company("C", 1, "volume=2e8");
        var run = market
            .Close("A", Day("2023-06-01"), 1, 2e8)
            .Close("A", Day("2023-06-02"), 1, 2e8)
            .Close("B", Day("2023-06-01"), 1, 2e8)
            .Close("C", Day("2023-06-01"), 1, 2e8)
            .Launch(Book(ESI));

        Assert.Equal("A B C", run.Ids());
        Assert.Collection(
            run.Review.Warnings,
            quiet => Mentions(quiet.ToString(), "§5.2.2", "4% is below 20%: A"),
            busy => Mentions(busy.ToString(), "60% is above 50%: B")
        );
    }

    private static IndexRun Review(
        Engine.RuleBooks.RuleBook book,
        double constituent,
        double newcomer,
        string cells = "",
        string large = ""
    ) =>
        new TestMarket(Start)
            .Company("A", 10_000 - constituent, large)
            .Company("B", constituent, cells)
            .Company("X", newcomer, cells)
            .TakeOver(book, Effective, TestMarket.Hold("A"), TestMarket.Hold("B"));
}
