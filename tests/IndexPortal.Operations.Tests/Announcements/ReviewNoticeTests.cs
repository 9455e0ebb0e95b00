using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Announcements;
using IndexPortal.Operations.DailyFiles;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Operations.Tests.Announcements;

/// <summary>In the sample's review of June, D takes C's place beside A and B. D's free float is 0.826.</summary>
public class ReviewNoticeTests : PortalTest
{
    private const string TwoDecimals = "free_float: {section: F, block: 5%, published_decimals: 2}";

    private static readonly ActionRow Bid = Event("D", June(20), ActionType.Bid) with { Amount = 60 };

    public ReviewNoticeTests() =>
        Data("shares.csv", Shares.Replace("D,1000,1", "D,1000,0.826", StringComparison.Ordinal));

    private List<string> Bodies =>
        [.. Notices.Where(notice => notice.Kind == AnnouncementKind.Review).Select(notice => notice.Body)];

    private ReviewResult Page => Get<PublicReviews>().Result(Get<Library>().Indices()[0], June(21));

    [Fact]
    public void The_selection_comes_with_free_floats_and_the_composition_with_shares_and_factors()
    {
        Select();

        Mentions(Assert.Single(Bodies), "\n1.00: Alder, Birch.\n0.826: Dogwood.");
        Assert.Equal(new ReviewedConstituent("D", "Dogwood", null, null, 0.826, null), Page.Constituents[2]);

        RunTo(June(19));
        Mentions(
            Bodies[1],
            "/indices/TOP/reviews/2024-06-21#factors",
            "/api/v1/indices/TOP/reviews/2024-06-21/composition.csv"
        );
        Assert.Equal(new ReviewedConstituent("D", "Dogwood", null, 1000, 0.826, 1), Page.Constituents[2]);
    }

    [Fact]
    public void A_company_that_is_known_to_leave_before_the_effective_date_is_not_counted()
    {
        Select();

        // It is priced on the 19th, and out from the 21st.
        Enter(Bid);
        RunTo(June(19));

        Mentions(
            Bodies[1],
            "will have 2 constituents",
            "Added: none",
            "out by then through an event since the cut-off: Dogwood"
        );
        Assert.Equal(["A", "B"], Page.Constituents.Select(held => held.Id));
        Near(2.0 / 3, Page.Verdicts.Single(verdict => verdict.Id == "A").Weight);
        RunTo(June(21));
        Assert.Equal("A B", Members());
    }

    [Fact]
    public void A_company_that_has_left_since_the_cut_off_is_not_in_the_selection()
    {
        Start();
        RunTo(June(7), "D=49");
        RunTo(June(11), "C=48 D=59");
        SignOff();
        Enter(Bid with { Date = June(12) });

        RunTo(June(13));

        Mentions(Assert.Single(Bodies), "will have 2 constituents", "Added: none", "\n1.00: Alder, Birch.");
    }

    [Fact]
    public void An_exit_that_is_not_announced_yet_is_not_given_away_by_the_count()
    {
        Select();
        Enter(Event("D", June(21), ActionType.Removal) with { Announced = June(20) });

        RunTo(June(19));

        Mentions(Bodies[1], "will have 3 constituents", "Added: Dogwood");
        Assert.Equal(3, Page.Constituents.Count);
    }

    [Fact]
    public void A_back_tested_notice_does_not_know_the_future_and_its_page_has_what_took_effect()
    {
        Data("actions.csv", "date,id,type,amount\n2024-06-20,D,bid,60");
        History(June(4));
        History(June(25), "C=48 D=59");

        Start();

        Mentions(Bodies[1], "will have 3 constituents");
        Assert.Equal([("A", 1000.0), ("B", 1000.0)], Page.Constituents.Select(held => (held.Id, held.Shares.Value)));
    }

    [Fact]
    public void Free_floats_can_be_published_in_two_decimals_while_the_level_uses_every_digit()
    {
        Select(TwoDecimals);
        Mentions(Assert.Single(Bodies), "\n0.83: Dogwood.");

        RunTo(June(21));
        RunTo(June(24), "D=60");

        // 150,000 + 826 × 59 = 198,734 goes in at 198,000 ÷ 200, and D's point adds 826.
        Near(990 * 199_560.0 / 198_734, Level(June(24)));
        var lines = Get<DailyFileShelf>().Read("top", June(24), DailyFileKind.ConstituentsClose).Text.Split('\n');
        Assert.EndsWith(",basis,free_float_published", lines[0], StringComparison.Ordinal);
        Assert.Matches(@",D,,Dogwood,EUR,1000,0\.826,1,60,.*,live,0\.83$", lines[3]);
    }

    /// <summary>D's 826 × 59 is just above C's 48,000.</summary>
    private void Select(string more = "")
    {
        Start(Book("top", "count: 3", more));
        RunTo(June(7), "D=49");
        RunTo(June(11), "C=48 D=59");
        SignOff();
        RunTo(June(13));
    }
}
