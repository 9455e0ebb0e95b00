using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

public class SetAsideTests : FeedTest
{
    private const string BadDividend = "date,id,type,amount\n2024-06-05,A,dividend,two\n";

    public SetAsideTests()
        : base("drop") => Settings.Feeds["drop"] = new FeedSettings { Folder = Outbox };

    private IEnumerable<string> Aside => Status.SetAside.Select(file => file.Name);

    [Fact]
    public void Closes_wait_for_refused_events_and_go_out_with_them_once_they_are_mended()
    {
        Drop("actions.csv", BadDividend);
        Drop("prices.csv", Prices(June(5), "A=110"));
        Drop("research.csv", "date,id,esg_score\n2024-06-05,A,50");
        Drain();
        Assert.Equal(["actions.csv", "prices.csv"], Aside);
        Assert.Equal(("research.csv", null), (LastDelivery.Contents.Files.Single().Name, Level(June(5))));
        Mentions(
            Tasks.Single(task => task.Title.EndsWith("aside actions.csv", StringComparison.Ordinal)).Detail,
            "line 2"
        );

        Drop("actions.csv", BadDividend.Replace("two", "2", StringComparison.Ordinal));
        Pass(60);
        Near(1060, Level(June(5), "TOPG"));
        Assert.Empty(Aside);
    }

    [Fact]
    public void Later_closes_wait_even_if_the_refused_events_are_removed_until_an_operator_gives_them_up()
    {
        Drop("actions.csv", BadDividend);
        Drain();
        File.Delete(Path.Combine(Outbox, "actions.csv"));
        Drop("prices.csv", Prices(June(5), "A=110"));
        Pass(60);
        Assert.Null(Level(June(5)));

        Refused(() => Get<FeedDesk>().GiveUp(Operator, "drop", ["stale"], "No event."), "changed meanwhile");
        GiveUp();
        Assert.Equal((1050, 0), (Level(June(5)), Aside.Count()));
    }

    [Fact]
    public void Refused_closes_hold_only_the_other_closes_of_their_day_and_a_document_holds_nothing()
    {
        Drop("guide.pdf", "%PDF");
        Drop("prices-20240605.csv", Prices(June(5), "A=110"));
        Drop("prices-20240606-a.csv", "date,id,close\n2024-06-06,C,50\n2024-06-06,A,1x0\n");
        Drop("prices-20240606-b.csv", "date,id,close\n2024-06-06,B,50\n");
        Drain();

        Assert.Equal(1050, Level(June(5)));
        Assert.Equal(["guide.pdf", "prices-20240606-a.csv", "prices-20240606-b.csv"], Aside);
    }

    [Fact]
    public void A_file_that_was_aside_does_not_undo_a_later_correction()
    {
        Drop("actions.csv", BadDividend);
        Drop("prices.csv", Prices(June(5), "A=110"));
        Drain();
        Supply("prices.csv", "date,id,close\n2024-06-05,A,112\n2024-06-05,B,50\n2024-06-05,C,50");
        GiveUp();

        Mentions(Assert.Single(Status.SetAside).Cause, "prices.csv is older", "close of A");
        Assert.Null(Correction);
    }

    private void GiveUp()
    {
        Get<FeedDesk>().GiveUp(Operator, "drop", [Status.SetAside[0].Key], "The vendor says there is no event.");
        Drain();
    }
}
