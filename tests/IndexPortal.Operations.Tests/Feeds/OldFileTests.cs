using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

/// <summary>An old file must not undo what has been delivered since.</summary>
public class OldFileTests : FeedTest
{
    public OldFileTests()
        : base("drop") => Settings.Feeds["drop"] = new FeedSettings { Folder = Outbox };

    [Fact]
    public void Events_that_go_back_to_their_earlier_terms_are_set_aside_and_the_amendment_stands()
    {
        Send("actions.csv", Dividend("3"));
        Send("actions.csv", Dividend("2"));
        Send("actions.csv", Dividend("3"));
        Send("prices.csv", Prices(June(5), "A=110"));
        Mentions(Status.SetAside[0].Cause, "actions.csv may be an old file", "dividend of A on 2024-06-05");
        Assert.Null(Level(June(5)));

        Get<FeedDesk>().GiveUp(Operator, "drop", [Status.SetAside[0].Key], "The vendor sent an old file.");
        Drain();

        // (110 + 2 + 50 + 50) × 1,000 shares ÷ 200.
        Near(1060, Level(June(5), "TOPG"));
    }

    [Fact]
    public void An_upload_says_that_the_earlier_terms_are_right_after_all()
    {
        Send("actions.csv", Dividend("2"));
        Send("actions.csv", Dividend("3"));
        Send("actions.csv", Dividend("2"));
        Send("prices.csv", Prices(June(5), "A=110"));
        Supply("actions.csv", Dividend("2"));
        Get<FeedDesk>().PullNow(Operator, "drop");
        Drain();

        Near(1060, Level(June(5), "TOPG"));
        Assert.Empty(Status.SetAside);
    }

    [Fact]
    public void A_file_that_brings_back_a_cancelled_event_is_set_aside()
    {
        Send("actions.csv", Dividend("2"));
        Supply("actions.csv", "date,id,type,cancelled\n2024-06-05,A,dividend,yes\n");
        Send("actions.csv", Dividend("2") + "2024-06-07,B,dividend,1\n");

        Mentions(Assert.Single(Status.SetAside).Cause, "undoes a later change", "dividend of A");
    }

    [Theory]
    [InlineData("members.csv", "index,id,from,to\nOther,A,2024-06-10,", "", "2024-06-20")]
    [InlineData("shares.csv", "date,id,shares\n2024-06-10,A,", "1200", "1100")]
    [InlineData("holdings.csv", "date,id,holder,type,percent\n2024-06-10,A,State,government,", "20", "10")]
    [InlineData("withholding.csv", "country,rate\nJP,", "15", "20")]
    [InlineData("interest.csv", "date,name,percent\n2024-06-05,Estr,", "3.5", "3.6")]
    public void A_value_that_goes_back_is_set_aside_and_its_mend_is_not(
        string name,
        string row,
        string old,
        string mend
    )
    {
        Send(name, $"{row}{old}\n");
        Send(name, $"{row}{mend}\n");
        Assert.Equal((2, 0), (Deliveries, Status.SetAside.Count));

        Send(name, $"{row}{old}\n");

        Mentions(Assert.Single(Status.SetAside).Cause, $"{name} may be an old file", mend);
        Assert.Null(LastDelivery.Version);
    }

    [Fact]
    public void A_file_that_repeats_an_event_and_amends_another_is_applied()
    {
        Send("actions.csv", Dividend("2") + "2024-06-05,B,dividend,1\n");
        Send("actions.csv", Dividend("2") + "2024-06-05,B,dividend,1.5\n");

        Assert.Equal((2, 0), (Deliveries, Status.SetAside.Count));
    }

    [Theory]
    [InlineData("actions.csv", "date,id,type,amount\n2024-06-05,A,dividend,3\n", 1)]
    [InlineData("actions/archive/actions-1.csv", "date,id,type,amount\n2024-06-05,A,dividend,3\n", 1)]
    [InlineData("prices/archive/prices-1.csv", "date,id,close\n2024-06-05,A,108\n", 1)]
    [InlineData("actions-late.csv", "date,id,type,amount\n2024-06-07,B,dividend,1\n", 0)]
    public void A_file_that_is_dated_before_one_of_its_kind_may_add_but_not_replace(string name, string text, int aside)
    {
        Drop("actions.csv", Dividend("2"));
        Send("prices.csv", Prices(June(5), "A=110"));
        Drop(name, text);
        File.SetLastWriteTimeUtc(Path.Combine(Outbox, name), UtcNow.AddDays(-1));
        Pass(60);

        Assert.Equal((aside, 2 - aside), (Status.SetAside.Count, Deliveries));
        Assert.All(Status.SetAside, file => Mentions(file.Cause, $"{name} is older"));
        Assert.Null(Correction);
    }

    private static string Dividend(string amount) => $"date,id,type,amount\n2024-06-05,A,dividend,{amount}\n";

    private void Send(string file, string text)
    {
        Drop(file, text);
        Pass(60);
    }
}
