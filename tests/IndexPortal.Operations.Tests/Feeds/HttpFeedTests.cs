using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

public class HttpFeedTests : PortalTest
{
    private const string Secret = "hush-hush";

    public HttpFeedTests()
    {
        Start();
        At(June(5), "18:30");
    }

    private FeedStatus Status => Get<FeedDesk>().List(Operator).Single(status => status.Name == "web");

    [Fact]
    public void A_download_is_sent_its_headers_and_is_delivered_once()
    {
        using var server = Serve(Loopback.Response(Prices(June(5), "A=110")));
        Drain();
        UtcNow = UtcNow.AddMinutes(1);
        Drain();

        Assert.Equal((2, 2, 1050), (server.Received.Count, Read(db => db.Deliveries.Count()), Level(June(5))));
        Mentions(server.Received.First(), $"GET /prices.csv?token={Secret}", $"Authorization: Bearer {Secret}");
        Assert.Equal(server.Url, Status.Source);
        AssertNoSecret();
    }

    [Fact]
    public void A_server_error_is_retried_with_back_off_up_to_an_hour()
    {
        using var server = Serve(Loopback.Response($"bad token {Secret}", "500 Oops"));
        foreach (var minutes in new[] { 1, 2, 4, 8, 16, 32, 60, 60 })
        {
            Drain();
            Assert.Equal(UtcNow.AddMinutes(minutes), Status.NextAt);
            UtcNow = UtcNow.AddMinutes(minutes);
        }

        Assert.Equal(8, server.Received.Count);
        Mentions(Log.Last(), "web", "500");
        AssertNoSecret();

        server.Answer = Loopback.Response(Prices(June(5), "A=110"));
        Drain();
        Assert.Equal((0, null, 1050), (Status.Failures, Status.LastError, Level(June(5))));
    }

    [Fact]
    public void A_server_that_never_answers_times_out()
    {
        using var server = Serve(null);
        Settings.Feeds["web"].TimeoutSeconds = 1;
        Drain();

        Mentions(Status.LastError, "no complete answer within 1");
    }

    [Theory]
    [InlineData(500, "")]
    [InlineData(null, "Content-Encoding: gzip\r\n")]
    public void A_body_that_is_cut_short_or_garbled_is_not_delivered(int? promised, string header)
    {
        using var server = Serve(Loopback.Response("date,id,close\n2024-06-05,A,11", length: promised, header: header));
        Drain();

        Assert.Equal((1, 1), (Status.Failures, Read(db => db.Deliveries.Count())));
        Assert.Empty(Directory.GetFiles(Home.Incoming));
        AssertNoSecret();
    }

    [Fact]
    public void Headers_do_not_follow_a_redirect()
    {
        using var other = Loopback.Http(Loopback.Response(""));
        using var server = Serve(Loopback.Response("", "302 Found", header: $"Location: {other.Url}/prices.csv\r\n"));
        Drain();

        Mentions(Status.LastError, "302");
        Assert.Empty(other.Received);
    }

    [Fact]
    public void The_ECBs_rates_are_off_by_default_and_arrive_as_reference_rates()
    {
        using var server = Loopback.Http(
            Loopback.Response(
                """
                <?xml version="1.0" encoding="UTF-8"?>
                <gesmes:Envelope xmlns:gesmes="urn:gesmes" xmlns="urn:rates">
                  <Cube><Cube time='2024-06-04'><Cube currency='USD' rate='1.25'/></Cube></Cube>
                </gesmes:Envelope>
                """
            )
        );
        var ecb = Settings.Feeds[FeedSettings.EcbName];
        ecb.Url = $"{server.Url}/eurofxref-hist-90d.xml";
        Assert.DoesNotContain(Operations.Jobs.JobKind.PullFeed, Drain());
        Refused(() => Get<FeedDesk>().PullNow(Operator, "ecb"), "switched off");

        Supply("fx.csv", "date,currency,rate\n2024-06-04,USD,1.22");
        ecb.Enabled = true;
        Enter(Event("A", June(5), ActionType.Dividend) with { Amount = 2.5, Currency = "USD" });
        RunTo(June(5));
        Near(1010, Level(June(5), "TOPG")); // $2.50 is €2
    }

    private Loopback Serve(string answer)
    {
        var server = Loopback.Http(answer);
        Settings.Feeds["web"] = new FeedSettings
        {
            Url = $"http://me:{Secret}@127.0.0.1:{server.Port}/prices.csv?token={Secret}",
            Headers = { ["Authorization"] = $"Bearer {Secret}" },
        };
        return server;
    }

    private void AssertNoSecret() =>
        Assert.DoesNotContain(
            Secret,
            $"{Status} {string.Concat(Log)} {string.Concat(Tasks)} {Get<AuditLog>().Export(Operator, null)}",
            StringComparison.Ordinal
        );
}
