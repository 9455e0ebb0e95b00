using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

/// <summary>A feed must not let a close out without an event that the vendor has sent, or is sending.</summary>
public class WholeDeliveryTests : FeedTest
{
    private const string Closes = "date,id,close\n2024-06-05,A,110\n2024-06-05,B,50\n2024-06-05,C,50\n";
    private const int SecondsToTask = 300;

    public WholeDeliveryTests()
        : base("drop") => Settings.Feeds["drop"] = new FeedSettings { Folder = Outbox };

    [Fact]
    public void A_file_that_goes_back_to_its_earlier_content_is_taken_again_once()
    {
        At(June(5), "12:00");
        Send("prices.csv", Closes);
        Send("prices.csv", Closes.Replace("110", "112", StringComparison.Ordinal));
        Send("prices.csv", Closes);
        Mentions(LastDelivery.Contents.Notices[0], "prices.csv", "taken again");

        At(June(5), "18:30");
        Send("prices.csv", Closes);
        Assert.Equal((3, 1050), (Deliveries, Level(June(5))));
    }

    [Theory]
    [InlineData("SHA256SUMS", "*")]
    [InlineData("SHA256SUMS", "*.csv")]
    [InlineData("actions.csv.sha256", "*")]
    public void A_new_checksum_for_a_file_whose_old_version_is_still_there_is_waited_for(string sign, string files)
    {
        Settings.Feeds["drop"].Files = files;
        Drop(sign, $"{Sha256(Dividend("3"))}  actions.csv\n");
        Send("actions.csv", Dividend("3"));

        Drop(sign, $"{Sha256(Dividend("2"))}  actions.csv\n");
        Send("prices.csv", Closes);
        Pass(60);
        Assert.Equal((1, 0), (Deliveries, Status.SetAside.Count));

        Pass(SecondsToTask);
        Mentions(SetAsideTask().Detail, "actions.csv", "does not match", sign);
        Assert.Null(Level(June(5)));

        Send("actions.csv", Dividend("2"));
        Near(1060, Level(June(5), "TOPG"));
        Assert.Empty(Status.SetAside);
    }

    [Fact]
    public void A_new_list_that_an_unchanged_file_matches_holds_nothing()
    {
        Send("actions.csv", Dividend("2"));
        Drop("SHA256SUMS", $"{Sha256(Dividend("2"))}  actions.csv\n{Sha256(Closes)}  prices.csv\n");
        Send("prices.csv", Closes);

        Near(1060, Level(June(5), "TOPG"));
    }

    [Theory]
    [InlineData("payouts.csv")]
    [InlineData("holdings.csv")]
    public void A_file_in_an_archive_is_passed_over_once_the_settings_ignore_it(string name)
    {
        DropZip(("prices.csv", Closes), ($"extra/{name}", "some,other\nkind,of table\n"));
        Drain();
        Assert.Equal("eod.zip", Assert.Single(Status.SetAside).Name);

        Settings.Feeds["drop"].Ignore.Add(name.Replace(".csv", "*", StringComparison.Ordinal));
        Send(name, "A loose file of that name is not taken either.");

        Assert.Equal((1050, 0), (Level(June(5)), Status.SetAside.Count));
        Mentions(Assert.Single(LastDelivery.Contents.Notices), $"eod.zip [extra/{name}]", "ignore");
    }

    [Fact]
    public void Earlier_content_is_not_taken_again_under_another_name_or_after_a_withdrawal()
    {
        Send("actions.csv", Dividend("3"));
        var first = LastDelivery.Id;
        Send("actions.csv", Dividend("2"));
        Send("actions-copy.csv", Dividend("3"));
        Get<WithdrawalDesk>().Withdraw(Operator, first, "The amount is wrong.");
        Send("actions.csv", Dividend("3"));

        Assert.Equal((2, 0), (Deliveries, Status.SetAside.Count));
    }

    [Theory]
    [InlineData("actions.csv.part")]
    [InlineData("actions.csv.sha256")]
    [InlineData("SHA256SUMS")]
    public void Closes_wait_for_an_announced_file_and_get_a_task_if_that_lasts(string sign)
    {
        Drop(sign, $"{Sha256(Dividend("2"))}  actions.csv\n");
        Send("prices.csv", Closes);
        Assert.Equal((0, 0), (Deliveries, Status.SetAside.Count));

        Pass(SecondsToTask);
        Pass(60);
        Mentions(SetAsideTask().Detail, "actions.csv has not come", sign);
        Assert.Null(Level(June(5)));

        Send("actions.csv", Dividend("2"));
        Near(1060, Level(June(5), "TOPG"));
        Assert.Empty(Status.SetAside);
    }

    [Fact]
    public void A_transfer_that_is_given_up_holds_nothing_again()
    {
        Drop("actions.csv.part", "date,id");
        Send("prices.csv", Closes);
        Pass(SecondsToTask);
        GiveUp();
        Assert.Equal(1050, Level(June(5)));

        Send("prices.csv", Closes.Replace("06-05", "06-06", StringComparison.Ordinal));
        Assert.Equal((2, 0), (Deliveries, Status.SetAside.Count));
    }

    [Fact]
    public void Leftovers_and_a_list_whose_files_have_all_come_hold_nothing()
    {
        Drop("actions.csv.part", "date,id");
        File.SetLastWriteTimeUtc(Path.Combine(Outbox, "actions.csv.part"), UtcNow.AddDays(-30));
        Drop("prices/_temporary/0/part-0.csv", Prices(June(5), "A=120"));
        Drop("evening.sha256", $"{Sha256(Closes)}  prices.csv\n{Sha256("%PDF")}  guide.pdf\n");
        Send("prices.csv", Closes);

        Assert.Equal((1050, 0), (Level(June(5)), Status.SetAside.Count));
    }

    [Fact]
    public void An_archive_with_an_unknown_table_waits_for_a_mapping()
    {
        DropZip(("prices.csv", Closes), ("payouts.csv", Dividend("2")), ("notes.txt", "Good evening."));
        Drain();
        Mentions(Assert.Single(Status.SetAside).Cause, "eod.zip [payouts.csv]", "mapping");
        Assert.Null(Level(June(5)));

        Get<DeliveryDesk>().SaveMapping(Operator, "payouts", "files: payouts.csv\ntable: actions");
        Pass(60);
        Near(1060, Level(June(5), "TOPG"));
    }

    [Fact]
    public void A_loose_file_does_not_silence_another_of_its_name_in_an_archive()
    {
        DropZip(("prices.csv", Closes), ("actions.csv", Dividend("2")));
        Send("actions.csv", "date,id,type,amount\n2024-06-07,B,dividend,1\n");
        Mentions(Assert.Single(Status.SetAside).Cause, "eod.zip [actions.csv]", "differs");
        Assert.Null(Level(June(5)));

        File.Delete(Path.Combine(Outbox, "actions.csv"));
        Get<FeedDesk>().PullNow(Operator, "drop");
        Drain();
        Near(1060, Level(June(5), "TOPG"));
    }

    [Fact]
    public void An_archive_and_its_unpacked_copy_count_once()
    {
        DropZip(("prices.csv", Closes), ("actions.csv", Dividend("2")));
        Send("actions.csv", Dividend("2"));

        Near(1060, Level(June(5), "TOPG"));
    }

    [Fact]
    public void A_file_that_waited_and_is_then_refused_alerts_anew()
    {
        Drop("actions.csv", Dividend("two"));
        Send("prices.csv", Closes);
        var before = SetAsideTask().Key;
        Supply("prices.csv", Closes.Replace("110", "112", StringComparison.Ordinal));
        Send("actions.csv", "date,id,type,amount\n2024-06-07,B,dividend,1\n");

        Mentions(SetAsideTask().Detail, "prices.csv is older", "close of A");
        Assert.NotEqual(before, SetAsideTask().Key);
    }

    [Fact]
    public void A_delivery_that_changes_an_event_says_so()
    {
        Send("actions.csv", Dividend("2.25"));
        Assert.Empty(LastDelivery.Contents.Notices);
        Send("actions_old.csv", Dividend("2.1"));

        Mentions(Assert.Single(LastDelivery.Contents.Notices), "dividend of A on 2024-06-05", "2.25", "2.1");
    }

    private static string Dividend(string amount) => $"date,id,type,amount\n2024-06-05,A,dividend,{amount}\n";

    private static string Sha256(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private (string Key, string Detail) SetAsideTask()
    {
        var task = Tasks.Single(task => task.Title.Contains("has set aside", StringComparison.Ordinal));
        return (task.Key, task.Detail);
    }

    private void Send(string file, string text)
    {
        Drop(file, text);
        Pass(60);
    }

    private void GiveUp()
    {
        Get<FeedDesk>().GiveUp(Operator, "drop", [Status.SetAside[0].Key], "The vendor says there is no event.");
        Drain();
    }

    private void DropZip(params (string Name, string Text)[] files)
    {
        using var zip = ZipFile.Open(Path.Combine(Outbox, "eod.zip"), ZipArchiveMode.Create);
        foreach (var (name, text) in files)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(text);
        }
    }
}
