using IndexPortal.Engine.Gating;
using IndexPortal.Operations.Evening;

namespace IndexPortal.Operations.Tests.Evening;

public class HeldCloseTests : EveningTest
{
    private List<GateTest> Tests => [.. Row().Record.Verdict.Causes.Select(cause => cause.Test)];

    [Fact]
    public void Yesterdays_file_under_todays_date_is_held_until_the_right_one_comes()
    {
        Open();
        SendDay(Wednesday, 100);
        Assert.Null(World(Wednesday));
        Assert.Equal([GateTest.Unchanged], Tests);

        SendDay(Wednesday, 102);
        Near(1020, World(Wednesday));
    }

    [Fact]
    public void So_is_it_on_a_day_when_half_of_the_index_has_a_holiday()
    {
        Open();
        SendDay(Wednesday, 101);
        At(July(4), "18:10");
        SendRate(July(4));
        Send(Closes(July(4), European, 101));

        Assert.Equal([GateTest.Unchanged], Tests);
    }

    [Fact]
    public void One_exchanges_old_file_is_held_too()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, European, 102), Closes(Wednesday, American, 125));

        Near(1020, Europe(Wednesday));
        Assert.Equal([GateTest.Unchanged], Tests);
    }

    [Fact]
    public void Every_close_times_three_quarters_is_held_and_raises_an_alert()
    {
        Open();
        SendDay(Wednesday, 75);
        Get<TaskBoard>().Watch();

        Assert.Equal((null, null), (World(Wednesday), Europe(Wednesday)));
        Near(750, Row().Record.Verdict.Levels[0].Level);
        Assert.Contains(Get<TaskBoard>().RecentAlerts(Supervisor), alert =>
            alert.Title.StartsWith("Release", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_true_crash_goes_out_on_one_decision_for_both_indices()
    {
        Open();
        SendDay(Wednesday, 75);
        Release();

        Near(750, World(Wednesday));
        Near(750, Europe(Wednesday));
        Assert.Equal((GateStatus.Released, "sam"), (Row().Record.Status, Row().Record.DecidedBy));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void One_market_that_moves_against_the_others_is_held_although_the_index_hardly_moves()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, French, 88), Closes(Wednesday, German, 101), Closes(Wednesday, American, 126.25));

        Near(977.5, Row().Record.Verdict.Levels[0].Level);
        Assert.Equal([GateTest.MarketMove], Tests);
    }

    [Fact]
    public void When_the_largest_market_is_scaled_only_that_one_is_named()
    {
        Open();
        SendRate(Wednesday);
        Send(Closes(Wednesday, European, 101), Closes(Wednesday, American, 110));

        Assert.Equal("XNYS", Assert.Single(Row().Record.Verdict.Causes).Subject);
    }

    [Fact]
    public void A_removal_at_nothing_by_one_operator_is_held_and_sending_it_back_takes_it_back()
    {
        Open();
        Enter(Event("F0", Wednesday, ActionType.Removal) with { Price = 0 });
        SendDay(Wednesday, 101);
        Assert.Null(World(Wednesday));
        Near(959.5, Row().Record.Verdict.Levels[0].Level);
        Assert.Contains(GateTest.ByHand, Tests);

        SendBack();
        Near(1010, World(Wednesday));
        Near(1010, Europe(Wednesday));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_jump_that_is_accepted_by_mistake_is_held_and_the_acceptance_can_be_taken_back()
    {
        Open();
        SendDay(Wednesday, 101, "U0", 251.25);
        var finding = Assert.Single(OpenFindings).Id;
        Findings.Accept(Operator, finding, "Pressed beside Correct.");
        Drain();
        Assert.Null(World(Wednesday));
        Near(1060, Row().Record.Verdict.Levels[0].Level);
        Assert.Equal([GateTest.ByHand], Tests);

        Findings.WithdrawAcceptance(Operator, finding, "My mistake.");
        Findings.Correct(Operator, finding, 126.25, "The exchange says so.");
        Drain();
        Near(1010, World(Wednesday));
    }

    [Fact]
    public void A_slip_in_a_typed_close_is_held_although_it_is_under_the_jump_limit()
    {
        Open();
        SendDay(Wednesday, 101, "F0", 1010);
        Findings.Correct(Operator, Assert.Single(OpenFindings).Id, 121, "Meant to be 101.");
        Drain();
        Assert.Empty(OpenFindings);
        Assert.Equal((null, null), (World(Wednesday), Europe(Wednesday)));
        Mentions(Row().Obstacle, "olive", "121");

        // The vendor's wrong close counts again, and so does its finding.
        SendBack();
        Findings.Correct(Operator, Assert.Single(OpenFindings).Id, 101, "Read twice.");
        Drain();
        Near(1010, World(Wednesday));
    }

    [Fact]
    public void A_wrong_close_in_a_small_upload_counts_as_typed()
    {
        Open();
        At(Wednesday, "17:50");
        SendDay(Wednesday, 101);
        Reprice("F0", Wednesday, 121);
        At(Wednesday, "18:10");
        Drain();

        Assert.Equal([GateTest.ByHand], Tests);
    }

    [Fact]
    public void Sending_back_a_value_and_its_acceptance_leaves_no_finding_behind()
    {
        Open();
        At(Wednesday, "17:50");
        SendDay(Wednesday, 101);
        Reprice("F0", Wednesday, 151);
        Findings.Accept(Operator, Assert.Single(OpenFindings).Id, "Without looking.");
        At(Wednesday, "18:10");
        Drain();
        SendBack();

        Assert.Empty(OpenFindings);
        Near(1010, World(Wednesday));
    }

    [Fact]
    public void Whoever_brought_the_data_cannot_release_it_even_with_both_roles()
    {
        var both = Hire("bo", Roles.Operator | Roles.Supervisor);
        Open();
        SendDay(Wednesday, 101, "F0", 1010);
        Findings.Correct(both, Assert.Single(OpenFindings).Id, 121, "A slip.");
        Drain();

        Refused(() => Desk.Release(both, Stopped, "Looks fine."), "someone else");
        Assert.Null(World(Wednesday));
    }

    [Fact]
    public void A_release_covers_only_the_level_that_was_seen()
    {
        Open();
        SendDay(Wednesday, 90);
        var seen = Stopped;
        SendDay(Wednesday, 75);
        Refused(() => Desk.Release(Supervisor, seen, "A bad day."), "since you looked");

        // Nor does it cover data that comes between the release and the close.
        Desk.Release(Supervisor, Stopped, "A very bad day.");
        Send(Closes(Wednesday, European, 74), Closes(Wednesday, American, 92.5));
        Assert.Equal((null, EveningState.Held), (World(Wednesday), Row().State));
    }

    [Fact]
    public void Of_a_release_and_a_refusal_at_once_the_record_and_the_level_agree()
    {
        var second = Hire("sue", Roles.Supervisor);
        Open();
        SendDay(Wednesday, 90);
        var seen = Stopped;
        AtOnce(() => Desk.Release(Supervisor, seen, "Yes."), () => Desk.SendBack(second, seen, "No."));
        Drain();

        Assert.Equal(Row().Record.Status == GateStatus.Released, World(Wednesday) is not null);
        Assert.Equal(Row().Record.Status, Row("europe").Record.Status);
    }

    [Fact]
    public void A_rule_book_sets_its_own_limits()
    {
        Open("gate: {index_move: 1.5%}");
        SendDay(Wednesday, 102);

        Mentions(Row().Obstacle, "+2%", "1.5%");
    }

    [Fact]
    public void One_person_can_release_their_own_close_once_the_setting_says_so()
    {
        var both = Hire("bo", Roles.Operator | Roles.Supervisor);
        Open();
        Settings.SecondPerson = false;
        Write(db => SecondPerson.Follow(db, Get<Clock>(), Settings));
        SendRate(Wednesday);
        Supply(
            "prices.csv",
            Table("date,id,close", [.. Closes(Wednesday, European, 75), .. Closes(Wednesday, American, 93.75)]),
            both
        );
        Desk.Release(both, Stopped, "A crash.");
        Drain();

        Near(750, World(Wednesday));
        Assert.True(Read(db => db.Audit.Any(entry => entry.Action == "second_person.off")));
    }
}
