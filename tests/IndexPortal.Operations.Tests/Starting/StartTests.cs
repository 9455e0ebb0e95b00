using IndexPortal.Operations.Starting;

namespace IndexPortal.Operations.Tests.Starting;

public class StartTests : PortalTest
{
    [Fact]
    public void Starting_again_with_the_same_arguments_changes_nothing()
    {
        Start();
        var before = Counts();
        Restart();

        Assert.Empty(Start().Notices);
        Assert.Equal(before, Counts());

        (int, int, int) Counts() => Read(db => (db.Deliveries.Count(), db.Runs.Count(), db.Audit.Count()));
    }

    [Fact]
    public async Task History_needs_no_sign_off_and_its_findings_hold_nothing()
    {
        History(June(4));
        History(June(24), "A=200 D=55");
        Start();
        await Get<Readiness>().WaitAsync(() => { }, CancellationToken.None);

        Assert.Equal((ReviewStage.Implemented, true, null), (Review.Stage, Review.IsBackTested, Review.SignedBy));
        Assert.All(Notices, notice => Assert.True(notice.IsBackTested));
        Assert.Equal("A", Assert.Single(Get<FindingDesk>().List(Operator, FindingStatus.Listed, 1).Items).Subject);
        Near(1500, Level(June(24)));
        Assert.True(Get<Readiness>().IsReady);
    }

    [Fact]
    public async Task A_first_live_close_that_waits_for_data_does_not_end_the_start()
    {
        Start();
        At(June(5), "23:30");
        Drain();
        Assert.NotNull(Index().Hold);
        Write(db =>
        {
            var index = db.Indices.Single();
            index.FilesThrough = null;
            index.FilesBasis = null;
        });

        // The history's last job, which writes its files, ends just after the progress has been read.
        await Get<Readiness>().WaitAsync(() => Drain(), CancellationToken.None);

        Assert.True(Get<Readiness>().IsReady);
    }

    [Fact]
    public void A_folder_that_grew_before_any_live_close_is_still_history()
    {
        Start();
        History(June(6), "A=200");
        Start();

        Assert.Equal((June(6), 1500), (Index().BackFillThrough, Level(June(6))));
    }

    [Fact]
    public void A_bad_close_in_the_folder_holds_an_index_that_is_live()
    {
        Start();
        RunTo(June(5));
        History(June(6), "A=10000");
        Start();

        Assert.Null(Level(June(6)));
        Assert.Equal("A", Assert.Single(OpenFindings).Subject);
    }

    [Fact]
    public void A_running_index_keeps_the_rule_book_that_it_was_launched_with()
    {
        Start();

        Mentions(Assert.Single(Start(Book("top", "count: 2")).Notices), "goes on as it was launched");
        Assert.Equal(Top.Hash(), Index().RuleBookHash);
    }

    [Fact]
    public async Task An_index_that_cannot_be_launched_says_why_and_gives_way_to_the_next_start()
    {
        Start(Book("top", "count: 9"));
        Mentions(
            (
                await Assert.ThrowsAsync<RefusalException>(() =>
                    Get<Readiness>().WaitAsync(() => { }, CancellationToken.None)
                )
            ).Message,
            "4 too few"
        );

        Start();
        Assert.Equal(1000, Level(June(4)));
    }

    [Fact]
    public void Two_indices_cannot_share_a_series() =>
        Refused(
            () =>
                Start(
                    Top,
                    Extending("example-equal-weight", "id: twin\nseries: [{code: TOP, name: Twin, kind: price}]")
                ),
            "has a series TOP"
        );
}
