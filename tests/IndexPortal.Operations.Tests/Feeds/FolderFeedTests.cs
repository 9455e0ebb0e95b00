using System.Security.Cryptography;
using System.Text;
using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

public class FolderFeedTests : FeedTest
{
    private readonly FeedSettings feed;

    public FolderFeedTests()
        : base("drop") => Settings.Feeds["drop"] = feed = new FeedSettings { Folder = Outbox };

    [Fact]
    public void A_file_still_being_written_waits_and_so_do_those_that_came_with_it()
    {
        Drop("prices.csv", Prices(June(5), "A=110"));
        Drop("actions.csv", "date,id,type,amount\n");
        DuringNextPause = () => Drop("actions.csv", "date,id,type,amount\n2024-06-05,A,dividend,2");
        Drain();
        Assert.Equal((0, 0), (Deliveries, Status.Failures));
        Assert.Equal(["actions.csv", "prices.csv"], Status.Watched);

        Pass(30);
        Assert.Equal(1, Deliveries);
        Near(1060, Level(June(5), "TOPG"));
    }

    [Fact]
    public void A_link_is_read_again_when_its_target_is_rewritten()
    {
        var target = Path.Combine(Folder("elsewhere"), "latest.csv");
        File.WriteAllText(target, Prices(June(5), "A=110"));
        File.CreateSymbolicLink(Path.Combine(Outbox, "prices.csv"), target);
        Drain();
        File.WriteAllText(target, Prices(June(6), "A=120.0"));
        At(June(6), "18:30");
        Drain();

        Assert.Equal(1100, Level(June(6)));
    }

    [Fact]
    public void A_request_during_a_pull_leads_to_another_pull()
    {
        feed.Schedule = "0 0 1 1 *";
        Drop("prices.csv", Prices(June(5)));
        DuringNextPause = () => Get<FeedDesk>().PullNow(Operator, "drop");

        Assert.Equal(2, Drain().Count(kind => kind == Operations.Jobs.JobKind.PullFeed));
    }

    [Fact]
    public void A_checksum_that_comes_late_is_waited_for_where_there_was_one_before()
    {
        feed.Files = "*.csv";
        var first = Prices(June(5));
        Drop("prices-05.csv", first);
        Drop("prices-05.csv.sha256", Sha256(first));
        Drain();
        var second = Prices(June(6));
        Drop("prices-06.csv", second);
        Pass(60);
        Pass(60);
        Assert.Equal(1, Deliveries);

        Drop("prices-06.csv.sha256", Sha256(second));
        Pass(60);
        Assert.Equal(["prices-06.csv", "prices-06.csv.sha256"], LastDelivery.Contents.Files.Select(file => file.Name));
    }

    [Fact]
    public void A_wrong_checksum_that_comes_after_its_file_was_applied_raises_a_task()
    {
        Drop("prices.csv", Prices(June(5)));
        Drain();
        Drop("prices.csv.sha256", Sha256("something else"));
        Pass(60);

        Mentions(Assert.Single(Status.SetAside).Cause, "withdraw its delivery");
        Assert.Equal(1, Deliveries);
    }

    [Fact]
    public void A_file_of_a_withdrawn_delivery_is_passed_over_with_a_notice_and_can_be_uploaded()
    {
        const string Dividend = "date,id,type,amount\n2024-06-06,A,dividend,2\n";
        Drop("prices.csv", Prices(June(6), "A=111"));
        Drop("actions.csv", Dividend);
        Drain();
        var wrong = Read(db => db.Deliveries.Single(delivery => delivery.Source == "feed drop"));
        Get<WithdrawalDesk>().Withdraw(Operator, wrong.Id, "The prices are wrong.");

        Drop("prices.csv", Prices(June(6), "A=110"));
        Drop("actions.csv", Dividend);
        Pass(60);

        var right = Read(db => db.Deliveries.OrderBy(delivery => delivery.Id).Last());
        Assert.Equal("prices.csv", Assert.Single(right.Contents.Files).Name);
        var passedOver = $"actions.csv is not taken again: it was in delivery {wrong.Id}";
        Assert.StartsWith(passedOver, Assert.Single(right.Contents.Notices), StringComparison.Ordinal);
        var uploaded = Deliver("actions.csv", Dividend);
        Assert.Equal(June(6), uploaded.ChangesFrom);
        Assert.Contains("which was withdrawn", Assert.Single(uploaded.Contents.Notices), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("prices.csv.part")]
    [InlineData("prices.tmp")]
    [InlineData(".prices.csv")]
    [InlineData("~$prices.xlsx")]
    public void A_temporary_name_is_ignored(string name)
    {
        Drop(name, Prices(June(5)));
        Drain();

        Assert.Equal((0, UtcNow), (Deliveries, Status.LastSuccessAt));
    }

    [Fact]
    public void The_same_file_again_under_any_name_does_not_undo_a_later_correction()
    {
        var text = Prices(June(6), "A=110");
        Drop("prices.csv", text);
        Drain();
        Reprice("A", June(6), 120);
        Drop("prices-again.csv", text);
        Drop("archive/prices.csv", text);
        At(June(6), "18:30");
        Drain();

        Assert.Equal((1, 1100), (Deliveries, Level(June(6))));
    }

    [Fact]
    public void A_refused_file_is_set_aside_and_is_taken_once_a_mapping_is_saved()
    {
        Drop("vendor.csv", Prices(June(5), "A=110"));
        Drain();
        Pass(60);
        Assert.Equal((1, 0), (Deliveries, Status.Failures));
        Mentions(Assert.Single(Status.SetAside).Cause, "vendor.csv", "mapping");

        Get<DeliveryDesk>().SaveMapping(Operator, "vendor", "files: vendor.csv\ntable: prices");
        Pass(60);
        Assert.Equal((1050, 0), (Level(June(5)), Status.SetAside.Count));
    }

    [Theory]
    [InlineData("2024-03-30", "2024-03-31T16:30")]
    [InlineData("2024-10-26", "2024-10-27T17:30")]
    public void The_schedule_is_in_Paris_time(string day, string nextUtc)
    {
        feed.Schedule = "30 18 * * *";
        At(DateOnly.ParseExact(day, "yyyy-MM-dd"), "18:30");
        Drain();

        Assert.Equal(DateTime.ParseExact(nextUtc, "yyyy-MM-ddTHH:mm", null), Status.NextAt);
    }

    [Fact]
    public void A_feed_is_pulled_at_the_cut_off_whatever_its_schedule()
    {
        feed.Schedule = "0 0 1 1 *";
        Drain();
        Drop("shares.csv", "date,id,shares,free_float\n2024-06-11,D,2000,1");
        RunTo(June(10));
        Assert.Equal(0, Deliveries);

        RunTo(June(11));
        Assert.Equal("D", Assert.Single(Reviews.Get(Operator, Review.Id).Outcome.Additions).Id);
        Assert.Null(Review.PullWarning);
    }

    [Fact]
    public void Whoever_signs_off_is_told_of_a_feed_that_failed_at_the_cut_off()
    {
        Directory.Delete(feed.Folder);
        RunTo(June(11));

        Mentions(
            Tasks.Single(task => task.Title.StartsWith("Sign off", StringComparison.Ordinal)).Detail,
            "The feed drop failed"
        );
    }

    [Fact]
    public void Whoever_signs_off_is_told_of_a_file_that_missed_the_snapshot()
    {
        feed.Schedule = "0 0 1 1 *";
        Drain();
        Drop("shares.csv", "date,id,shares,free_float\n2024-06-11,D,2000,1");
        DuringNextPause = () => Drop("shares.csv", "date,id,shares,free_float\n2024-06-11,D,20000,1");
        RunTo(June(11));

        Mentions(Review.PullWarning, "still being written");
    }

    private static string Sha256(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
