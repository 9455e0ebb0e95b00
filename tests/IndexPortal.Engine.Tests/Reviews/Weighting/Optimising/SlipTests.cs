using IndexPortal.Engine.Exceptions;
using static IndexPortal.Engine.Tests.Reviews.Weighting.Optimising.Optimised;

namespace IndexPortal.Engine.Tests.Reviews.Weighting.Optimising;

/// <summary>Slips in a rule book or in the data, each of which could switch a limit off.</summary>
public class SlipTests
{
    private const string Tilt = "{step: tilt, section: T, scores: ";
    private const string ByScore = "field: score, by: rank, better: higher";

    [Fact]
    public void A_ratio_is_not_met_by_holding_only_stocks_that_have_neither_figure()
    {
        // The best ratio of any stock is C's 10 ÷ 5.
        var market = Four(c: "fossil=5", d: "green=0");
        var book = With("{limit: ratio, field: green, to: fossil, at_least: 3}");

        Refused(() => market.Launch(book), "no weights meet the limits", "0 ÷ 0", "green to");
        Near(2, market.Except(RulingKind.AcceptShortfall).Launch(book).Report().Limits[0].Used);
    }

    [Fact]
    public void A_ratio_with_nothing_to_divide_by_is_above_its_floor()
    {
        var limits = "{limit: ratio, field: green, to: fossil, at_least: 3}, {limit: average, field: ci, at_most: 0}";

        Four().Launch(With(limits)).HasWeights(2.0 / 3, 1.0 / 3);
    }

    [Fact]
    public void An_average_that_leaves_companies_out_gives_way_until_it_can_be_met()
    {
        const string Limit = "{limit: average, name: s, field: score, at_least: 25, missing: leave_out}";
        const string Soft = ", give_way: {how: in_turns, most_turns: 3, order: {name: s, by: 10}}";
        var market = Four(d: "score=");

        Refused(() => market.Launch(With(Limit)), "no weights meet the limits");

        // The weights for an average of 15 are worked out in LimitTests.
        market.Launch(With(Limit, Distance + Soft)).HasWeights(16.0 / 65, 12.0 / 65, 28.0 / 65, 9.0 / 65);
    }

    [Fact]
    public void Capitals_do_not_split_a_group()
    {
        Four(a: "industry=x").Launch(With("{limit: each_group, field: industry, at_most: 56%}")).HasInY(0.44);
        Four(c: "industry=y", d: "score=")
            .Launch(
                With("{limit: average, field: score, at_least: 15, missing: parent_average, average_within: industry}")
            )
            .HasInY(0.5);

        // A and B share their 70% as 0.4 × ¾ to 0.3 × ¼.
        var tilt = $"{Tilt}{{{ByScore}}}, within: industry}}";
        Weighted.AreAs(Weighted.By(tilt, Four(a: "industry=x; score=11")), 56, 14, 20, 10);
    }

    [Fact]
    public void A_step_that_tells_capitals_apart_warns_of_them()
    {
        const string Cap = "{step: cap_groups, section: K, group: industry, max: 60%, stock_max: 100%}";

        var run = Weighted.By(Cap, Four(a: "industry=x"));

        Weighted.AreAs(run, 4, 3, 2, 1);
        Mentions(Warnings(run), "K: the industry 'x' is also written 'X'");
        Assert.Empty(Warnings(Weighted.By(Cap, Four())));
        Assert.Empty(Warnings(Weighted.By(Cap, Four(a: "industry=x").Under(Arithmetic.First))));
    }

    [Theory]
    [InlineData("", "company=Acme", "company=ACME")]
    [InlineData(", company: owner", "company=Acme; owner=NA", "company=Acme")]
    [InlineData(", company: owner", "company=Acme; owner=Holding", "company=Acme")]
    [InlineData(", company: owner", "company=Acme", "company=Sub; owner=ACME")]
    public void The_lines_of_a_company_count_together(string field, string a, string c)
    {
        var run = Weighted.By($"{{step: concentration, section: K, max: 48%{field}}}", Four(a, c));

        Weighted.AreAs(run, 32, 39, 16, 13);
    }

    [Theory]
    [InlineData("0%", true)]
    [InlineData("1%", false)]
    public void Whole_shares_that_break_a_concentration_limit_get_a_warning(string buffer, bool warns)
    {
        // 35% of 10,250 buys 89.7 shares of A, which round up. With the buffer it is 88.8.
        var steps =
            $"{ByFfmc}, {{step: concentration, section: K, max: 35%, buffer: {buffer}}}, "
            + "{step: shares_from_weights, section: S, notional: 10250, whole_shares: true}";

        var run = Four().Launch(Steps(weighting: steps));

        Assert.Equal(warns, run.Held("A").Weight > 0.35);
        Assert.Equal(warns, Warnings(run).Contains("once shares are whole", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("field: country, is: [UK, IS]")]
    [InlineData("where: country == 'uk'")]
    public void The_country_UK_is_GB(string test)
    {
        var run = Four(a: "country=GB").Launch(With($"{{limit: group, of: {{{test}}}, at_most: 34%}}"));

        run.HasWeights(0.34, 0.33, 0.22, 0.11);
        Assert.Empty(Warnings(run));
    }

    [Fact]
    public void The_first_arithmetic_does_not_know_UK()
    {
        var book = Steps(Everyone + ", {step: screen, section: E, field: country, is_not: UK}");

        Assert.Equal("B C D", Four(a: "country=GB").Launch(book).Ids());
        Assert.Equal("A B C D", Four(a: "country=GB").Under(Arithmetic.First).Launch(book).Ids());
    }

    [Theory]
    [InlineData("field: industry, is: [Oil, X]", "lists the industry 'Oil', which no company has")]
    [InlineData("field: industry, is_not: [Oil, X]", "lists the industry 'Oil'")]
    [InlineData("field: green_pct, at_least: 20%", "reads 20% as 0.2")]
    [InlineData("field: flag, is: yes", "does not count the data's 'Y'")]
    public void A_test_of_a_limit_that_looks_mistyped_gets_a_warning(string test, string warning)
    {
        var market = Four(a: "flag=Y; green_pct=1", c: "flag=yes; green_pct=1", d: "flag=no; green_pct=1");
        market.Research("B", Mon, "flag=no; green_pct=1");

        Mentions(Warnings(market.Launch(With($"{{limit: group, of: {{{test}}}, at_most: 100%}}"))), warning);
    }

    [Theory]
    [InlineData("Enrgy", true)]
    [InlineData("Energy", false)]
    [InlineData("Tobacco", false)]
    public void A_screen_warns_only_of_a_word_that_is_nearly_in_the_data(string word, bool warns)
    {
        var book = Steps(Everyone + $", {{step: screen, section: E, field: industry, is_not: {word}}}");

        Assert.Equal(warns, Warnings(Four(a: "industry=Energy").Launch(book)).Length > 0);
    }

    [Theory]
    [InlineData("{limit: carbon, field: ci, at_most_of_parent: 5}", "Write 5% or, if that much is meant, 500%")]
    [InlineData("{limit: average, field: ci, at_most_of_parent: 50}", "Write 50%")]
    [InlineData("{limit: each_stock, at_most_of_parent: 150}", "Write 150%")]
    [InlineData("{limit: average, field: free_float, at_most: 80}", "Write 80%")]
    [InlineData("{limit: average, field: green_pct, at_least: 30%}", "could mean 30 or 0.3")]
    public void A_limit_with_a_doubtful_percent_sign_is_refused(string limit, string cause) =>
        Refused(() => With(limit), "own.yaml", cause);

    [Theory]
    [InlineData("average, field: score, at_least_of_parent: 150%", "1")]
    [InlineData("each_stock, within: 2%", "1")]
    [InlineData("each_stock, within: 2%", "0.1")]
    public void A_large_step_of_giving_way_needs_its_percent_sign(string limit, string by)
    {
        Refused(() => Soft(by), $"Write {by}%");
        Assert.NotNull(Soft($"{by}%"));

        object Soft(string step) =>
            With(
                $"{{limit: {limit}, name: s}}",
                $"{Distance}, give_way: {{how: in_turns, most_turns: 3, order: {{name: s, by: {step}}}}}"
            );
    }

    [Theory]
    [InlineData("{" + ByScore + ", target: {at_least: 110, of_universe: all}}", "Write 110%")]
    [InlineData("{" + ByScore + ", target: {at_least: 110%}}", "'of_universe'")]
    [InlineData("{field: green_pct, by: table, bands: {at_least: 20%, factor: 2}}", "could mean 20 or 0.2")]
    [InlineData("[{" + ByScore + "}, {" + ByScore + ", strength: 2}]", "given twice")]
    public void A_doubtful_tilt_is_refused(string scores, string cause) =>
        Refused(() => Weighted.Words($"{Tilt}{scores}}}"), "own.yaml", cause);

    [Fact]
    public void A_band_of_a_field_in_percent_starts_at_that_many_percent()
    {
        const string Bands = "{field: score, by: table, bands: [{factor: 1}, {at_least: 15%, factor: 2}]}}";
        var book = Steps(weighting: $"{ByFfmc}, {Tilt}{Bands}, {ToFactors}", more: "fields: {score: {unit: percent}}");

        Weighted.AreAs(Four().Launch(book), 4, 3, 4, 2);
    }

    [Theory]
    [InlineData("each_group, field: score", "D has no score")]
    [InlineData("group, of: {field: score, above: 1}", "D has no score")]
    [InlineData("group, of: {where: green / fossil < 1}", "divides by zero")]
    public void A_gap_in_the_parent_has_a_remedy_that_works(string limit, string cause) =>
        Refused(
            () => Four(d: "score=; ok=no").Launch(With($"{{limit: {limit}, at_most: 90%}}")),
            cause,
            "before the all is named"
        );

    [Fact]
    public void Weighing_after_an_optimisation_is_refused() =>
        Refused(() => With("", then: $"{ByFfmc}, {ToFactors}"), "cannot come after 'optimise'");

    private static string Warnings(IndexRun run) => string.Join('\n', run.Review.Warnings);
}
