using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

public class SftpFeedTests() : FeedTest("sftp")
{
    [OpenSshFact]
    public void Files_come_from_a_server_whose_second_key_is_pinned()
    {
        using var server = new OpenSsh(Folder("ssh"), passphrase: "unlock");
        Drop("prices-next.csv.filepart", "date,id,clo");
        var sftp = SetUp(server);
        sftp.HostKey = server.RsaHostKey;
        sftp.Password = "unlock";

        AssertPricesCome();
    }

    [OpenSshFact]
    public void A_server_with_another_key_is_not_signed_in_to()
    {
        using var server = new OpenSsh(Folder("ssh"));
        SetUp(server).HostKey = server.OtherKey;
        Drain();

        Mentions(Status.LastError, $"host key is {server.HostKey} or {server.RsaHostKey}, not the pinned");
        Assert.DoesNotContain("Accepted", server.Stop(), StringComparison.Ordinal);
    }

    [OpenSshFact]
    public void An_upload_under_way_is_not_taken_whatever_the_servers_clock_says()
    {
        using var server = new OpenSsh(Folder("ssh"));
        SetUp(server);
        Drop("prices.csv", "date,id,close\n2024-06-05,A,11");
        DuringNextPause = () => Drop("prices.csv", Prices(June(5), "A=110"));
        Drain();
        Assert.Equal(0, Deliveries);

        Pass(30);
        Assert.Equal((1, 1050), (Deliveries, Level(June(5))));
    }

    [OpenSshFact]
    public void Subfolders_and_links_are_followed_and_a_broken_link_is_named()
    {
        using var server = new OpenSsh(Folder("ssh"));
        SetUp(server);
        Drop("actions/today.csv", "date,id,type,amount\n2024-06-05,A,dividend,2");
        var target = Path.Combine(Folder("elsewhere"), "latest.csv");
        File.WriteAllText(target, Prices(June(5), "A=110"));
        File.CreateSymbolicLink(Path.Combine(Outbox, "prices.csv"), target);
        File.CreateSymbolicLink(Path.Combine(Outbox, "actions", "up"), Outbox);
        File.CreateSymbolicLink(Path.Combine(Outbox, "research.csv"), $"{target}.missing");
        Drain();

        Near(1060, Level(June(5), "TOPG"));
        Mentions(Assert.Single(Status.SetAside).Cause, "research.csv is a link");
    }

    [OpenSshFact]
    public void A_feed_of_the_first_release_keeps_out_of_subfolders_until_it_is_told_otherwise()
    {
        using var server = new OpenSsh(Folder("ssh"));
        SetUp(server);
        Write(db => db.Feeds.Add(new FeedState { Name = "sftp", LastSuccessAt = UtcNow.AddDays(-1) }));
        Drop("prices/archive/prices-1.csv", "date,id,close\n2024-06-05,A,108\n");
        AssertPricesCome();
        Pass(60);
        Assert.Equal((1, 0, true), (Deliveries, Status.SetAside.Count, Status.SkipsSubfoldersUnasked));

        File.SetLastWriteTimeUtc(Path.Combine(Outbox, "prices/archive/prices-1.csv"), UtcNow.AddDays(-1));
        Settings.Feeds["sftp"].Subfolders = true;
        Pass(60);
        Mentions(Assert.Single(Status.SetAside).Cause, "prices-1.csv is older", "close of A");
    }

    [OpenSshPasswordFact]
    public void A_password_is_given_when_the_server_prompts_for_it()
    {
        using var server = new OpenSsh(Folder("ssh"), "keyboard-interactive");
        var sftp = SetUp(server);
        sftp.PrivateKeyFile = null;
        sftp.Password = OpenSsh.Password;

        AssertPricesCome();
    }

    [OpenSshPasswordFact]
    public void A_server_may_ask_for_a_locked_key_and_a_password()
    {
        using var server = new OpenSsh(Folder("ssh"), "publickey,password", passphrase: "unlock");
        var sftp = SetUp(server);
        sftp.Password = OpenSsh.Password;
        Drain();
        Mentions(Status.LastError, "passphrase is missing or wrong");

        sftp.Passphrase = "unlock";
        AssertPricesCome();
    }

    private void AssertPricesCome()
    {
        Drop("prices.csv", Prices(June(5), "A=110"));
        Pass(60);
        Assert.Equal((null, 1050), (Status.LastError, Level(June(5))));
    }

    private SftpSettings SetUp(OpenSsh server)
    {
        var sftp = new SftpSettings
        {
            Host = "127.0.0.1",
            Port = server.Port,
            User = Environment.UserName,
            PrivateKeyFile = server.ClientKeyFile,
            HostKey = server.HostKey,
            Folder = Outbox,
        };
        Settings.Feeds["sftp"] = new FeedSettings { Sftp = sftp, TimeoutSeconds = 30 };
        return sftp;
    }
}
