using IndexPortal.Operations.Evening;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Jobs;

namespace IndexPortal.Operations.Tests.Feeds;

/// <summary>A set-aside file holds the closes that it could change, whoever brings their prices.</summary>
public class SetAsideHoldTests : FeedTest
{
    private const string Events = "date,id,type,amount\n";
    private const string BadDividend = Events + "2024-06-05,A,dividend,two\n";

    public SetAsideHoldTests()
        : base("drop") => Settings.Feeds["drop"] = new FeedSettings { Folder = Outbox };

    [Fact]
    public void Uploaded_prices_wait_for_refused_events_and_go_out_with_them_once_they_are_mended()
    {
        Refuse("actions.csv", BadDividend);
        UploadPrices();

        var row = Assert.Single(Board);
        Assert.Equal((EveningState.Blocked, "/ops/deliveries", null), (row.State, row.Link, row.Record));
        Mentions(row.Obstacle, "actions.csv of the feed drop", "line 2", "given up");
        Assert.Null(Level(June(5)));

        Drop("actions.csv", Events + "2024-06-05,A,dividend,2\n");
        Pass(60);

        // (110 + 2 + 50 + 50) × 1,000 shares ÷ 200.
        Near(1060, Level(June(5), "TOPG"));
    }

    [Fact]
    public void Another_feeds_prices_wait_until_the_file_is_given_up()
    {
        Refuse("actions.csv", BadDividend);
        Settings.Feeds["other"] = new FeedSettings { Folder = Folder("other") };
        File.WriteAllText(Path.Combine(Folder("other"), "prices.csv"), Prices(June(5), "A=110"));
        Pass(60);
        Assert.Equal(("feed other", null), (LastDelivery.Source, Level(June(5))));

        GiveUp();
        Assert.Equal(1050, Level(June(5)));
    }

    [Fact]
    public void A_close_goes_on_when_the_file_is_replaced_by_one_that_cannot_matter()
    {
        Refuse("actions.csv", BadDividend);
        UploadPrices();
        Refuse("actions.csv", Events + "2024-06-05,D,dividend,two\n");

        Assert.Equal(1050, Level(June(5)));
    }

    [Fact]
    public void A_close_waits_for_the_files_that_waited_for_the_one_that_is_given_up()
    {
        Drop("actions.csv", Events + "2024-06-05,A,dividend,2\n");
        Refuse("securities.csv", "id,currency\nA,euros\n");
        UploadPrices();
        Get<FeedDesk>().GiveUp(Operator, "drop", [Status.SetAside[0].Key], "Nothing has changed.");
        Run(new Job(JobKind.CloseDays, "top"));
        Assert.Null(Level(June(5)));

        Drain();
        Near(1060, Level(June(5), "TOPG"));
    }

    [Fact]
    public void A_close_that_a_file_holds_is_not_offered_for_release_after_its_deadline()
    {
        Refuse("actions.csv", BadDividend);
        At(June(5), "23:00");
        Supply("prices.csv", "date,id,close\n2024-06-05,A,110\n");

        Assert.Empty(Stopped);
        Assert.Null(Level(June(5)));
    }

    [Fact]
    public void An_id_outside_the_index_holds_it_if_that_has_become_an_alias()
    {
        Supply("aliases.csv", "id,alias,from\nA,N,2024-06-05\n");
        Refuse("actions.csv", Events + "2024-06-05,N,dividend,two\n");
        UploadPrices();

        Mentions(Assert.Single(Board).Obstacle, "actions.csv of the feed drop");
    }

    [Theory]
    [InlineData("actions.csv", Events + "2024-06-05,D,dividend,two\n2024-06-06,A,dividend,two\n", false)]
    [InlineData("actions.csv", Events + "2024-06-05,D,dividend,two\n2024-06-05,B,dividend,1\n", true)]
    [InlineData("actions.csv", Events + "2024-06-05,FR0000000001,dividend,two\n", true)]
    [InlineData("actions.csv", Events + "2024-06-07,A,takeover,2\n", true)]
    [InlineData("actions.csv", Events + "2024-06-05,D,dividend,1\n2024-06-31,D,dividend,1\n", true)]
    [InlineData("actions.csv", Events + "2024-06-05,D,dividend,1\n2024-06-05,D,divi", true)]
    [InlineData("shares.csv", "date,id,shares\n2024-06-05,D,many\n", false)]
    [InlineData("shares.csv", "date,id,shares\n2024-06-05,A,many\n", true)]
    [InlineData("vendor.csv", "some,other\nkind,of table\n", true)]
    [InlineData("prices.csv", "date,id,close\n2024-06-05,A,1x0\n", false)]
    [InlineData("research.csv", "date,id,esg_score\n2024-06-05,A,high\n", false)]
    public void A_file_holds_a_close_unless_it_is_known_not_to_matter(string name, string text, bool holds)
    {
        Refuse(name, text);
        UploadPrices();

        Assert.Equal(holds ? null : 1050, Level(June(5)));
    }

    private void Refuse(string name, string text)
    {
        Drop(name, text);
        Pass(60);
        Assert.Equal((name, true), (Status.SetAside[0].Name, Status.SetAside[0].IsRefused));
    }

    private void UploadPrices() => Supply("prices.csv", Prices(June(5), "A=110"));

    private void GiveUp()
    {
        Get<FeedDesk>().GiveUp(Operator, "drop", [Status.SetAside[0].Key], "The vendor says there is no event.");
        Drain();
    }
}
