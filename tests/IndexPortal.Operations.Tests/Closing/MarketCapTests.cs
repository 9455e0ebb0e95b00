using IndexPortal.Engine.Checks;
using IndexPortal.Operations.Announcements;

namespace IndexPortal.Operations.Tests.Closing;

/// <summary>An index that follows members and share counts. It starts with A, B and C, at a divisor of 200.</summary>
public class MarketCapTests : PortalTest
{
    private const string MembersHeader = "index,id,from,to\n";
    private const string SharesHeader = "date,id,shares,free_float\n";

    public MarketCapTests()
    {
        Data("members.csv", MembersHeader + "Members,A,2024-01-02,\nMembers,B,2024-01-02,\nMembers,C,2024-01-02,");
        Start(
            Extending(
                "example-market-cap",
                """
                id: top
                currency: EUR
                calendar: euronext
                close_time: "18:00"
                series: [{code: TOP, name: Price, kind: price}]
                gate: {hand_effect: 1, hand_weight: 1}
                """
            )
        );
    }

    private IEnumerable<string> EventNotices =>
        Notices.Where(notice => notice.Kind == AnnouncementKind.CorporateAction).Select(notice => notice.Title);

    [Fact]
    public void Changes_are_announced_applied_corrected_and_replayed()
    {
        Supply("members.csv", MembersHeader + "Members,C,2024-01-02,2024-06-05\nMembers,D,2024-06-06,");
        Supply("shares.csv", SharesHeader + "2024-06-05,B,1040,1");
        RunTo(June(5));
        Assert.Collection(
            EventNotices,
            title => Assert.Contains("member leaves of Cedar", title, StringComparison.Ordinal),
            title => Assert.Contains("member joins of Dogwood", title, StringComparison.Ordinal)
        );

        // A, B and D open at 100,000 + 52,000 + 40,000, and D gains 4,000.
        RunTo(June(6), "C= D=44");
        Assert.Equal("A B D", Members());
        Near(1000 * 196.0 / 192, Level(June(6)));
        Assert.Equal(["member_leaves", "member_joins", "share_update"], Adjustments(June(6)).Select(row => row.Type));
        Assert.Empty(OpenFindings);
        Assert.Equal(2, EventNotices.Count());

        // A count that comes late gives D 48,000 at that open, and a gain of 4,800.
        Supply("shares.csv", SharesHeader + "2024-06-05,D,1200,1");
        Assert.Equal(["D"], Correction.Effect.Positions);
        ApproveCorrection();
        Near(1024, Level(June(6)));

        // So does a membership that ended a day earlier than was said.
        RunTo(June(7));
        Supply("members.csv", MembersHeader + "Members,B,2024-01-02,2024-06-05");
        ApproveCorrection();
        Assert.Equal("A D", Members());
        Near(1000 * 152.8 / 148, Level(June(7)));
        Assert.Empty(ReplayDifferences());
    }

    [Fact]
    public void A_count_with_a_slipped_digit_holds_the_close_until_it_is_mended()
    {
        RunTo(June(5));
        Supply("shares.csv", SharesHeader + "2024-06-05,B,10400,1");
        RunTo(June(6), "B=55");
        Assert.Null(Level(June(6)));

        Supply("shares.csv", SharesHeader + "2024-06-05,B,1040,1");
        Near(1000 * 207.2 / 202, Level(June(6)));
    }

    [Fact]
    public void A_joiner_without_the_close_before_holds_the_close_until_that_comes()
    {
        RunTo(June(5), "D=");
        Supply("members.csv", MembersHeader + "Members,D,2024-06-06,");
        RunTo(June(6), "D=44");
        Assert.Null(Level(June(6)));
        Assert.Equal(FindingKind.StaleJoiner, Assert.Single(OpenFindings).Kind);

        Supply("prices.csv", "date,id,close\n2024-06-05,D,44");
        Near(1000, Level(June(6)));
        Assert.Empty(OpenFindings);
    }
}
