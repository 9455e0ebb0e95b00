using IndexPortal.Operations.Feeds;

namespace IndexPortal.Operations.Tests.Feeds;

public class HttpFeedTests : FeedTest
{
    private const string Secret = "hush-hush";

    public HttpFeedTests()
        : base("web") { }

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
    public void Pages_are_one_delivery_and_none_is_applied_until_the_last_has_come()
    {
        const string Links = "Link: <?page=0>; title=\"rel=next\"; rel=prev, <?page=2>; rel=\"last next\"\r\n";
        var first = Loopback.Response("date,id,close\n2024-06-05,A,110\n", header: Links);
        using var server = Serve(Loopback.Response("", "500 Oops"));
        server.First.Enqueue(first);
        Drain();
        Assert.Equal((1, 0), (Status.Failures, Deliveries));

        server.First.Enqueue(first);
        server.First.Enqueue(Loopback.Response("", "429 Slow down", header: "Retry-After: 5\r\n"));
        server.Answer = Loopback.Response("date,id,close\n2024-06-05,B,60\n2024-06-05,C,50\n");
        Pass(60);
        Assert.Equal((1, 1100), (Deliveries, Level(June(5))));
        Mentions(server.Received.Last(), "GET /prices.csv?page=2", $"Bearer {Secret}");
    }

    [Fact]
    public void Pages_that_go_round_in_a_circle_fail()
    {
        using var server = Serve(Loopback.Response(Prices(June(5)), header: "Link: <?page=2>; rel=next\r\n"));
        Drain();

        Mentions(Status.LastError, "page 2 names an earlier page");
    }

    [Fact]
    public void The_user_and_password_in_the_address_go_only_to_its_own_origin()
    {
        using var other = Loopback.Http(Loopback.Response("date,id,close\n2024-06-05,E,11\n"));
        var link = $"Link: <{other.Url}/more>; rel=next\r\n";
        using var server = Serve(Loopback.Response("date,id,close\n2024-06-05,D,41\n", header: link));
        Settings.Feeds["web"] = new FeedSettings { Url = $"http://me:p%40ss@127.0.0.1:{server.Port}/prices.csv" };
        Drain();

        Mentions(server.Received.Single(), "Authorization: Basic bWU6cEBzcw==", "User-Agent: IndexPortal/");
        Assert.DoesNotContain("Authorization", other.Received.Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Retry-After: 7200\r\n")]
    [InlineData("Date: Mon, 01 Jan 2024 10:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2024 12:00:00 GMT\r\n")]
    public void A_server_is_left_alone_for_as_long_as_it_asks(string header)
    {
        using var server = Serve(Loopback.Response("", "429 Slow down", header: header));
        Drain();

        Assert.Equal(UtcNow.AddHours(2), Status.NextAt);
    }

    [Fact]
    public void A_file_is_asked_for_only_if_it_has_changed_unless_an_operator_pulls()
    {
        const string Time = "Wed, 05 Jun 2024 16:00:00 GMT";
        var whole = Loopback.Response(Prices(June(5)), header: $"ETag: \"v1\"\r\nLast-Modified: {Time}\r\n");
        using var server = Serve(whole);
        Drain();
        server.First.Enqueue(Loopback.Response("", "304 Not Modified"));
        Pass(60);
        Mentions(server.Received.Last(), "If-None-Match: \"v1\"", $"If-Modified-Since: {Time}");
        Assert.Equal((0, 1), (Status.Failures, Deliveries));

        Get<FeedDesk>().PullNow(Operator, "web");
        Drain();
        Assert.DoesNotContain("If-", server.Received.Last(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_body_that_just_ends_is_taken_only_if_it_looks_whole_twice()
    {
        const string Head = "HTTP/1.0 200 OK\r\n\r\n";
        using var server = Serve($"{Head}{Prices(June(5), "A=110")}\n");
        server.First.Enqueue($"{Head}date,id,close\n2024-06-05,A,11");
        server.First.Enqueue($"{Head}date,id,close\n2024-06-05,A,110\n");
        Drain();
        Mentions(Status.LastError, "no line break");
        Pass(60);
        Mentions(Status.LastError, "another length");

        Pass(120);
        Assert.Equal((1, 1050), (Deliveries, Level(June(5))));
    }

    [Fact]
    public void A_body_that_just_ends_can_be_trusted()
    {
        using var server = Serve($"HTTP/1.0 200 OK\r\n\r\n{Prices(June(5), "A=110")}");
        Settings.Feeds["web"].TrustUnmarkedEnd = true;
        Drain();

        Assert.Equal(1050, Level(June(5)));
    }

    [Fact]
    public void A_gzip_body_is_applied_only_when_it_is_whole()
    {
        const string Gzip = "Content-Encoding: gzip\r\n";
        var packed = System.Text.Encoding.Latin1.GetString(UnpackedBodyTests.Pack("gzip", Prices(June(5), "A=110")));
        using var server = Serve(Loopback.Response(packed, header: Gzip));
        server.First.Enqueue(Loopback.Response(packed[..^11], header: Gzip));
        Drain();
        Mentions(Status.LastError, "cut short");

        Pass(60);
        Assert.Equal((1, 1050), (Deliveries, Level(June(5))));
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
