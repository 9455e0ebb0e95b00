using IndexPortal.Engine.Calendars;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.Demo;
using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Starting;

namespace IndexPortal.Operations.Tests.Demo;

/// <summary>
/// The top index's companies are French, and the small one's are not. Every close rises by 1% on 5 June.
/// </summary>
public class BadEveningTests : PortalTest
{
    private BadEvenings Evenings => Get<BadEvenings>();

    private EveningRow TopRow => Board.Single(row => row.IndexId == "top");

    [Fact]
    public void A_late_file_keeps_its_index_waiting_and_no_other_until_it_comes()
    {
        Stage(Mishap.LateFile);
        Assert.Equal(new StagedEvening(June(5), "XPAR", null), Evenings.Staged(Operator));
        Assert.Equal(EveningState.WaitsForData, TopRow.State);
        Near(1010, Level(June(5), "SMALL"));

        Evenings.SendRightFile(Operator);
        Drain();

        Near(1010, Level(June(5)));
        Assert.Null(Evenings.Staged(Operator));
        Refused(() => Evenings.SendRightFile(Operator), "no file outstanding");
    }

    [Fact]
    public void A_wrong_file_is_held_sent_back_and_withdrawn_and_only_the_right_level_is_published()
    {
        Stage(Mishap.WrongFile);
        var held = TopRow.Record;
        Assert.Equal(EveningState.Held, TopRow.State);
        Near(1010 * 0.85, held.Verdict.Levels[0].Level);
        Assert.Empty(OpenFindings);

        SendBack();
        Get<WithdrawalDesk>().Withdraw(Operator, Evenings.Staged(Operator).WrongDeliveryId.Value, "It is scaled.");
        Drain();
        Assert.Equal(EveningState.WaitsForData, TopRow.State);

        Evenings.SendRightFile(Operator);
        Drain();
        Near(1010, Level(June(5)));
        Assert.Null(Correction);
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void The_simulation_stands_still_until_the_file_has_come_even_after_a_restart()
    {
        Stage(Mishap.LateFile);
        At(June(6), "18:30");
        Restart();
        Drain();
        Assert.Equal(June(5), Index("small").ClosedThrough);
        Refused(() => Get<DemoHome>().MoveClock(Operator), "send the right file");
        Refused(() => Evenings.Stage(Operator, Mishap.WrongFile), "send the right file");

        Evenings.SendRightFile(Operator);
        Drain();

        // The clock is a day ahead since the evening was staged.
        Assert.Equal((June(7), June(7)), (Index().ClosedThrough, Index("small").ClosedThrough));
    }

    [Fact]
    public void A_real_home_has_no_staged_evenings()
    {
        Start();

        Refused(() => Evenings.Stage(Operator, Mishap.WrongFile), "only be staged in the demo");
        Refused(() => Evenings.SendRightFile(Operator), "no file outstanding");
    }

    private static string ClosesOn(DateOnly day) =>
        day < June(5)
            ? string.Concat(new[] { "A,100", "B,50", "C,50", "D,40", "E,10" }.Select(close => $"{day.Iso()},{close}\n"))
            : string.Concat(
                new[] { "A,101", "B,50.5", "C,50.5", "D,40.4", "E,10.1" }.Select(close => $"{day.Iso()},{close}\n")
            );

    private void Stage(Mishap mishap)
    {
        Simulation = (after, through) =>
        {
            var days = EuronextCalendar.Instance.Between(after?.AddDays(1) ?? June(3), through);
            Data("securities.csv", "id,currency,country\nA,EUR,FR\nB,EUR,FR\nC,EUR,FR\nD,EUR,DE\nE,EUR,NL");
            Data("shares.csv", Shares);
            Data("prices.csv", "date,id,close\n" + string.Concat(days.Select(ClosesOn)));
            return new MarketReader([], null).Read(MarketReader.FilesIn(Folder("data"))).Tables;
        };
        Load(new StartRequest(null, [Book("top", "count: 3", "gate: {index_move: 0.07}"), Small], null));
        Drain();
        Evenings.Stage(Operator, mishap);
        Drain();
    }
}
