using IndexPortal.Engine.Checks;

namespace IndexPortal.Operations.Tests.Findings;

public class FindingTests : PortalTest
{
    private FindingDesk Desk => Get<FindingDesk>();

    [Fact]
    public void A_serious_finding_holds_the_index_of_its_constituent_and_no_other_until_it_is_accepted()
    {
        Start(Top, Small);
        RunTo(June(5));
        RunTo(June(7), "A=50");
        var finding = Assert.Single(OpenFindings);
        Assert.Equal((June(5), June(7)), (Index().ClosedThrough, Index("small").ClosedThrough));
        Assert.Equal(("A", June(6)), (finding.Subject, finding.Date));
        Mentions(finding.Detail, "100", "50");

        Refused(() => Desk.Accept(Operator, finding.Id, ""), "a reason");
        Desk.Accept(Operator, finding.Id, "A profit warning.");
        Drain();
        Assert.Equal((750, null), (Level(June(7)), Index().Hold));
        Refused(() => Desk.Accept(Operator, finding.Id, "Again."), "already accepted, by olive");
    }

    [Theory]
    [InlineData("A=11000", FindingKind.UnitSwitch)]
    [InlineData("A=11", FindingKind.PriceJump)]
    [InlineData("A=0", FindingKind.NonPositivePrice)]
    [InlineData("A=-110", FindingKind.NonPositivePrice)]
    public void A_wrong_close_that_is_corrected_never_reaches_a_level(string wrong, FindingKind kind)
    {
        Start();
        RunTo(June(5), wrong);
        Desk.Correct(Operator, OpenFindings.Single(finding => finding.Kind == kind).Id, 110, "The exchange says 110.");
        Drain();

        Assert.Equal(1050, Level(June(5)));
        Assert.Empty(OpenFindings);
        Assert.Null(Correction);
    }

    [Fact]
    public void An_acceptance_never_covers_other_values()
    {
        Start();
        Supply("prices.csv", Prices(June(5), "A=50"));
        Desk.Accept(Operator, OpenFindings[0].Id, "A profit warning.");
        Reprice("A", June(5), 5);
        At(June(5), "18:30");
        Drain();

        Assert.Null(Level(June(5)));
        Mentions(Assert.Single(OpenFindings).Detail, "to 5,");
    }

    [Fact]
    public void A_finding_that_was_corrected_and_comes_back_is_open_again()
    {
        Start();
        Array.ForEach([50, 100, 50], close => Reprice("A", June(5), close));

        Assert.Single(OpenFindings);
    }

    [Fact]
    public void A_zero_sent_over_a_good_close_is_mended_by_sending_that_close_again()
    {
        Start();
        Reprice("A", June(4), 0);
        Desk.Correct(Operator, Assert.Single(OpenFindings).Id, 100, "The first one was right.");

        Assert.Empty(OpenFindings);
    }

    [Fact]
    public void Missing_closes_hold_the_index_with_their_weight_until_they_come()
    {
        Start();
        RunTo(June(5), "B=");
        Mentions(Assert.Single(OpenFindings).Detail, "no close for B", "25%");
        Assert.Null(Level(June(5)));

        Reprice("B", June(5), 52);
        Assert.Equal(1010, Level(June(5)));
        Assert.Empty(OpenFindings);
    }

    [Fact]
    public void Accepting_a_missing_close_lets_the_last_one_stand_for_that_day_only()
    {
        Start();
        RunTo(June(6), "A=110 B=");
        Desk.Accept(Operator, OpenFindings[0].Id, "It did not trade.");
        Drain();

        Assert.Equal((1050, null), (Level(June(5)), Level(June(6))));
    }

    [Fact]
    public void An_implausible_dividend_holds_from_its_ex_date_until_its_amount_is_corrected()
    {
        Start();
        Enter(Event("A", June(6), ActionType.Dividend) with { Amount = 20 });
        RunTo(June(6));
        Assert.Equal(June(5), Index().ClosedThrough);

        Desk.Correct(Operator, Assert.Single(OpenFindings).Id, 2, "A slipped decimal point.");
        Drain();
        Near(1010, Level(June(6), "TOPG"));
    }

    [Fact]
    public void A_dividend_that_moved_to_another_day_is_paid_once()
    {
        Start();
        Enter(Event("A", June(5), ActionType.Dividend) with { Amount = 2 });
        Enter(Event("A", June(7), ActionType.Dividend) with { Amount = 2 });
        Assert.Equal(FindingKind.RepeatedPayment, Assert.Single(OpenFindings).Kind);

        Enter(Event("A", June(5), ActionType.Dividend) with { Cancelled = true });
        RunTo(June(7));
        Near(1010, Level(June(7), "TOPG"));
    }

    [Fact]
    public void A_wrong_close_of_a_company_that_joins_at_the_open_holds_that_day()
    {
        Start(Book("top", "count: 3", "  bid: {admit: {member_of: Buyers}}"));
        Supply("members.csv", "index,id,from\nBuyers,D,2024-01-02");
        Enter(Event("B", June(5), ActionType.Bid) with { New = 5, Old = 4, OtherId = "D" });
        RunTo(June(5));
        RunTo(June(6), "D=4000");

        Assert.Null(Level(June(6)));
    }

    [Fact]
    public void A_wrong_rate_of_the_indexs_own_currency_holds_it()
    {
        Data("fx.csv", "date,currency,rate\n2024-06-03,USD,1.25\n2024-06-04,USD,1.25");
        Start(Book("top", "count: 3", "currency: USD"));
        Supply("fx.csv", "date,currency,rate\n2024-06-05,USD,0.8");
        RunTo(June(5));
        Assert.Null(Level(June(5)));

        Desk.Correct(Operator, Assert.Single(OpenFindings).Id, 1.3, "It came upside down.");
        Drain();
        Near(1040, Level(June(5)));
    }
}
