using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Tests.Studio;

public class BackTestTests : StudioTest
{
    [Fact]
    public void It_stands_beside_the_running_index_and_names_the_rule_that_makes_each_difference()
    {
        RunTo(June(11), "D=55");
        SignOff();
        RunTo(June(21));

        var impact = Studio
            .Get(Operator, Test(Edit(Studio.Copy(Operator, "top", "two", "Two", "TWO"), ("count: 3", "count: 2"))))
            .Impact;

        // The draft swaps B for D, which is then 55 of 155. The index swaps C for it, and it is 55 of 205.
        Near(55 / 155.0, impact.Draft.Turnover);
        Near(55 / 205.0, impact.Live.Turnover);
        Assert.Equal(
            [(June(3), "C"), (June(21), "B")],
            impact.Reviews.Select(review => (review.Date, review.Differences.Single().Id))
        );
        Assert.Equal(
            ("§2", false),
            (impact.Reviews[1].Differences[0].Rule, impact.Reviews[1].Differences[0].IsInDraft)
        );
        Mentions(impact.Reviews[1].Differences[0].Reason, "ranks 3 of 5", "first 2 are taken");
        Near(155 / 205.0, impact.Reviews[1].Overlap);
        Assert.Equal(15, impact.Draft.Levels.Count);
    }

    [Fact]
    public void After_a_review_that_only_looks_at_constituents_each_difference_keeps_its_own_cause()
    {
        RunTo(June(11), "B=45");
        SignOff();
        RunTo(June(21));
        var id = Edit(
            Studio.Copy(Operator, "top", "two", "Two", "TWO"),
            (
                "reviews:\n",
                """
                reviews:
                  first:
                    name: First
                    section: F
                    selection: [{step: candidates, section: All}, {step: take, section: Largest, count: 2, by: ffmc}]
                    weighting: [{step: one_share, section: W}]

                """
            ),
            ("{step: candidates, section: 1}", "{step: constituents, section: Held}"),
            (
                "step: take, section: 2, by: ffmc, required: true, count: 3",
                "step: screen, section: Cheap, field: price, above: 48"
            )
        );

        var last = Studio.Get(Operator, Test(id)).Impact.Reviews[^1];

        Assert.Equal([("B", "Cheap"), ("C", "Largest")], last.Differences.Select(row => (row.Id, row.Rule)));
    }

    [Fact]
    public void Unchanged_rules_give_the_running_indexs_levels()
    {
        RunTo(June(7), "A=110");

        var impact = Studio.Get(Operator, Test(Studio.Copy(Operator, "top", "twin", "Twin", "TWIN"))).Impact;

        Assert.Equal([1000, 1000, 1050, 1050, 1050], impact.Draft.Levels.Select(level => level.Value));
        Assert.Equal(impact.Live.Levels, impact.Draft.Levels);
    }

    [Fact]
    public void Rules_that_cannot_be_met_fail_it_with_the_cause()
    {
        var proposal = Proposal(Test(Change(("count: 3", "count: 9"))));

        Assert.Equal(TestStatus.Failed, proposal.Test);
        Mentions(proposal.TestProblem, "§2", "9");
        Refused(() => Consult(proposal.Id), "Back-test");
    }

    [Fact]
    public void A_cancelled_one_is_not_run_and_an_edit_voids_a_finished_one()
    {
        var id = Change(("count: 3", "count: 2"));
        Studio.StartBackTest(Operator, id, June(3));
        Studio.CancelBackTest(Operator, id);
        Assert.Empty(Drain());

        Edit(Test(id), ("count: 2", "count: 4"));

        Assert.Null(Studio.Get(Operator, id).Impact);
        Refused(() => Consult(id), "Back-test");
    }

    [Fact]
    public void One_that_is_running_shows_its_progress_and_can_be_cancelled()
    {
        var id = Change(("count: 3", "count: 2"));
        double? shown = null;
        Studio.StartBackTest(Operator, id, June(3));
        AfterUpdateOf("TestProgress", () =>
        {
            shown = Proposal(id).TestProgress;
            Studio.CancelBackTest(Operator, id);
        });
        Drain();

        Assert.InRange(Assert.NotNull(shown), 0, 0.5);
        Assert.Equal(
            (TestStatus.Cancelled, null, 0),
            (Proposal(id).Test, Proposal(id).TestProgress, Read(db => db.Impacts.Count()))
        );
    }

    [Fact]
    public void A_mistake_is_saved_and_named_and_a_stale_editor_overwrites_nothing()
    {
        var id = Change(("count: 3", "cont: 3"));

        Refused(() => Studio.Preview(Operator, id, Proposal(id).Yaml, null), "line", "Did you mean 'count'");
        Refused(() => Studio.Save(Operator, id, Proposal(id).Revision - 1, "other"), "Someone has saved");
        Assert.Contains("cont: 3", Proposal(id).Yaml, StringComparison.Ordinal);
    }

    [Fact]
    public void A_preview_uses_the_data_of_its_day()
    {
        RunTo(June(5), "D=80");
        var id = Change(("count: 3", "count: 2"));

        Assert.Equal(
            ["A", "B"],
            Studio.Preview(Operator, id, Proposal(id).Yaml, June(4)).Report.Composition.Select(held => held.Id)
        );
        Assert.Equal(
            ["A", "D"],
            Studio.Preview(Operator, id, Proposal(id).Yaml, null).Report.Composition.Select(held => held.Id)
        );
    }

    [Fact]
    public void A_blank_rule_book_runs_as_it_is()
    {
        var id = Studio.Copy(Operator, StudioDesk.Blank, "new", "New", "NEW");

        Assert.Equal(5, Studio.Get(Operator, Test(id)).Impact.Reviews.Single().Constituents);
    }
}
