using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Reviews;
using IndexPortal.Engine.RuleBooks;

namespace IndexPortal.Engine.Tests.Exceptions;

/// <summary>A, B, C and D are worth 40, 30, 20 and 10. D fails the screen, and the two largest are taken.</summary>
public class ReviewRulingTests
{
    private const string Screened = Everyone + ", {step: screen, section: X, field: esg_score, above: 0}";

    private const string Decarbonised =
        ByFfmc
        + ", {step: climate_impact, section: I, field: nace, high: [C], at_least_as_in: all, max: 100%}, "
        + "{step: decarbonise, section: D, intensity: ci, universe: all, share_of_universe: 70%, "
        + "move_within: climate_impact_section, trajectory: {base_year: 2021, yearly_cut: 7%}, "
        + "reweighting: {stocks_per_batch: 5, cuts_per_stock: 3, cut: 10%, max: 100%, "
        + "least_intensity: 0.01, most_batches: 1000, least_progress: 0.000001}}, "
        + ToFactors;

    [Fact]
    public void An_included_company_takes_a_place_and_its_decision_says_what_the_rules_would_have_done()
    {
        var run = Four().Except(RulingKind.Include, "D").Launch(Largest());

        Assert.Equal(("A D", "§9"), (run.Ids(), run.Decision("D").Rule));
        Mentions(run.Decision("D").Reason, "included by exception 7: so advised", "(by X,");
        Near(0.2, run.Held("D").Weight);
    }

    /// <summary>The public pages know an exception's decision by these words, and then keep its grounds back.</summary>
    [Theory]
    [InlineData(RulingKind.Include, "included by ")]
    [InlineData(RulingKind.Exclude, "excluded by ")]
    public void An_exceptions_decision_starts_with_fixed_words(RulingKind kind, string words)
    {
        var run = Four().Except(kind, "A").Launch(Largest());

        Assert.StartsWith(words, run.Decision("A").Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_company_without_a_close_cannot_be_included() =>
        Refused(
            () => Four().Company("N", null).Except(RulingKind.Include, "N").Launch(Largest()),
            "exception 7 includes N, but"
        );

    [Fact]
    public void An_excluded_company_gives_its_place_to_the_next()
    {
        var run = Four().Except(RulingKind.Exclude, "A").Launch(Largest());

        Assert.Equal(("B C", Outcome.Excluded, "§9"), (run.Ids(), run.Decision("A").Outcome, run.Decision("A").Rule));
    }

    [Fact]
    public void An_excluded_company_still_counts_in_the_universe()
    {
        var climate = Four().Except(RulingKind.Exclude, "A").Launch(Largest(weighting: Decarbonised)).Review.Climate;

        Near(46, climate.UniverseWaci); // 40% × 100 + 60% × 10
        Near(10, climate.Waci);
    }

    [Fact]
    public void The_carbon_target_never_swaps_an_included_company_out()
    {
        // The universe is at 46, so the target is 32.2, and A alone is at 100.
        var market = Four().Except(RulingKind.Include, "A");

        Refused(() => market.Launch(Largest(1, Decarbonised)), "stops at D");
    }

    [Theory]
    [InlineData("esg_score", 0, "B C", 0.6)]
    [InlineData("free_float", 0.5, "A B", 0.6)] // ties with C at 20, and comes first by id
    [InlineData("shares", 3e9, "A B", 0.2)]
    public void An_overridden_value_counts_in_screens_ranks_and_weights(
        string field,
        double value,
        string ids,
        double weightOfB
    )
    {
        var run = Four()
            .Except(RulingKind.OverrideValue, "A", ruling => ruling with { Field = field, Value = new Value(value) })
            .Launch(Largest());

        Assert.Equal(ids, run.Ids());
        Near(weightOfB, run.Held("B").Weight);
        Mentions(run.Decision("A").Reason, $"by exception 7, its {field} is taken as");
    }

    [Fact]
    public void Too_few_companies_can_be_accepted()
    {
        var run = Four().Except(RulingKind.AcceptShortfall).Launch(Largest(4));

        Assert.Equal("A B C", run.Ids());
        Mentions(Assert.Single(run.Review.Warnings).Text, "1 too few, which exception 7 accepts");
    }

    [Fact]
    public void A_missed_carbon_target_can_be_accepted()
    {
        var review = new TestMarket()
            .Company("A", 1, "ci=100")
            .Company("B", 1, "ci=100")
            .Except(RulingKind.AcceptShortfall)
            .Launch(Largest(weighting: Decarbonised))
            .Review;

        Near(100, review.Climate.Waci);
        Mentions(Assert.Single(review.Warnings).Text, "target of 70, which exception 7 accepts");
    }

    [Fact]
    public void An_exception_for_another_review_changes_nothing() =>
        Assert.Equal(
            "A B",
            Four()
                .Except(RulingKind.Exclude, "A", ruling => ruling with { Review = "only 2024-06-21" })
                .Launch(Largest())
                .Ids()
        );

    [Theory]
    [InlineData(RulingKind.CancelReview, "A B")]
    [InlineData(RulingKind.WaiveNotice, "A C")]
    public void A_cancelled_review_keeps_the_constituents_and_a_waiver_changes_no_result(RulingKind kind, string ids) =>
        Assert.Equal(
            ids,
            Four()
                .Close("C", Tue, 35)
                .Except(kind, terms: ruling => ruling with { Review = "only 2024-04-19" })
                .Launch(Largest(), Day("2024-04-22"))
                .Ids()
        );

    [Theory]
    [InlineData(9, 9, "A B")] // expired before the cut-off of the 11th
    [InlineData(9, 11, "A")]
    [InlineData(17, 17, "A")] // the pricing date
    [InlineData(18, 18, "A")]
    public void A_review_brings_back_a_removed_company_only_if_the_exception_expired_before_its_cut_off(
        int date,
        int expires,
        string ids
    ) =>
        Assert.Equal(
            ids,
            Four()
                .Except(RulingKind.RemovalTerms, "B", ruling =>
                    ruling with
                    {
                        Date = new DateOnly(2024, 4, date),
                        Expires = new DateOnly(2024, 4, expires),
                    }
                )
                .Launch(Largest(), Day("2024-04-22"))
                .Ids()
        );

    [Fact]
    public void A_review_that_is_cancelled_after_its_pricing_does_not_set_the_trajectorys_base()
    {
        // The launch has a WACI of 10, and the review would have 5. U keeps the universe's limit far off.
        var run = new TestMarket()
            .Company("A", 1, "ci=10")
            .Company("U", 1, "ci=1000; esg_score=0")
            .Research("A", Tue, "ci=5")
            .Launch(Largest(1, Decarbonised), NextWed);

        var cancelled = run.Calculator.Do(run.State(), WorkKind.Cancel, run.Review.Dates).State;

        Near(
            9.3,
            run.Calculator.Run(cancelled, Day("2025-04-30"))
                .Select(step => step.Review?.Climate)
                .Single(climate => climate is not null)
                .TrajectoryTarget
        );
    }

    private static TestMarket Four() =>
        new TestMarket()
            .Company("A", 40, "ci=100")
            .Company("B", 30, "ci=10")
            .Company("C", 20, "ci=10")
            .Company("D", 10, "ci=10; esg_score=0");

    private static RuleBook Largest(int count = 2, string weighting = Listed) =>
        Steps(
            $"{Screened}, {{step: take, section: T, count: {count}, by: ffmc, required: true}}",
            weighting,
            "    dates: {cut_off: 6 trading days before effective, pricing: 2 trading days before effective, "
                + "composition_announcement: effective, effective: third Friday of April}"
        );
}
