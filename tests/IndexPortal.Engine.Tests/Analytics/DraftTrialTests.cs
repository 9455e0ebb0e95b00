using IndexPortal.Engine.Analytics.Drafts;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.Engine.Tests.Analytics;

/// <summary>Single steps of a draft, on five companies that are worth 40, 30, 15, 10 and 5 billion.</summary>
public class DraftTrialTests
{
    private const string Candidates = "{step: candidates, section: C}";

    private static readonly MarketData Market = new TestMarket()
        .Company("A", close: 40, "score=10; grade=Good")
        .Company("B", close: 30, "score=30; grade=Good")
        .Company("C", close: 15, "score=50; grade=Poor")
        .Company("D", close: 10, "score=90; grade=good")
        .Company("E", close: 5)
        .Build();

    private static readonly DraftTrial Trial = new(Steps(), Market, Mon, state: null);

    [Theory]
    [InlineData("at_least: 30", 1, 0.40, 1, 3)]
    [InlineData("above: 30", 2, 0.70, 1, 2)]
    [InlineData("at_most: 50, missing: pass", 1, 0.10, 0, 4)]
    [InlineData("at_least: 30, applies_to: constituents", 0, 0, 0, 5)]
    public void A_screen_removes_what_the_review_does_and_missing_values_count_apart(
        string test,
        int removed,
        double weight,
        int missingRemoved,
        int left
    )
    {
        var screen = $"{{step: screen, section: S, field: score, {test}}}";

        var effect = EffectOf(screen);

        Assert.Equal(
            (5, removed, missingRemoved),
            (effect.Reaching, effect.Affected.Companies, effect.MissingAffected)
        );
        Assert.Equal(weight, effect.Affected.Weight, 12);
        Assert.Equal(new Headcount(1, 0.05), effect.Missing);
        var funnel = new IndexCalculator(Steps($"{Candidates}, {screen}"), Market)
            .Launch(new Launch(Mon))
            .Review.Funnel;
        Assert.Equal((left, left), (effect.Left, funnel[1].After));
    }

    [Fact]
    public void The_histogram_marks_the_threshold_and_those_that_go()
    {
        var histogram = EffectOf("{step: screen, section: S, field: score, at_least: 30}").Distribution;

        // 30 is a quarter of the way from 10 to 90, so it opens the seventh of 24 bars.
        Assert.Equal(new DistributionMark("30", 0.25), histogram.Mark);
        Assert.Equal(new DistributionRange("10", "90"), histogram.Range);
        Assert.Equal(
            [(0, 1, 1), (6, 1, 0), (12, 1, 0), (23, 1, 0)],
            histogram.Bars.Select((bar, at) => (at, bar.Companies, bar.Affected)).Where(bar => bar.Companies > 0)
        );
    }

    [Fact]
    public void A_warning_lists_companies_and_a_text_is_counted_by_category()
    {
        var effect = EffectOf("{step: warn, section: S, field: grade, is: good}");

        Assert.Equal((EffectKind.Lists, new Headcount(1, 0.15), 5), (effect.Action, effect.Affected, effect.Left));
        Assert.Equal([new("Good", 3, 0), new DistributionBar("Poor", 1, 1)], effect.Distribution.Bars);
    }

    [Theory]
    [InlineData("{step: take, section: S, count: 2, by: ffmc}", 3, 0.30, "€30bn")]
    [InlineData("{step: drop_worst, section: S, part: 40%, by: ffmc, order: lowest_first}", 2, 0.70, "€15bn")]
    public void A_ranking_is_marked_at_the_last_company_that_it_keeps(string step, int gone, double weight, string edge)
    {
        var effect = EffectOf(step);

        Assert.Equal((new Headcount(gone, weight), edge), (effect.Affected, effect.Distribution.Mark.Label));
    }

    [Theory]
    [InlineData("{step: screen, section: S, field: score}", null)]
    [InlineData("{step: take, section: S, count: 2, by: score}", "E has no score")]
    public void A_step_that_cannot_run_still_shows_its_field_and_claims_no_count(string step, string? problem)
    {
        var effect = EffectOf(step);

        Assert.Equal((null, null, 1), (effect.Affected, effect.Left, effect.Missing.Companies));
        Assert.Equal(4, effect.Distribution.Bars.Sum(bar => bar.Companies));
        Assert.Equal(problem is null, effect.Problem is null);
        Assert.Contains(problem ?? "", effect.Problem ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(ByFfmc + ", {step: cap, section: K, max: 25%}")]
    [InlineData(Listed + ", {step: cap_at_effective, section: K, max: 25%}")]
    public void A_cap_shows_the_stocks_that_it_cuts_and_the_weight_that_it_moves(string weighting)
    {
        var effect = Trial.Effect(Read(Candidates, weighting), new StepPlace("only", StepPlace.Weighting, 1));

        // A goes from 40% to 25%, and B from 30%.
        Assert.Equal(
            (EffectKind.Cuts, 2, "25%"),
            (effect.Action, effect.Affected.Companies, effect.Distribution.Mark.Label)
        );
        Assert.Equal(0.20, effect.Affected.Weight, 12);
    }

    [Fact]
    public void A_mistake_hides_no_other_steps_sentence_but_ends_the_counts()
    {
        var take = "{step: take, section: S, count: 2, by: ffmc}";
        var draft = Read($"{take}, {{step: universe, section: U, name: u, nme: v}}, {take}", Listed);

        Assert.Contains("no setting 'nme'", draft.Steps[1].Words.Mistake, StringComparison.Ordinal);
        Assert.Equal(["The 2 with the highest free float market capitalisation"], draft.Steps[2].Words.Lines);
        Assert.Equal([new StepCount(5, 2)], Trial.Counts(draft).Values);
        Assert.StartsWith(
            "An earlier step",
            Trial.Effect(draft, draft.Steps[2].Place).Problem,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Fields_are_described_among_the_companies_that_reach_the_step()
    {
        var draft = Read("{step: screen, section: S, field: price, at_most: 15}, {step: screen}", Listed);

        var grade = Trial.Fields(draft, draft.Steps[1].Place).Single(field => field.Name == "grade");

        Assert.Equal((false, 2.0 / 3), (grade.IsNumber, grade.Coverage));
        Assert.Equal(["good", "Poor"], grade.Values.Select(value => value.Key));
    }

    [Fact]
    public void A_later_review_starts_from_the_drafts_own_launch_and_never_from_a_stand_ins()
    {
        const string Lists = "{selection: [{step: constituents, section: U}], weighting: []}";
        var draft = DraftText.Read($"reviews: {{only: {Lists}, later: {Lists}}}");
        var rules = Steps($"{Candidates}, {{step: take, section: S, count: 2, by: ffmc}}");
        var later = new StepPlace("later", StepPlace.Selection, 0);

        Assert.Equal(new StepCount(5, 2), new DraftTrial(rules, Market, Mon, state: null).Counts(draft)[later]);
        var standIn = new DraftTrial(rules, Market, Mon, state: null) { HasStandInRules = true };
        Assert.DoesNotContain(later, standIn.Counts(draft).Keys);
    }

    private static StepEffect EffectOf(string step) =>
        Trial.Effect(Read($"{Candidates}, {step}", Listed), new StepPlace("only", StepPlace.Selection, 1));

    private static DraftReading Read(string selection, string weighting) =>
        DraftText.Read($"reviews: {{only: {{selection: [{selection}], weighting: [{weighting}]}}}}");
}
