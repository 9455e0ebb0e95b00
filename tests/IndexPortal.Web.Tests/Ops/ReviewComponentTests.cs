using IndexPortal.Engine.Calendars;
using IndexPortal.Engine.Climate;
using IndexPortal.Engine.Reviews;
using IndexPortal.Operations.Reviews;
using IndexPortal.Web.Ops.Reviews;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The parts that show a review's result.</summary>
public sealed class ReviewComponentTests : ComponentTest
{
    private static readonly Decision Excluded = new("OUT", Outcome.Excluded, "§5.3", "ESG score 12 is below 30");

    [Fact]
    public async Task A_review_shows_its_turnover_and_answers_why_a_company_is_out()
    {
        var dates = new ReviewDates("annual", June(19), Announcement: null, June(19), June(19), June(19));
        var report = new ReviewReport(dates)
        {
            Decisions = [Excluded],
            Funnel = [new FunnelStage("§5.3", "A screen", Before: 3, After: 2)],
        };
        WeightChange[] weights =
        [
            new("KEPT", "Kept", "Energy", "FR", Before: 0.6, After: 0.7, Decision: null),
            new("NEW", "New", "Health", "FR", Before: null, After: 0.3, Decision: null),
            new("OUT", "<i>Gone</i>", "Energy", "DE", Before: 0.4, After: null, Excluded),
        ];
        var names = new Dictionary<string, string> { ["OUT"] = "<i>Gone</i>" };
        var outcome = new ReviewOutcome(report, June(19), IsFinal: false, weights, names);
        var view = Show<OutcomeView>(parameters => parameters.Add(component => component.Outcome, outcome));

        await view.FillAsync("Company name or id", "gone");

        // 40 points leave, 30 join and one company gains 10: half of 80.
        await view.SeeAsync("One-way turnover 40.00%");
        await view.SeeAsync("closes of 19 Jun 2024. They are provisional");
        Assert.Contains("Energy | 100.00% | 70.00% | −30.00", view.Rows("Weights by Industry"));
        Assert.Equal(["<i>Gone</i> OUT | Excluded | §5.3 ESG score 12 is below 30"], view.Rows("Decisions"));
        Assert.Empty(view.All("i"));
        await view.FillAsync("Company name or id", "nobody");
        await view.SeeAsync("This review considered no company of that name.");
    }

    [Theory]
    [InlineData(Outcome.Excluded, "§5.3: ESG score 12 is below 30")]
    [InlineData(Outcome.Selected, "by a corporate action since the selection")]
    public void A_deletion_cites_the_review_only_if_the_review_left_it_out(Outcome outcome, string reason)
    {
        WeightChange[] rows =
        [
            new("OUT", "Gone", "Energy", "DE", Before: 0.4, After: null, Excluded with { Outcome = outcome }),
        ];

        var list = Show<ChangeList>(parameters => parameters.Add(component => component.Rows, rows));

        Assert.Equal([reason], list.Texts(".note"));
    }

    [Fact]
    public async Task Decarbonisation_names_the_limit_that_binds_and_the_companies_that_were_cut()
    {
        var climate = new ClimateResult(
            Waci: 60,
            UniverseWaci: 100,
            UniverseTarget: 70,
            TrajectoryTarget: 65,
            HighImpactWeight: 0.5,
            UniverseHighImpactWeight: 0.4,
            StartingWaci: 80,
            [new(Batch: 1, "B", 0.1, Waci: 75), new(Batch: 1, "A", 0.1, Waci: 70), new(Batch: 2, "A", 0.1, Waci: 66)],
            [new Replacement(Out: "A", In: "B", Waci: 66)]
        );
        var names = new Dictionary<string, string> { ["A"] = "Alder" };

        var panel = Show<ClimatePanel>(parameters =>
            parameters.Add(component => component.Climate, climate).Add(component => component.Names, names)
        );

        await panel.SeeAsync("Limit: the trajectory 65.00");
        await panel.SeeAsync("3 cuts in 2 batches. Cut most often: Alder (2)");
        await panel.SeeAsync("Reweighting stopped at 66.00, so B replaced Alder.");
    }

    [Fact]
    public async Task A_recomputation_lists_ten_changes_until_all_are_asked_for()
    {
        var panel = ShowDifference(companies: 11);
        Assert.Equal(10, panel.Rows("Weights by Company").Count);

        await panel.PressAsync("Show all 11");

        Assert.Equal(11, panel.Rows("Weights by Company").Count);
        Assert.Equal(["None", "None"], panel.Texts("dd"));
    }

    [Fact]
    public async Task A_recomputation_that_changed_nothing_says_so() =>
        await ShowDifference(companies: 0).SeeAsync("Nothing: it has the same companies at the same weights.");

    [Fact]
    public void A_reconciliation_marks_a_difference_that_has_no_cause()
    {
        var reconciliation = new Reconciliation([new("A", "has left", "a bid"), new("B", "has left", Cause: null)]);

        var panel = Show<ReconciliationPanel>(parameters =>
            parameters.Add(component => component.Reconciliation, reconciliation)
        );

        Assert.Equal(["A | Has left | A bid", "B | Has left | None found"], panel.Rows("Reconciliation"));
    }

    private Screen ShowDifference(int companies)
    {
        var computation = new ReviewComputation(DateTime.UnixEpoch, DataVersion: 1, June(11));
        var weights = Enumerable
            .Range(1, companies)
            .Select(number => new RecomputedWeight($"C{number}", "Company", Previous: 0.01, Current: 0.02));
        var difference = new ReviewDifference(computation, computation, [.. weights]);
        return Show<DifferencePanel>(parameters => parameters.Add(component => component.Difference, difference));
    }
}
