using IndexPortal.Engine.Intraday;
using IndexPortal.Operations.Intraday;

namespace IndexPortal.Operations.Tests.Intraday;

public class StatusTests : LiveTest
{
    [Fact]
    public void A_portal_that_has_never_had_a_tick_publishes_closes_only_and_misses_nothing()
    {
        Start(Live());

        Assert.Equal((LiveStatus.Closed, 1000), Cycle("12:00:00"));
        Assert.Empty(Tasks);
    }

    [Fact]
    public void A_silent_feed_makes_levels_indicative_and_raises_a_task_until_it_speaks_again()
    {
        Begin();
        Cycle("09:00:00", "A=101");

        Assert.Equal(LiveStatus.Open, Cycle("09:00:45", "E=11").Status);
        Assert.Equal((LiveStatus.Indicative, 1005), Cycle("09:01:00", "E=12"));
        Expect.Mentions(Tasks.Single(task => task.IsUrgent).Detail, "no trade in any constituent for 60 seconds");
        Assert.Equal(LiveStatus.Open, Cycle("09:01:15", "B=50").Status);
        Assert.Empty(Tasks);
    }

    [Fact]
    public void A_level_is_not_shown_as_live_once_the_publisher_itself_has_stalled()
    {
        Begin();
        Cycle("09:00:00", "A=101");

        MoveTo("09:00:46");

        Assert.Equal(LiveStatus.Indicative, Now.Status);
    }

    [Fact]
    public void An_operator_delays_the_opening_suspends_and_marks_indicative_and_each_is_audited_and_announced()
    {
        Begin();
        Desk.Intervene(Operator, "top", Intervention.DelayOpening, "The exchange is down.");
        Assert.Equal((LiveStatus.PreOpening, 1000), Cycle("09:00:00", "A=101"));

        Desk.Intervene(Operator, "top", Intervention.None, "It is up.");
        Assert.Equal((LiveStatus.Open, 1005), (Now.Status, Now.Open));
        Expect.Refused(() => Desk.Intervene(Operator, "top", Intervention.DelayOpening, "Again."), "already opened");

        Desk.Intervene(Operator, "top", Intervention.Suspend, "Prices are garbled.");
        Assert.Equal((LiveStatus.Suspended, 1005), Cycle("09:00:15", "A=120"));
        Assert.Equal(Clock.Utc(Today, new TimeOnly(9, 0)), Now.Time);

        Desk.Intervene(Operator, "top", Intervention.MarkIndicative, "Being checked.");
        Assert.Equal((LiveStatus.Indicative, 1100), Cycle("09:00:30"));
        Assert.Equal(1005, Now.High);
        Assert.Equal(
            ["The exchange is down.", "It is up.", "Prices are garbled.", "Being checked."],
            Notices.Select(notice => notice.Body.Split('\n')[1])
        );
        Assert.Equal(4, Get<AuditLog>().Search(Operator, "publication.", 1).Total);

        RunTo(Today);
        Today = June(6);
        Assert.Equal(LiveStatus.Open, Cycle("09:00:00").Status);
    }

    [Fact]
    public void An_index_whose_last_day_is_not_closed_is_suspended_and_not_calculated_from_an_older_one()
    {
        Begin();
        Today = June(6);

        Assert.Equal((LiveStatus.Suspended, 1000), Cycle("09:00:00", "A=101"));
        Assert.Contains(Tasks, task =>
            task.Detail.Contains("its last trading day is not closed", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_undecided_serious_finding_on_a_constituent_makes_its_levels_indicative()
    {
        Begin();
        Enter(Event("A", Today, ActionType.Dividend) with { Amount = 40 });

        Assert.Equal(LiveStatus.Indicative, Cycle("09:00:00", "A=100").Status);
    }

    [Fact]
    public void After_its_hours_an_index_is_closed_on_its_last_level_until_the_official_close_comes()
    {
        Begin();
        Assert.Equal((LiveStatus.Open, 1005), Cycle("17:30:00", "A=101"));

        Assert.Equal((LiveStatus.Closed, 1005), Cycle("17:30:15", "A=103"));
        Assert.False(Now.IsOfficialClose);

        RunTo(Today, "A=102");
        Assert.Equal(
            (1010, true, 1010, 0.01),
            (Now.Level, Now.IsOfficialClose, Now.High, Math.Round(Now.Change.Value, 9))
        );
    }

    [Fact]
    public void A_restart_resumes_with_the_days_prices_range_and_counts()
    {
        Begin();
        Cycle("09:00:00", "A=104 B=49");
        Cycle("09:00:15", "A=102");

        Restart();

        Assert.Equal((LiveStatus.Open, 1010), Cycle("09:00:30", "C=51"));
        Assert.Equal((1015, 1015, 1005, 5), (Now.Open, Now.High, Now.Low, Desk.Overview(Operator).Counts.Taken));
    }

    [Fact]
    public void A_cancelled_price_rewrites_no_tick_and_the_high_can_be_corrected()
    {
        Begin();
        Cycle("09:00:00", "A=101");
        Cycle("09:00:15", "A=130");

        Assert.Equal(
            new TickCounts(Cancelled: 1),
            Desk.Take(Operator, [new Tick("A", UtcNow, 130, Cancelled: true)], [])
        );
        Cycle("09:00:30");
        Expect.Refused(() => Desk.CorrectRange(Operator, "TOP", Today, 1004, 1000, "Too low."), "the open of 1005");
        Desk.CorrectRange(Operator, "TOP", Today, 1005, 1005, "A trade in A was cancelled.");
        Assert.Equal(1150, Now.High);
        ApproveChange();

        Assert.Equal([1005, 1150, 1005], Published.Select(tick => tick.Level));
        Assert.Equal(1005, Now.High);
        Expect.Mentions(Notices.Single().Body, "the high 1150 becomes 1005");
    }

    [Fact]
    public void Ticks_are_kept_for_the_set_time_and_the_days_range_for_good()
    {
        Settings.Live.KeepDays = 1;
        Begin();
        Cycle("09:00:00", "A=101");
        RunTo(June(6));

        At(June(7), "08:00");
        Get<LivePublisher>().Cycle();

        Assert.Empty(Published);
        Assert.Equal(
            1005,
            Get<LiveLevels>().Bars(Get<Operations.Publication.Catalogue>().Find("TOP"), Today, Today).Single().Open
        );
    }

    [Fact]
    public void A_listener_that_never_reads_holds_up_no_cycle_and_misses_only_old_ones()
    {
        Begin();
        var waiting = Get<LiveBoard>().Next;

        Cycle("09:00:00", "A=101");
        Cycle("09:00:15", "A=102");

        Assert.Equal((true, false, 1010), (waiting.IsCompleted, Get<LiveBoard>().Next.IsCompleted, Now.Level));
    }
}
