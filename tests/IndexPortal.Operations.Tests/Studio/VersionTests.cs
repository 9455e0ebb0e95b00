using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Tests.Studio;

public class VersionTests : StudioTest
{
    private static readonly (string, string) Rounding = (
        "rule_changes:",
        "returns: {section: R, method: dividend_points, level_decimals: 2}\nrule_changes:"
    );

    [Fact]
    public void Each_day_keeps_its_own_version_through_a_catch_up_a_correction_and_a_replay()
    {
        var id = Enact(Change(Rounding), June(7));

        // A's 1.2612 is 6.306 points, which the new rules round.
        RunTo(June(10), "A=101.2612");
        Near(1006.306, Level(June(6), "TOPG"));
        Near(1006.31, Level(June(7), "TOPG"));

        Reprice("A", June(6), 101.4612);
        ApproveCorrection();

        Near(1007.306, Level(June(6), "TOPG"));
        Near(1006.31, Level(June(7), "TOPG"));
        Assert.Equal((ProposalStage.InForce, June(7)), (Proposal(id).Stage, Proposal(id).Effective));
        Assert.Empty(ReplayDifferences());
        var library = new Library(Get<Operations.Storage.Store>(), Get<RuleBooks>(), Get<Markets>(), Get<Clock>());
        Assert.Equal(
            [(June(7), true), (June(3), false)],
            library.Versions(library.Indices()[0]).Select(version => (version.From, version.IsCurrent))
        );
    }

    [Fact]
    public void A_correction_of_the_launch_day_uses_the_launchs_rules()
    {
        Enact(Change(Rounding), June(6));
        RunTo(June(6), "A=101.2612");

        Reprice("A", June(3), 110);
        ApproveCorrection();

        Near(201_261.2 / 210.0, Level(June(5), "TOPG"));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void The_next_review_follows_the_new_rules_and_their_dates()
    {
        Enact(
            Change(
                ("count: 3", "count: 2"),
                ("third Friday of March, June, September, December", "last Friday of June")
            ),
            June(7)
        );

        RunTo(June(18));
        var open = Read(db => db.OpenReviews("top"));
        SignOff(open[0].Id);
        RunTo(June(28));

        Assert.Equal([June(28), new DateOnly(2025, 6, 27)], open.Select(review => review.Dates.Effective));
        Assert.Equal(("A B C", "A B"), (Members(June(27)), Members(June(28))));
        Near(1000, Level(June(28)));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_review_that_has_slipped_across_the_date_ends_on_the_old_rules_and_the_delay_is_told()
    {
        var id = Enact(Change(("count: 3", "count: 2")), June(24));
        Reviews.Move(
            Operator,
            Review.Id,
            Review.Dates with
            {
                Pricing = June(21),
                CompositionAnnouncement = June(21),
                Effective = June(25),
            },
            "A holiday."
        );
        RunTo(June(11));
        SignOff();

        RunTo(June(24));
        Assert.Contains(Tasks, task =>
            task.IsUrgent && task.Title.StartsWith("Not in force", StringComparison.Ordinal)
        );
        RunTo(June(26));

        Assert.Equal(("A B C", June(26)), (Members(), Proposal(id).Effective));
        Mentions(Notices.Last(notice => notice.ProposalId == id).Body, "26 Jun 2024");
    }

    [Fact]
    public void A_launch_waits_for_its_day_and_its_history_is_back_tested()
    {
        Enact(Edit(Studio.Copy(Operator, "top", "two", "Two", "TWO"), ("count: 3", "count: 2")), June(7));
        RunTo(June(6), "A=130");
        Assert.Null(Get<Catalogue>().Find("TWOP"));

        At(June(7), "00:01");
        Drain();
        RunTo(June(7), "A=115");

        Assert.Equal(June(6), Get<Catalogue>().Find("TWOP").BackTestedThrough);
        Near(1200, Level(June(6), "TWOP"));
        Near(1100, Level(June(7), "TWOP"));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_ceased_index_keeps_its_history_and_asks_for_nothing_more()
    {
        Agree(Submit(Consult(Studio.Amend(Operator, "top", cease: true)), June(7)));

        RunTo(June(14), "A=110");
        At(June(17), "23:00");

        Assert.Equal((1050, null), (Level(June(6)), Level(June(7))));
        Assert.Equal(June(7), Get<Catalogue>().Find("TOP").CeasedOn);
        Assert.Empty(Tasks);
        Assert.Empty(Read(db => db.OpenReviews("top")));
        Assert.DoesNotContain(Get<DailyFileShelf>().List("top"), file => file.Kind == DailyFileKind.IndexOpen);
        Refused(() => Studio.Amend(Operator, "top", cease: false), "not a running index");
    }
}
