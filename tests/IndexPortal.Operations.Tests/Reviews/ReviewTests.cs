using IndexPortal.Engine.Levels;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Tests.Reviews;

/// <summary>D rises to 55 and takes C's place, so the index is worth 205,000.</summary>
public class ReviewTests : PortalTest
{
    private ReviewOutcome Outcome => Reviews.Get(Operator, Review.Id).Outcome;

    [Fact]
    public void A_review_goes_through_every_stage_on_its_day_and_nothing_is_public_early()
    {
        Start();
        Expect(June(10), ReviewStage.Scheduled, 0, "D=55");
        Expect(June(11), ReviewStage.Computed, 0);
        SignOff();
        Expect(June(12), ReviewStage.SignedOff, 0);
        Expect(June(13), ReviewStage.SelectionAnnounced, 1);
        Expect(June(18), ReviewStage.SelectionAnnounced, 1);
        Expect(June(19), ReviewStage.CompositionAnnounced, 2);
        Expect(June(20), ReviewStage.CompositionAnnounced, 2);
        Assert.Equal("A B C", Members());
        Expect(June(21), ReviewStage.Implemented, 2);

        Assert.Equal(("A B D", 205, 1000), (Members(), Day().Divisor, Level(June(21))));
        Assert.Equal(
            ("olive", false, 0),
            (Review.SignedBy, Review.IsBackTested, Review.Reconciliation.Differences.Count)
        );
        Assert.All(Notices, notice => Mentions(notice.Body, "Added: Dogwood", "Removed: Cedar"));
        Assert.Equal(
            [
                "data_pulled",
                "computed",
                "signed_off",
                "selection_announced",
                "priced",
                "composition_announced",
                "implemented",
            ],
            Get<AuditLog>()
                .Search(Operator, "review.", 1)
                .Items.Reverse()
                .Select(entry => entry.Action["review.".Length..])
        );

        void Expect(DateOnly day, ReviewStage stage, int notices, string changes = "")
        {
            RunTo(day, changes);
            Assert.Equal((stage, notices), (Review.Stage, Notices.Count));
        }
    }

    [Fact]
    public void The_outcome_has_the_funnel_the_changes_with_their_reasons_and_the_turnover()
    {
        Start();
        RunTo(June(11), "D=55");

        Assert.Equal([5, 3], Outcome.Report.Funnel.Select(stage => stage.After));
        Assert.Equal(
            ("D", "C", "§2"),
            (
                Assert.Single(Outcome.Additions).Id,
                Assert.Single(Outcome.Deletions).Id,
                Outcome.Deletions.First().Decision.Rule
            )
        );
        Near(55.0 / 205, Outcome.Turnover); // D is the only one bought
        Assert.False(Outcome.IsFinal);
    }

    [Fact]
    public void A_dry_run_shows_todays_result_and_stores_nothing()
    {
        Start();
        RunTo(June(5), "D=55");
        var runs = Read(db => db.Runs.Count());

        Assert.Equal("D", Assert.Single(Reviews.DryRun(Operator, "top").Additions).Id);
        Assert.Equal((runs, ReviewStage.Scheduled), (Read(db => db.Runs.Count()), Review.Stage));
    }

    [Fact]
    public void An_invalid_step_is_refused_with_its_reason()
    {
        Start();
        Refused(() => SignOff(), "not been computed");
        Refused(() => Recompute(false), "dry run");
        RunTo(June(11));
        Refused(() => Reviews.SignOff(Operator, Review.Id, "another result"), "computed again");
        SignOff();
        Refused(() => SignOff(), "already signed off");
        RunTo(June(21));
        Refused(() => Recompute(false), "already implemented");
        Refused(() => Reviews.Move(Operator, Review.Id, Review.Dates, "Later."), "already implemented");
        Assert.Throws<NotFoundException>(() => Reviews.Get(Operator, 999));
    }

    [Fact]
    public void Later_data_changes_a_review_only_if_it_is_pulled_again_and_then_it_needs_a_new_sign_off()
    {
        Start();
        RunTo(June(11));
        SignOff();
        Reprice("D", June(11), 55);
        Recompute(pullAgain: false);
        Assert.Equal((ReviewStage.SignedOff, 0), (Review.Stage, Outcome.Additions.Count()));

        Recompute(pullAgain: true);
        Assert.Equal((ReviewStage.Computed, "D"), (Review.Stage, Assert.Single(Outcome.Additions).Id));
    }

    [Fact]
    public void A_review_can_be_recomputed_on_its_snapshot_after_a_new_company_joined_the_index()
    {
        Start();
        RunTo(June(11), "D=55");
        SignOff();
        Supply("securities.csv", "id,currency\nS,EUR");
        Enter(Event("A", June(12), ActionType.SpinOff) with { New = 1, Old = 2, OtherId = "S" });
        RunTo(June(12), "A=80 S=40");
        Recompute(pullAgain: false);
        Assert.Equal((null, ReviewStage.SignedOff), (Review.Blocked, Review.Stage));
        Assert.Null(
            Exceptions
                .Get(Supervisor, Request(Asking(Engine.Exceptions.RulingKind.Exclude, "B")))
                .Effect.WithException.Stops
        );

        RunTo(June(21));
        Assert.Equal(("A B C S", "A B D"), (Members(June(12)), Members()));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_review_not_signed_off_in_time_raises_an_alert_and_is_never_implemented()
    {
        Start();
        RunTo(June(25), "D=55");
        Get<TaskBoard>().Watch();

        Assert.Equal((ReviewStage.Computed, "A B C", June(21)), (Review.Stage, Members(), Index().ClosedThrough));
        Assert.Equal("delay top 2024-06-24", Assert.Single(Notices).Key);
        Assert.Contains(Get<TaskBoard>().RecentAlerts(Operator), alert =>
            alert.Title.StartsWith("Not signed off in time", StringComparison.Ordinal)
        );
        Refused(() => SignOff(), "breaks a notice period", "by 2024-06-13");
    }

    [Fact]
    public void A_blocked_review_lets_the_closes_go_on_and_comes_free_with_better_data()
    {
        Start(Book("top", "count: 5"));
        Enter(Event("E", June(6), ActionType.Removal));
        RunTo(June(12));
        Mentions(Review.Blocked, "1 too few");
        Near(1000, Level(June(12)));
        Refused(() => SignOff(), "blocked");

        Supply("shares.csv", "date,id,shares,free_float\n2024-06-11,N,1000,1");
        Reprice("N", June(11), 5);
        Recompute(pullAgain: true);
        Assert.Equal((null, ReviewStage.Computed), (Review.Blocked, Review.Stage));
    }

    [Fact]
    public void Shares_are_not_fixed_on_a_newcomers_close_that_has_a_serious_finding()
    {
        const string EqualWeights =
            "{step: weigh, section: W, by: equal}, "
            + "{step: shares_from_weights, section: W, notional: 330000, whole_shares: true}";
        Start(Book("top", "count: 3", weighting: EqualWeights));
        RunTo(June(11), "D=55");
        SignOff();
        RunTo(June(18));
        RunTo(June(19), "D=0.55");
        Mentions(Review.Blocked, "serious finding: D");
        Assert.Single(Notices);

        Get<FindingDesk>().Correct(Operator, OpenFindings[0].Id, 55, "It came in hundreds.");
        Recompute(pullAgain: false);
        RunTo(June(21), "D=55");
        Assert.Equal(2000, Day().Constituents.Single(held => held.Id == "D").Shares); // 110,000 ÷ 55
    }

    [Fact]
    public void A_split_after_the_announcement_accounts_for_its_difference()
    {
        Start();
        RunTo(June(11), "D=55");
        SignOff();
        RunTo(June(19));
        Enter(Event("D", June(20), ActionType.Split) with { New = 2, Old = 1 });
        RunTo(June(21), "D=27.5");

        Assert.Equal("the split of D on 2024-06-20", Assert.Single(Review.Reconciliation.Differences).Cause);
        Assert.Empty(Tasks);
    }

    [Fact]
    public void A_difference_from_the_announcement_that_nothing_accounts_for_is_an_urgent_task()
    {
        Start();
        RunTo(June(11), "D=55");
        SignOff();
        RunTo(June(20));
        var run = Review.PriceRunId.Value;
        Write(db =>
        {
            var journal = Calculations.JournalOf(db, run);
            IReadOnlyList<Constituent> other =
            [
                .. journal.Review.Composition.Select(held => held.Id == "D" ? held with { Shares = 999 } : held),
            ];
            db.Entry(db.RunResults.Find(run)).Property(result => result.Journal).CurrentValue = Packed.Pack(
                journal with
                {
                    Review = journal.Review with { Composition = other },
                }
            );
        });
        RunTo(June(21));

        Assert.False(Review.Reconciliation.IsClean);
        Mentions(Assert.Single(Tasks, task => task.IsUrgent).Title, "differs from its announced composition");
    }

    private void Recompute(bool pullAgain)
    {
        Reviews.Recompute(Operator, Review.Id, pullAgain, "To be sure.");
        Drain();
    }
}
