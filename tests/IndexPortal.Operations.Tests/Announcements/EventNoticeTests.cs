using IndexPortal.Engine.Checks;
using IndexPortal.Engine.Exceptions;
using IndexPortal.Engine.Forecasts;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Operations.Tests.Announcements;

/// <summary>
/// The sample's top index, closed through Tuesday 4 June: A at 100, B and C at 50, 1,000 shares each, divisor 200.
/// </summary>
public class EventNoticeTests : PortalTest
{
    private const string Policy = """
          bid:
            section: B
            cash_out_after_trading_days: 2
            shares_out_after_trading_days: 1
            admit: {constituents: true}
          rights: {section: R, add_shares: true}
          rating_exit: {section: M, field: rating, is: M, out_after_trading_days: 3}
          share_updates:
            section: U
            float_adjusted_change: 10%
            shares_change: 10%
            free_float_change: 5%
            inclusive: true
            notice_trading_days: 2
        """;

    private static readonly ActionRow Split = Event("A", June(7), ActionType.Split) with { New = 2, Old = 1 };

    private List<Announcement> Told => Notices.FindAll(notice => notice.Kind == AnnouncementKind.CorporateAction);

    private List<DiaryEntry> Calendar =>
        [.. Get<Diary>().Between(June(1), July(31), "top", withDividends: true).Where(entry => entry.Review is null)];

    [Fact]
    public void A_split_is_announced_on_delivery_and_not_again_when_prices_move_or_it_applies()
    {
        Begin();
        Enter(Split);

        var notice = Assert.Single(Told);
        Assert.Equal((June(4), false), (notice.Date, notice.IsBackTested));
        Mentions(
            notice.Body,
            "Alder: split (2 for 1)",
            "open of 7 Jun 2024",
            "multiplied by 2",
            "100 EUR becomes 50 EUR"
        );
        var entry = Assert.Single(Calendar);
        Assert.Equal((June(7), notice.Number), (entry.Date, Assert.Single(entry.Treatments).Notice));
        Mentions(
            Upcoming(June(4)),
            "2024-06-07,A,Alder,split,,,2,1,,,,back-tested,2024-06-07,Its shares in the index are multiplied by 2."
        );

        RunTo(June(6), "A=104");
        RunTo(June(7), "A=52");
        Assert.Single(Told);
    }

    [Fact]
    public void A_job_that_runs_twice_announces_once()
    {
        Begin();
        Deliver("actions.csv", "date,id,type,new,old\n2024-06-07,A,split,2,1");
        Drain();

        Get<DailyFileWriter>().Write(Index(), version: 2);

        Assert.Single(Told);
    }

    [Fact]
    public void The_exit_after_a_cash_bid_is_given_on_the_indexs_own_day()
    {
        Begin();

        // Unconditional on Thursday the 6th, so out two trading days later. B is a quarter of the index.
        Enter(Event("B", June(6), ActionType.Bid) with { Amount = 52 });

        Mentions(
            Assert.Single(Told).Body,
            "open of 10 Jun 2024",
            "leaves the index at its last close",
            "from 200 to 150"
        );
        Assert.Equal(
            [(June(6), "bid"), (June(10), "bid takes effect")],
            Calendar.Select(entry => (entry.Date, entry.What))
        );
        RunTo(June(7));
        Mentions(Upcoming(June(7)), "2024-06-06,B,Birch,bid,52,EUR,,,,,,live,2024-06-10,");
        RunTo(June(10));
        Assert.Equal("A C", Members());
        Assert.Single(Told);
    }

    [Fact]
    public void An_all_share_takeover_is_announced_although_the_divisor_stays()
    {
        Begin();

        // Two of B at 50 for one of A at 100: 1,000 of B become 500 more of A.
        Enter(Event("B", June(6), ActionType.Bid) with { New = 1, Old = 2, OtherId = "A" });

        Mentions(
            Assert.Single(Told).Body,
            "open of 7 Jun 2024",
            "in exchange for the buyer's shares",
            "1500 shares of Alder",
            "the divisor is unchanged"
        );
    }

    [Fact]
    public void A_share_update_has_two_trading_days_of_notice()
    {
        Begin();
        RunTo(June(5));

        // Seen on Wednesday the 5th, so it applies from Monday the 10th. It adds 200 × 50.
        Supply("shares.csv", "date,id,shares,free_float\n2024-06-05,B,1200,1");

        Mentions(
            Assert.Single(Told).Body,
            "share update under U",
            "open of 10 Jun 2024",
            "become 1200",
            "from 200 to 210"
        );
        Assert.Equal((June(10), "share update"), (Assert.Single(Calendar).Date, Calendar[0].What));
        Mentions(Upcoming(June(5)), "2024-06-10,B,Birch,share_update,");
    }

    [Fact]
    public void The_exit_after_a_rating_is_told_from_the_ratings_own_day()
    {
        Begin();

        Supply("research.csv", "date,id,rating\n2024-06-05,C,M");
        Assert.Empty(Told);
        Assert.Empty(Calendar);

        RunTo(June(5));
        Mentions(Assert.Single(Told).Body, "Cedar: rating exit under M", "open of 10 Jun 2024", "leaves the index");
    }

    [Fact]
    public void An_event_that_is_not_announced_yet_shows_nowhere_and_moves_no_other_notices_figures()
    {
        Begin();
        Enter(Event("B", June(7), ActionType.Removal) with { Announced = June(6) });
        Enter(Event("A", June(10), ActionType.SpecialDividend) with { Amount = 10 });

        Mentions(Assert.Single(Told).Body, "Alder", "from 200 to 190");
        Assert.Equal("Alder", Assert.Single(Calendar).Subject);
        Assert.DoesNotContain("Birch", Upcoming(June(4)), StringComparison.Ordinal);

        RunTo(June(6));
        Assert.Equal(2, Told.Count);
        Mentions(Told[1].Body, "Birch: removal", "open of 7 Jun 2024");
    }

    [Fact]
    public void The_opens_files_are_not_issued_with_an_event_that_is_not_announced_yet()
    {
        Begin();
        Enter(Split with { Date = June(6), Announced = June(6) });

        RunTo(June(5));

        Assert.DoesNotContain(Get<DailyFileShelf>().List("top"), file => file.Kind == DailyFileKind.ConstituentsOpen);
    }

    [Fact]
    public void New_terms_a_new_date_and_a_cancellation_each_get_a_notice()
    {
        Begin();
        Enter(Split);

        Supply("actions.csv", "date,id,type,new,old\n2024-06-07,A,split,4,1");
        Supply("actions.csv", "date,id,type,new,old,cancelled\n2024-06-07,A,split,4,1,yes\n2024-06-10,A,split,4,1,");
        Assert.Equal(June(10), Assert.Single(Calendar).Date);
        Enter(Split with { Date = June(10), New = 4, Cancelled = true });

        Assert.Equal(4, Told.Count);
        Mentions(Told[1].Body, "multiplied by 4", "amends notice no. 1.");
        Mentions(Told[2].Body, "open of 10 Jun 2024", "amends notice no. 2, which gave 7 Jun 2024");
        Mentions(Told[3].Body, "withdraws notice no. 3");
        Assert.Empty(Calendar);
    }

    [Fact]
    public void Rights_that_lose_their_value_are_amended_and_worthless_ones_are_never_announced()
    {
        Begin();
        var rights = Event("B", June(7), ActionType.Rights) with { New = 1, Old = 4, Price = 48 };
        Enter(rights);
        Enter(rights with { Id = "C", Price = 60 });

        // (50 + 48 ÷ 4) ÷ 1.25
        Mentions(Assert.Single(Told).Body, "multiplied by 1.25", "50 EUR becomes 49.6 EUR");

        RunTo(June(5), "B=47");
        Assert.Equal(2, Told.Count);
        Mentions(Told[1].Body, "No adjustment is made.");
    }

    [Fact]
    public void A_spin_off_without_a_price_is_announced_and_holds_up_no_other_notice()
    {
        Begin();
        Enter(Event("A", June(6), ActionType.SpinOff) with { New = 1, Old = 1, OtherId = "N" });
        Enter(Split with { Id = "B", Date = June(10) });

        Mentions(Told[0].Body, "Alder: spin off", "expected at the open of 6 Jun 2024", "cannot be worked out");
        Mentions(Told[1].Body, "Birch: split", "multiplied by 2");
        Assert.DoesNotContain("divisor", Told[1].Body, StringComparison.Ordinal);

        RunTo(June(5));
        RunTo(June(6), "A=90 N=10");
        Assert.Equal(4, Told.Count);
        Mentions(Told[2].Body, "Newco joins the index at no value", "amends notice no. 1");
        Mentions(Told[3].Body, "Newco: spin off", "open of 7 Jun 2024", "leaves the index at its last close");
    }

    [Fact]
    public void A_split_up_in_which_nothing_stays_is_announced_as_an_exit_and_needs_no_price()
    {
        Data("members.csv", "index,id,from\nParent,B,2024-01-02\nParent,C,2024-01-02");
        Start(Book("top", "count: 3", "  spin_off: {section: S, test_parent: true, admit: {member_of: Parent}}"));

        Enter(Event("A", June(7), ActionType.SpinOff) with { New = 1, Old = 1, OtherId = "N" });

        // A is half of the index.
        Mentions(Assert.Single(Told).Body, "open of 7 Jun 2024", "leaves the index at its last", "from 200 to 100");
        Assert.DoesNotContain("joins", Told[0].Body, StringComparison.Ordinal);
    }

    [Fact]
    public void A_right_that_an_exception_holds_is_among_the_changes()
    {
        Begin();
        Enter(Event("A", June(5), ActionType.OtherRight) with { Amount = 2 });
        Deliver("prices.csv", "date,id,close\n2024-06-05,A,98\n2024-06-05,N,2");
        var hold = Asking(RulingKind.HoldRight, "A") with { Date = June(5), OtherId = "N" };
        var (calculator, state) = Get<Calculations>().Head(Index(), Get<Markets>().Latest(), new([hold], []));

        var changes = new EventForecast(calculator, state, [], June(28)).Changes;

        Assert.Equal([(June(5), "A"), (June(6), "N")], changes.Select(change => (change.Day, change.Security.Id)));
        var received = changes[0].Received.Select(right => (right.Security.Id, right.After.Shares));
        Assert.Equal(("N", 1000), received.Single());
        Assert.True(changes[1].Leaves);
    }

    [Fact]
    public void Of_two_payments_on_one_day_only_the_announced_one_is_told()
    {
        Begin();

        Supply(
            "actions.csv",
            """
            date,id,type,amount,announced
            2024-06-10,A,special_dividend,10,2024-06-03
            2024-06-10,A,special_dividend,3,2024-06-06
            2024-06-10,B,special_dividend,1,2024-06-06
            2024-06-10,B,special_dividend,2,2024-06-06
            """
        );

        Mentions(Assert.Single(Told).Body, "special dividend (10 EUR)", "from 200 to 190");
        Assert.Equal("10 EUR", Assert.Single(Calendar).Detail);
    }

    [Fact]
    public void A_refused_buyers_research_stays_private()
    {
        Data("research.csv", "date,id,score\n2024-01-02,A,90\n2024-01-02,B,90\n2024-01-02,C,90\n2024-01-02,D,23.45");
        Start(
            Extending(
                "example-equal-weight",
                """
                id: top
                series: [{code: TOP, name: Price, kind: price}]
                reviews:
                  quarterly:
                    selection:
                      - {step: candidates, section: "1"}
                      - {step: screen, section: "2", field: score, at_least: 30}
                      - {step: universe, section: "2", name: eligible}
                corporate_actions: {bid: {admit: {universe: eligible}}}
                """
            )
        );

        Enter(Event("B", June(5), ActionType.Bid) with { New = 5, Old = 4, OtherId = "D" });
        RunTo(June(6));
        Release();

        Mentions(Assert.Single(Adjustments(June(6))).Detail, "23.45");
        Mentions(Assert.Single(Told).Body, "leaves the index at its last close");
        Assert.DoesNotMatch(@"23\.45|score", Told[0].Body);
    }

    [Fact]
    public void A_newcomers_event_is_told_once_its_composition_is_announced_and_not_before()
    {
        Begin();
        Enter(Split with { Id = "D", Date = June(20) });
        Enter(Event("D", June(25), ActionType.SpecialDividend) with { Amount = 1 });
        Enter(Split with { Id = "C", Date = June(26) });
        RunTo(June(11), "C=48 D=50");
        SignOff();
        RunTo(June(18));
        Mentions(Assert.Single(Told).Body, "Cedar");
        Assert.DoesNotContain(Calendar, entry => entry.Subject == "Dogwood");

        RunTo(June(19));
        Assert.Equal(4, Told.Count);
        Mentions(Told[1].Body, "Dogwood: split", "In the composition announced");
        Mentions(Told[2].Body, "Dogwood: special dividend", "25 EUR becomes 24 EUR");
        Mentions(Told[3].Body, "Cedar", "withdraws notice no. 1");

        RunTo(June(24), "D=25");
        Assert.Equal(4, Told.Count);
    }

    [Fact]
    public void An_event_in_doubt_waits_for_the_decision()
    {
        Begin();
        Write(db =>
            db.Findings.Add(
                new FindingRecord
                {
                    Key = "doubt",
                    Kind = FindingKind.ImplausibleAmount,
                    Severity = Severity.Serious,
                    Subject = "A",
                    Date = June(7),
                    Detail = "It looks wrong.",
                    IndexId = null,
                }
            )
        );
        var finding = Assert.Single(OpenFindings);
        Deliver("actions.csv", "date,id,type,new,old\n2024-06-07,A,split,2,1");

        // The delivery's checks close a finding that they do not find again.
        Write(db => db.Findings.Single(stored => stored.Id == finding.Id).Status = FindingStatus.Open);
        Drain();
        Assert.Empty(Told);
        Assert.DoesNotContain("Alder", Upcoming(June(4)), StringComparison.Ordinal);

        Get<FindingDesk>().Accept(Operator, finding.Id, "The company confirms it.");
        RunTo(June(5));
        Mentions(Assert.Single(Told).Body, "Alder: split");
    }

    [Fact]
    public void An_exceptions_exit_is_announced_with_its_price()
    {
        Begin();

        Approve(Request(Asking(RulingKind.RemovalTerms, "B") with { Date = June(6), Price = 20 }));

        Mentions(Assert.Single(Told).Body, "open of 6 Jun 2024", "at the price set", "the exit price is 20 EUR");
        Assert.DoesNotContain("committee", Told[0].Body, StringComparison.Ordinal);
    }

    [Fact]
    public void An_event_that_comes_with_its_own_days_closes_is_told_afterwards()
    {
        Begin();
        At(June(5), "18:30");
        Deliver("actions.csv", "date,id,type,amount\n2024-06-05,A,special_dividend,10");

        RunTo(June(5), "A=90");

        Mentions(
            Assert.Single(Told).Body,
            "applied at the open of 5 Jun 2024",
            "from 200 to 190",
            "No notice could be given"
        );
    }

    [Fact]
    public void An_event_that_a_correction_brings_in_is_told_afterwards()
    {
        Begin();
        RunTo(June(6), "A=90");
        Enter(Event("A", June(5), ActionType.SpecialDividend) with { Amount = 10 });
        Assert.Empty(Told);

        ApproveCorrection();

        Assert.Equal((June(6), false), (Assert.Single(Told).Date, Told[0].IsBackTested));
        Mentions(Told[0].Body, "applied at the open of 5 Jun 2024", "from 200 to 190");
    }

    [Fact]
    public void Of_back_filled_events_only_the_last_ninety_days_are_told_and_marked_as_back_tested()
    {
        Data("actions.csv", "date,id,type,amount\n2024-06-05,A,special_dividend,1\n2024-09-04,B,special_dividend,1");
        History(new DateOnly(2024, 9, 10));

        Begin();

        Assert.Equal((new DateOnly(2024, 9, 4), true), (Assert.Single(Told).Date, Told[0].IsBackTested));
    }

    [Fact]
    public void What_the_first_release_told_is_not_told_again()
    {
        Begin();
        At(June(5), "18:30");
        Deliver("actions.csv", "date,id,type,amount\n2024-06-05,A,special_dividend,10");
        Write(db =>
            db.Announcements.Add(
                new Announcement
                {
                    Number = 1,
                    Key = "events top 2024-06-05",
                    IndexId = "top",
                    Kind = AnnouncementKind.CorporateAction,
                    Date = June(5),
                    Title = "The top index: corporate action of Alder",
                    Body =
                        "Alder: special dividend, applied at the open of 5 Jun 2024 under Events.\n"
                        + "The divisor goes from 200 to 190.",
                }
            )
        );

        RunTo(June(5), "A=90");

        Assert.Single(Told);
    }

    private void Begin() => Start(Book("top", "count: 3", Policy));

    private string Upcoming(DateOnly day) =>
        Get<DailyFileShelf>().Read("top", day, DailyFileKind.CorporateActions).Text;
}
