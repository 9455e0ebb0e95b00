namespace IndexPortal.Engine.Tests.Reviews.Weighting;

/// <summary>
/// E (Energy) and I (Industrials) are half the index each, and are not in the parent. Its two members, worth 100, are
/// not eligible.
/// </summary>
public class MultiplierTests
{
    [Theory]
    [InlineData(60, 1.2, 0.8)]
    [InlineData(55, 1, 1)] // 1.1 and 0.9
    [InlineData(56, 1, 1)] // 1.12 and 0.88 round to those
    [InlineData(56.25, 1.15, 1)] // 1.125 and 0.875 round up
    [InlineData(90, 1.5, 0.5)] // 1.8 and 0.2
    public void A_multiplier_is_rounded_then_bounded_and_is_one_near_one(double energy, double first, double second)
    {
        var run = Market(energy, Mon).Launch(Book(Multiplier));

        Assert.Equal((first, second), (run.Held("E").Capping, run.Held("I").Capping));
    }

    [Fact]
    public void Multipliers_stand_in_march_and_change_in_september_and_a_new_industry_has_one()
    {
        var market = Market(60, Day("2024-01-02"))
            .Close("PE", Day("2024-02-01"), 10)
            .Company("T", null, "industry=Technology; member=no")
            .Close("T", Day("2024-02-01"), 50, 1e9);
        var run = market.Launch(Book(Multiplier), Day("2024-09-20"));
        var march = Day("2024-03-15");

        Assert.Equal((1.2, 1), (run.Held("E", march).Capping, run.Held("T", march).Capping));
        Assert.Equal((0.6, 1.5), (run.Held("E").Capping, run.Held("I").Capping)); // 20% and 80% over a third
    }

    [Fact]
    public void An_index_that_is_taken_over_keeps_its_factors_in_march() =>
        Assert.Equal(
            1.35,
            Market(60, Day("2024-01-02"))
                .TakeOver(Multiplier, Day("2024-03-15"), TestMarket.Hold("E", capping: 1.35), TestMarket.Hold("I"))
                .Held("E")
                .Capping
        );

    [Fact]
    public void Multipliers_can_be_set_by_sector() =>
        Assert.Equal(
            1,
            Market(60, Mon).Launch(Book(Multiplier, ("group: industry", "group: sector"))).Held("E").Capping
        );

    [Fact]
    public void Only_a_companys_main_line_counts_in_the_parent() =>
        Assert.Equal(
            1.2,
            Market(60, Mon)
                .Company("PF", 30, "industry=Energy; ethibel_rating=D; company=PE")
                .Launch(Book(Multiplier))
                .Held("E")
                .Capping
        );

    [Fact]
    public void A_universe_that_is_named_like_the_parent_keeps_its_own_members()
    {
        var market = new TestMarket()
            .Company("A", 50, "industry=Energy")
            .Company("B", 25)
            .Company("C", 25)
            .Member("P", "A", LongAgo)
            .Member("P", "B", LongAgo);
        const string Selection =
            "{step: candidates, section: C}, {step: universe, section: U, name: P}, {step: members, section: M, of: P}";
        const string Aligned = "{step: align, section: A, group: industry, with: P}";
        const string Tilted =
            "{step: multipliers, section: T, group: industry, parent: P, among: P, set_in: [September], "
            + "round_to: 0.05, bounds: [0.5, 1.5], one_between: [0.9, 1.1]}";

        var run = market.Launch(Steps(Selection, $"{ByFfmc}, {Aligned}, {ToFactors}, {Tilted}"));

        // Energy is half of the universe, and two thirds of the parent.
        Near(0.5, run.Held("A").Weight);
    }

    private static TestMarket Market(double energy, DateOnly start) =>
        new TestMarket(start)
            .Company("E", 50, "industry=Energy; member=no")
            .Company("I", 50, "member=no")
            .Company("PE", energy, "industry=Energy; ethibel_rating=D; company=PE")
            .Company("PI", 100 - energy, "ethibel_rating=D");
}
