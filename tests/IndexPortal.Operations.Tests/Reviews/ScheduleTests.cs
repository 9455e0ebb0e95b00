using IndexPortal.Engine.Calendars;

namespace IndexPortal.Operations.Tests.Reviews;

public class ScheduleTests : PortalTest
{
    public ScheduleTests() => Start();

    [Fact]
    public void The_schedule_comes_from_the_rule_book()
    {
        Assert.Equal(new ReviewDates("quarterly", June(11), June(13), June(19), June(19), June(21)), Review.Dates);
        Assert.Equal(7, Reviews.List(Operator, "top", over: false, 1).Total); // three this year and four next
    }

    [Fact]
    public void A_moved_review_is_announced_and_runs_on_its_new_dates_only()
    {
        Move(18, 20, 26, 28);
        Mentions(Assert.Single(Notices).Body, "28 Jun 2024");
        RunTo(June(17));
        Assert.Equal(ReviewStage.Scheduled, Review.Stage);

        RunTo(June(18), "D=55");
        SignOff();
        RunTo(July(1));
        Assert.Equal(("A B C", "A B D"), (Members(June(27)), Members(June(28))));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_review_brought_forward_does_not_run_again_on_its_old_dates()
    {
        Move(4, 6, 12, 14);
        SignOff();
        RunTo(June(25), "D=55");

        Assert.Equal((ReviewStage.Implemented, "A B C", June(25)), (Review.Stage, Members(), Index().ClosedThrough));
    }

    [Fact]
    public void A_move_after_the_sign_off_needs_a_new_one()
    {
        RunTo(June(11));
        SignOff();
        Refused(() => Move(18, 20, 26, 28), "cut-off has passed");

        Move(11, 20, 26, 28);
        Assert.Equal(ReviewStage.Computed, Review.Stage);
    }

    [Fact]
    public void An_overdue_review_cannot_keep_announcement_dates_that_it_missed()
    {
        RunTo(June(20));
        Refused(() => Move(11, 13, 26, 28), "cannot be in the past");

        Move(11, 20, 26, 28);
        Assert.Equal(June(20), Review.FirstAnnouncement);
    }

    [Theory]
    [InlineData(11, 14, 19, 21, "selection must be announced 6 trading days")]
    [InlineData(11, 13, 20, 21, "composition must be announced 2 trading days")]
    [InlineData(11, 13, 19, 22, "not a trading day")]
    [InlineData(14, 13, 19, 21, "must run from the cut-off")]
    [InlineData(3, 13, 19, 21, "before the last close")]
    public void Dates_that_break_a_rule_are_refused(
        int cutOff,
        int announcement,
        int pricing,
        int effective,
        string reason
    )
    {
        Refused(() => Move(cutOff, announcement, pricing, effective), reason);
        Assert.False(Review.HasOwnDates);
    }

    [Fact]
    public void An_extraordinary_review_is_secret_until_its_announcement_and_leaves_the_scheduled_one_alone()
    {
        var id = Reviews.AddExtraordinary(Operator, "top", June(5), June(17), "D has grown.").Id;
        RunTo(June(5), "D=55");
        SignOff(id);
        RunTo(June(6));
        Assert.Empty(Notices);

        RunTo(June(11), "C=60");
        SignOff();
        RunTo(June(21));
        Assert.Equal(("A B C", "A B D", "A C D"), (Members(June(14)), Members(June(17)), Members(June(21))));
        Near(1050, Level(June(21)));
        Assert.Empty(ReplayDifferences());
    }

    [Theory]
    [InlineData(5, 7, "Choose a later effective date")]
    [InlineData(5, 21, "Another review")]
    public void An_extraordinary_review_needs_its_notice_and_a_day_of_its_own(
        int cutOff,
        int effective,
        string reason
    ) => Refused(() => Reviews.AddExtraordinary(Operator, "top", June(cutOff), June(effective), "At once."), reason);

    private void Move(int cutOff, int announcement, int pricing, int effective)
    {
        Reviews.Move(
            Operator,
            Review.Id,
            new ReviewDates("", June(cutOff), June(announcement), June(pricing), June(pricing), June(effective)),
            "The exchange is moving its systems."
        );
        Drain();
    }
}
