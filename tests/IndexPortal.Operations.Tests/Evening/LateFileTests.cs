using IndexPortal.Engine.Gating;
using IndexPortal.Operations.Evening;

namespace IndexPortal.Operations.Tests.Evening;

public class LateFileTests : EveningTest
{
    [Fact]
    public void A_clean_evening_needs_nobody()
    {
        Open();
        SendDay(Wednesday, 101);

        Near(1010, World(Wednesday));
        Assert.Equal((EveningState.Published, GateStatus.Passed), (Row().State, Row().Record.Status));
        Assert.Empty(Get<TaskBoard>().Tasks(Supervisor));
    }

    [Fact]
    public void Americas_late_file_is_waited_for_and_the_close_goes_out_by_itself_when_it_comes()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, European, 101));

        Near(1010, Europe(Wednesday));
        Assert.Null(World(Wednesday));
        Assert.Equal(EveningState.WaitsForData, Row().State);
        var awaited = Assert.Single(Row().Record.Verdict.Arrivals, source => source.Status == ArrivalStatus.Awaited);
        Near(1000.0 / 2010, awaited.Weight);
        Assert.Empty(OpenFindings);

        Send(Closes(Wednesday, American, 127.5));
        Near(1015, World(Wednesday));
        Assert.Null(Correction);
    }

    [Fact]
    public void No_French_closes_on_a_trading_day_in_Paris_are_no_holiday()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, German, 101), Closes(Wednesday, American, 126.25));

        Assert.Equal((null, null), (World(Wednesday), Europe(Wednesday)));
        Mentions(Row("europe").Obstacle, "Paris", "it was open");
    }

    [Fact]
    public void With_New_York_shut_on_the_fourth_of_July_Europes_file_is_enough_and_the_fifth_waits()
    {
        Open();
        SendDay(Wednesday, 101);
        At(July(4), "18:10");
        SendRate(July(4));
        Send(Closes(July(4), European, 103));
        Near(1020, World(July(4)));

        At(July(5), "18:10");
        SendRate(July(5));
        Send(Closes(July(5), European, 104));
        Assert.Null(World(July(5)));

        Send(Closes(July(5), American, 127.5));
        Near(1030, World(July(5)));
        Assert.Empty(Get<TaskBoard>().Tasks(Supervisor));
    }

    [Fact]
    public void The_days_rate_is_waited_for_by_the_index_that_needs_it()
    {
        Open();
        Send(Closes(Wednesday, European, 101), Closes(Wednesday, American, 126));
        Near(1010, Europe(Wednesday));
        Mentions(Row().Obstacle, "rate of USD");

        Supply("fx.csv", "date,currency,rate\n2024-07-03,USD,1.26");
        Near(1005, World(Wednesday));
    }

    [Fact]
    public void After_the_deadline_the_public_is_told_once_and_a_second_person_can_go_without_the_file()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, European, 101));
        Get<TaskBoard>().Watch();
        Assert.Empty(Notices);
        Refused(Release, "may still come", "19:00");

        At(Wednesday, "19:01");
        Get<TaskBoard>().Watch();
        Get<TaskBoard>().Watch();
        Assert.Equal("delay world 2024-07-03", Assert.Single(Notices).Key);
        Assert.Contains(Get<TaskBoard>().RecentAlerts(Operator), alert =>
            alert.Title.EndsWith("is late", StringComparison.Ordinal)
        );

        Release();
        Near(1005, World(Wednesday));
    }

    [Fact]
    public void One_missing_close_holds_nothing_and_its_finding_closes_when_it_comes()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, European, 101), Closes(Wednesday, American[1..], 126.25));
        Near(1009.5, World(Wednesday));
        Assert.Equal("U0", Assert.Single(OpenFindings).Subject);

        Send(Closes(Wednesday, ["U0"], 126.25));
        Assert.Empty(OpenFindings);
    }

    [Fact]
    public void Tomorrows_file_does_not_close_today()
    {
        Open();
        At(July(4), "18:10");
        SendRate(Wednesday);
        SendRate(July(4));
        Send(Closes(July(4), European, 103));
        Assert.Equal((null, null), (Europe(Wednesday), Europe(July(4))));

        Send(Closes(Wednesday, European, 101));
        Near(1010, Europe(Wednesday));
        Near(1030, Europe(July(4)));
    }

    [Fact]
    public void A_holiday_that_one_person_enters_cannot_let_half_the_index_go_stale()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, European, 101));
        Supply("holidays.csv", "exchange,date\nXNYS,2024-07-03");
        Assert.Equal(EveningState.Held, Row().State);

        Release();
        Near(1005, World(Wednesday));
    }
}
