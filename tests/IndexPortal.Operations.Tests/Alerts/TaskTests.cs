using IndexPortal.Engine.Exceptions;
using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Alerts;

public class TaskTests : PortalTest
{
    [Fact]
    public void A_close_is_late_an_hour_after_its_time_until_it_is_out()
    {
        Start();
        At(June(5), "18:59");
        Assert.Empty(Alerts());

        At(June(5), "19:01");
        Mentions(Assert.Single(Alerts()).Detail, "prices of 2024-06-05 have not arrived");
        RunTo(June(5));
        Assert.Empty(Tasks);
    }

    [Fact]
    public void A_close_that_waits_for_a_finding_is_urgent_and_comes_before_that_finding()
    {
        Start();
        RunTo(June(5), "A=50");

        Assert.Equal(
            ["The top index waits for a decision on findings", "Resolve 1 finding in the data, 1 serious"],
            Tasks.Select(task => task.Title)
        );
        Assert.Equal("/ops/findings", Assert.Single(Alerts()).Link);
    }

    [Fact]
    public void A_close_that_cannot_be_calculated_is_an_urgent_task_that_calls_it_blocked()
    {
        Start();

        // The market has no rate for the dividend's currency.
        Enter(Event("A", June(6), ActionType.Dividend) with { Amount = 2.5, Currency = "USD" });
        RunTo(June(6));

        var task = Assert.Single(Tasks, listed => listed.Title == "The top index is blocked");
        Assert.True(task.IsUrgent);
        Mentions(task.Detail, "USD");
    }

    [Fact]
    public void A_sign_off_alerts_the_evening_before_its_last_day_and_again_once_it_is_late()
    {
        Start();
        RunTo(June(11));
        Assert.Equal((June(13), 0), (Assert.Single(Tasks).DueOn, Alerts().Count));

        RunTo(June(12));
        Assert.Single(Alerts());
        RunTo(June(13));
        Assert.Single(Alerts());
        RunTo(June(14));
        Assert.Equal(2, Alerts().Count);
    }

    [Fact]
    public void A_blocked_review_alerts()
    {
        Start(Book("top", "count: 5"));
        Enter(Event("E", June(6), ActionType.Removal));
        RunTo(June(11));

        Mentions(Assert.Single(Alerts()).Title, "Unblock");
    }

    [Fact]
    public void Exceptions_and_corrections_wait_for_the_supervisor()
    {
        Start();
        Request(Asking(RulingKind.Exclude, "A"));
        Reprice("A", June(4), 110);

        Assert.Equal(
            [("/ops/corrections/1", Roles.Supervisor), ("/ops/exceptions/1", Roles.Supervisor)],
            Tasks.Select(task => (task.Link, task.For))
        );
        Assert.Single(Alerts());
    }

    [Fact]
    public void A_suspension_alerts_near_its_deadline_and_keeping_it_sets_the_next()
    {
        Start();
        Enter(Event("B", June(5), ActionType.Suspension));
        RunTo(June(5), "B=");
        Assert.Equal((June(12), 0), (Assert.Single(Tasks).DueOn, Alerts().Count));

        RunTo(June(10));
        Mentions(Assert.Single(Alerts()).Title, "Keep or remove B");
        Refused(
            () => Get<Suspensions>().Keep(Operator, "top", "A", July(1), "Talks go on."),
            "not a suspended constituent"
        );
        Get<Suspensions>().Keep(Operator, "top", "B", July(1), "Talks go on.");
        Assert.Contains(Tasks, task =>
            task.DueOn == June(12) && task.Title.StartsWith("Keep", StringComparison.Ordinal)
        );

        ApproveChange();
        Assert.Equal((July(1), false), (Assert.Single(Tasks).DueOn, Tasks[0].IsUrgent));
    }

    [Fact]
    public void A_feed_alerts_at_its_third_failure_in_a_row()
    {
        Settings.Feeds["drop"] = new FeedSettings { Folder = Path.Combine(Folder("drop"), "missing") };

        Assert.Equal(
            [0, 0, 1, 1],
            Enumerable
                .Range(0, 4)
                .Select(_ =>
                {
                    UtcNow = UtcNow.AddMinutes(10);
                    Drain();
                    return Alerts().Count;
                })
        );
    }

    /// <summary>After two looks, so any that is raised twice shows.</summary>
    private IReadOnlyList<Alert> Alerts()
    {
        Get<TaskBoard>().Watch();
        Get<TaskBoard>().Watch();
        return Get<TaskBoard>().RecentAlerts(Operator);
    }
}
