using IndexPortal.Engine.Reviews;

namespace IndexPortal.Engine.Tests.Reviews.Selection;

public class SelectionStepTests
{
    [Fact]
    public void A_candidate_has_a_close_a_share_count_and_no_exit_unless_relisted()
    {
        var run = Select(
            "",
            TestMarket
                .Three()
                .Company("P", null)
                .Company("S", 10, "shares=")
                .Event("B", Mon, ActionType.Bid)
                .Event("C", LongAgo, ActionType.Removal)
                .Event("C", Mon, ActionType.Relisting)
                .Event("A", Tue, ActionType.Removal)
        );

        Assert.Equal("A C", run.Ids());
        Assert.Equal(["A", "B", "C", "P", "S"], run.Review.Decisions.Select(decision => decision.Id));
        Assert.Equal(["P", "S"], run.Review.Warnings.SelectMany(warning => warning.Ids));
    }

    [Theory]
    [InlineData("cut_off", "A OLD")]
    [InlineData("day_after_effective", "A NEW")]
    public void Membership_is_read_on_the_day_named(string day, string selected)
    {
        var market = TestMarket
            .Three()
            .Company("OLD", 1)
            .Company("NEW", 1)
            .Member("P", "A", LongAgo)
            .Member("P", "OLD", LongAgo, Mon)
            .Member("P", "NEW", Tue);

        Assert.Equal(selected, Select($"{{step: members, section: M, of: P, on: {day}}}", market).Ids());
    }

    [Theory]
    [InlineData("at_least: 2", "B C")]
    [InlineData("above: 2", "C")]
    [InlineData("at_most: 2", "A B")]
    [InlineData("below: 2", "A")]
    [InlineData("is: [1, 3]", "A C")]
    [InlineData("is_not: 1", "B C")]
    [InlineData("same_as: y", "B")]
    [InlineData("present: true", "A B C")]
    [InlineData("above: 2, missing: pass", "C D")]
    public void A_screen_keeps_those_that_pass(string test, string selected)
    {
        var market = new TestMarket()
            .Company("A", 1, "x=1")
            .Company("B", 1, "x=2; y=2")
            .Company("C", 1, "x=3; y=2")
            .Company("D", 1);

        Assert.Equal(selected, Select($"{{step: screen, section: X, field: x, {test}}}", market).Ids());
    }

    [Fact]
    public void A_threshold_is_met_as_decimals_would_meet_it()
    {
        var book = Steps(
            "{step: screen, section: X, field: sum, at_most: 0.3}",
            more: "fields: {sum: {formula: a + b}}"
        );

        Assert.Equal(
            "A",
            new TestMarket().Company("A", 1, "a=0.1; b=0.2").Company("B", 1, "a=0.1; b=0.2000001").Launch(book).Ids()
        );
    }

    [Fact]
    public void A_ranking_breaks_ties_by_size_and_then_by_id()
    {
        var market = new TestMarket()
            .Company("A", 1, "x=5")
            .Company("B", 1, "x=5")
            .Company("C", 2, "x=5")
            .Company("D", 9, "x=6");

        Assert.Equal("A C", Select("{step: take, section: T, count: 2, by: x, order: lowest_first}", market).Ids());
    }

    [Fact]
    public void An_industry_of_35_stocks_loses_8()
    {
        // The other industry has three, and a quarter of three rounds down to none.
        var market = new TestMarket()
            .Companies("E", 35, _ => 1, n => $"industry=Energy; esg_score={30 + n}")
            .Companies("T", 3, _ => 1, _ => $"industry=Technology; esg_score=1");
        var run = Select("{step: drop_worst, section: D, part: 25%, by: esg_score, within: industry}", market);

        Assert.Equal(
            ["E01", "E02", "E03", "E04", "E05", "E06", "E07", "E08"],
            run.Review.Decisions.Where(decision => decision.Outcome == Outcome.Excluded).Select(decision => decision.Id)
        );
        Mentions(run.Decision("E08").Reason, "38 ranks 28 of 35 in Energy");
    }

    [Fact]
    public void Alignment_scales_each_industry_to_the_universe_and_leaves_out_one_with_no_stock()
    {
        // Energy is 60 and Technology 20 in the universe.
        // That is 75% and 25% once Utilities, which has no stock left, is left out.
        var market = new TestMarket()
            .Company("E1", 10, "industry=Energy")
            .Company("E2", 50, "industry=Energy; esg_score=0")
            .Company("T", 20, "industry=Technology")
            .Company("U", 20, "industry=Utilities; esg_score=0");
        var book = Steps(
            Everyone
                + ", {step: screen, section: X, field: esg_score, above: 0}"
                + ", {step: align, section: A, group: industry, with: all, as: modified}",
            "{step: weigh, section: W, by: modified}, " + ToFactors
        );

        Near(0.75, market.Launch(book).Held("E1").Weight);
    }

    [Fact]
    public void Quotas_take_the_union_of_each_groups_best_and_then_the_best_of_the_rest()
    {
        // A and E lead the industries, A and F the countries. That leaves one place, for B.
        var run = Select(Quotas(4), Groups());

        Assert.Equal("A B E F", run.Ids());
        Mentions(run.Decision("C").Reason, "ranks 2 of 3");
    }

    [Theory]
    [InlineData(2, "quotas alone take 3 companies: 1 more")]
    [InlineData(8, "only 6 are eligible: 2 too few")]
    public void Quotas_that_cannot_be_met_are_refused(int count, string cause) =>
        Refused(() => Select(Quotas(count), Groups()), "stops at Q", cause);

    [Theory]
    [InlineData(null, "A1 A2 B1")]
    [InlineData(4, "A1 A2 A3 B1")]
    [InlineData(2, "A1 B1")]
    public void Best_in_class_takes_companies_until_they_exceed_the_groups_weight_then_fills_or_trims_by_size(
        int? count,
        string selected
    )
    {
        // A is 90 and B 30. A1's 30 × 3 only equals the 90, so A2 is taken too; B1's 20 × 3 exceeds 30 alone.
        var market = new TestMarket()
            .Company("A1", 30, "sector=A; x=1")
            .Company("A2", 5, "sector=A; x=2")
            .Company("A3", 55, "sector=A; x=3")
            .Company("B1", 20, "sector=B; x=8")
            .Company("B2", 10, "sector=B; x=9");
        var steps =
            "{step: best_in_class, section: B, group: sector, by: x, order: lowest_first, "
            + "represent: all, one_part_in: 3}"
            + (count is null ? "" : $", {{step: fill_or_trim, section: F, count: {count}, by: ffmc}}");

        Assert.Equal(selected, Select(steps, market).Ids());
    }

    [Theory]
    [InlineData(
        "{step: take, section: T, count: 5, by: ffmc, required: true}",
        "stops at T",
        "only 3 are eligible: 2 too few"
    )]
    [InlineData("{step: fill_or_trim, section: T, count: 4, by: ffmc}", "stops at T", "1 too few")]
    [InlineData("{step: screen, section: X, field: ffmc, below: 0}", "stops at X", "no security passes")]
    [InlineData(
        "{step: screen, section: X, field: esg_scor, above: 0}",
        "needs the column 'esg_scor'",
        "Did you mean 'esg_score'?"
    )]
    [InlineData(
        "{step: screen, section: X, field: industry, above: 0}",
        "'Industrials' for industry",
        "a number is needed"
    )]
    [InlineData("{step: take, section: T, count: 1, by: x}", "stops at T", "B has no x")]
    [InlineData(
        "{step: take, section: T, count: 1, by: ethibel_rating, order: [B, C]}",
        "stops at T",
        "no place in the order"
    )]
    [InlineData("{step: members, section: M, of: Europe 600}", "'Europe 600'", "Europe 500")]
    public void A_selection_that_cannot_be_made_says_where_and_why(string step, string where, string why) =>
        Refused(() => Select(step, TestMarket.Three("x=1")), where, why);

    [Fact]
    public void A_missing_table_is_named()
    {
        var market = new TestMarket().Company("A", 10, "member=no; volume=");

        Refused(() => market.Launch(Book(CA)), "no members table");
        Refused(() => market.Launch(Book(ESI)), "'volume'");
        market.Tables.Research.Clear();
        Refused(() => market.Launch(Book(LC)), "no research table");
        market.Tables.Shares.Clear();
        Refused(() => market.Launch(Book(LC)), "no shares table");
    }

    private static IndexRun Select(string steps, TestMarket market) =>
        market.Launch(Steps(steps.Length == 0 ? Everyone : $"{Everyone}, {steps}"));

    private static string Quotas(int count) =>
        $"{{step: take_by_quota, section: Q, count: {count}, by: ffmc, "
        + "quotas: [{group: industry, count: 1}, {group: country, count: 1}]}";

    private static TestMarket Groups() =>
        new TestMarket()
            .Company("A", 60)
            .Company("B", 50)
            .Company("C", 40)
            .Company("D", 30)
            .Company("E", 20, "industry=Energy")
            .Company("F", 10, "country=JP");
}
