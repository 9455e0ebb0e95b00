using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

public class SftpFeedTests : PortalTest
{
    private string LastError => Get<FeedDesk>().List(Operator).Single(status => status.Name == "sftp").LastError;

    [OpenSshFact]
    public void Files_come_from_the_server_with_the_pinned_key()
    {
        using var server = new OpenSsh(Folder("ssh"));
        Pull(server, server.HostKey);

        Assert.Equal((null, 1050), (LastError, Level(June(5))));
    }

    [OpenSshFact]
    public void A_server_with_another_key_is_not_signed_in_to()
    {
        using var server = new OpenSsh(Folder("ssh"));
        Pull(server, server.OtherKey);

        Mentions(LastError, $"host key is {server.HostKey}, not the pinned");
        Assert.Null(Level(June(5)));
        Assert.DoesNotContain("Accepted", server.Stop(), StringComparison.Ordinal);
    }

    private void Pull(OpenSsh server, string pinned)
    {
        Start();
        At(June(5), "18:30");
        File.WriteAllText(Path.Combine(Folder("out"), "prices.csv"), Prices(June(5), "A=110"));
        File.WriteAllText(Path.Combine(Folder("out"), "prices-next.csv.filepart"), "date,id,clo");
        Settings.Feeds["sftp"] = new FeedSettings
        {
            Sftp = new SftpSettings
            {
                Host = "127.0.0.1",
                Port = server.Port,
                User = Environment.UserName,
                PrivateKeyFile = server.ClientKeyFile,
                HostKey = pinned,
                Folder = Folder("out"),
            },
        };
        Drain();
    }
}
