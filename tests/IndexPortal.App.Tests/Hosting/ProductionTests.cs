using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using IndexPortal.App.Tests.Support;
using IndexPortal.Operations.Access;

namespace IndexPortal.App.Tests.Hosting;

/// <summary>A portal as it is set up behind a proxy.</summary>
public sealed class ProductionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task It_believes_its_proxy_keeps_to_HTTPS_is_backed_up_while_it_runs_and_stops_when_told()
    {
        scratch.Write(
            "home/settings.json",
            """
            {
              "Site": { "Proxies": ["127.0.0.1"], "HttpsOnly": true, "RequestsPerMinute": 5, "MostStreams": 1 },
              "Logging": { "Console": { "FormatterName": "json" }, "LogLevel": { "IndexPortal": "Debug" } }
            }
            """
        );
        await using var collector = await MockCollector.StartAsync();
        using var portal = await new Portal(
            scratch["home"],
            ["--data", Markets.Tiny(scratch), "--rulebook", "example-equal-weight"],
            new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url, ["OTEL_SERVICE_NAME"] = "indices-paris" }
        ).ReadyAsync();
        Task<HttpResponseMessage> AskAsync(string path, string visitor, string scheme = "https") =>
            portal.Http.SendAsync(
                new HttpRequestMessage(HttpMethod.Get, path)
                {
                    Headers =
                    {
                        { "Host", "indices.example" },
                        { "X-Forwarded-For", visitor },
                        { "X-Forwarded-Proto", scheme },
                    },
                },
                HttpCompletionOption.ResponseHeadersRead
            );

        Assert.Equal(
            "https://indices.example/calendar",
            (await AskAsync("/calendar", "192.0.2.1", "http")).Headers.Location.ToString()
        );
        var signIn = await AskAsync("/ops/sign-in", "192.0.2.1");
        Assert.True(signIn.Headers.Contains("Strict-Transport-Security"));
        Assert.Contains("; secure", signIn.Headers.GetValues("Set-Cookie").Single(), StringComparison.Ordinal);

        // What a visitor claims in front of the proxy's own entry does not make them someone else.
        var answers = await Task.WhenAll(
            Enumerable.Range(0, 12).Select(claim => AskAsync("/api/v1/indices", $"198.51.100.{claim}, 192.0.2.2"))
        );
        Assert.Contains(answers, answer => answer.StatusCode == HttpStatusCode.TooManyRequests);
        using var stream = await AskAsync("/api/v1/indices/EW/live/stream", "192.0.2.3");
        Assert.Equal(
            (HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable),
            (stream.StatusCode, (await AskAsync("/api/v1/indices/EW/live/stream", "192.0.2.4")).StatusCode)
        );

        using var staff = await portal.StaffAsync(Roles.Operator);
        Assert.Equal(HttpStatusCode.Unauthorized, (await portal.Http.GetAsync("/api/v1/ops/metrics")).StatusCode);
        Assert.Contains(
            "indexportal_job_duration_seconds_count{",
            await staff.GetStringAsync("/api/v1/ops/metrics"),
            StringComparison.Ordinal
        );
        var logged = portal
            .Output.Split('\n')
            .Where(line => line.StartsWith('{'))
            .Select(line => JsonDocument.Parse(line).RootElement.GetProperty("State"));
        Assert.Contains(logged, state => state.TryGetProperty("Kind", out var kind) && kind.GetString() == "CloseDays");

        Assert.True(
            OperatingSystem.IsWindows()
                || File.GetUnixFileMode(scratch["home/indexportal.db"])
                    == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
        );
        Assert.Equal(
            0,
            (await Cli.RunAsync("backup", "--home", scratch["home"], "--out", scratch["backup.zip"])).Status
        );
        Assert.Equal(0, (await Cli.RunAsync("restore", scratch["backup.zip"], "--home", scratch["again"])).Status);
        Assert.Contains(
            "All 3 levels",
            (await Cli.RunAsync("replay", "--home", scratch["again"])).Out,
            StringComparison.Ordinal
        );
        Assert.Equal(File.ReadAllText(scratch["home/settings.json"]), File.ReadAllText(scratch["again/settings.json"]));

        await AskAsync("/indices/NOPE?hush", "192.0.2.5");
        Assert.Equal(0, await portal.StopAsync());
        AssertTelemetryArrived(collector);
    }

    /// <summary>The "server" is a port of this test's own, which hangs up.</summary>
    [Theory]
    [InlineData("true", "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=false")]
    [InlineData("false", "The SQL Server database portal on 127.0.0.1")]
    public async Task SQL_Servers_client_gets_as_far_as_connecting_once_it_has_cultures(
        string isInvariant,
        string message
    )
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        _ = server.AcceptSocketAsync().ContinueWith(accepted => accepted.Result.Dispose(), TaskScheduler.Default);
        using var portal = new Portal(
            scratch["home"],
            [],
            new()
            {
                ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = isInvariant,
                ["IndexPortal__Database__Provider"] = "SqlServer",
                ["IndexPortal__Database__ConnectionString"] =
                    $"Server=127.0.0.1,{((IPEndPoint)server.LocalEndpoint).Port};Database=portal;User Id=sa;Password=secret;Connect Timeout=1;ConnectRetryCount=0",
            }
        );

        Assert.Equal(1, await portal.ExitAsync());
        Assert.Contains(message, portal.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", portal.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{ "IndexPortal": { "Database": { "Provider": "Oracle" } } }""", "Database:Provider")]
    [InlineData(
        """{ "IndexPortal": { "Database": { "Provider": "PostgreSql", "ConnectionString": "Password=secret;Hots=x" } } }""",
        "needs a ConnectionString"
    )]
    [InlineData(
        """{ "IndexPortal": { "Database": { "Provider": "SqlServer", "ConnectionString": "Password=secret" } } }""",
        "needs a ConnectionString"
    )]
    [InlineData(
        """{ "IndexPortal": { "Database": { "ConnectionString": "Host=x;Password=secret" } } }""",
        "needs the Provider"
    )]
    [InlineData("""{ "Site": { "Proxies": ["10"] } }""", "Site:Proxies")]
    [InlineData("""{ "Site": { "HttpsOnly": true, "HttpsOnly": false } }""", "duplicate")]
    [InlineData("""{ "Feeds": { "vendor": { "Folder": "drop" } } }""", "'Feeds' at its top")]
    [InlineData("""{ "Site": { "HttpOnly": true } }""", "Did you mean 'HttpsOnly'")]
    [InlineData("""{ "Site": { "MostStreams": "secret" } }""", "MostStreams is not of the right kind")]
    [InlineData("{\n  \"Site\": }", "line 2")]
    [InlineData("""{ "Site": { "HttpsOnly": true } }""", "Site:Proxies")]
    [InlineData("{}", "needs a database that others can share", "web")]
    public async Task A_setting_that_makes_no_sense_stops_the_start_and_shows_no_secret(
        string settings,
        string cause,
        string role = "both"
    )
    {
        scratch.Write("home/settings.json", settings);

        var call = await Cli.RunAsync(
                "serve",
                "--home",
                scratch["home"],
                "--role",
                role,
                "--urls",
                "http://127.0.0.1:0"
            )
            .WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(1, call.Status);
        Assert.Contains(cause, call.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", call.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(scratch["home/indexportal.db"]));
    }

    /// <summary>No protocol was set, and the collector speaks only HTTP.</summary>
    private static void AssertTelemetryArrived(MockCollector collector)
    {
        var traces = collector.Received("/v1/traces");
        Assert.Matches("(?s)service.name.{4}indices-paris", traces);
        Assert.Contains("GET /api/v1/indices/{series}/live/stream", traces, StringComparison.Ordinal);
        Assert.Matches("(?s)http.route.{4}/health/ready", traces);
        Assert.Contains("http.response.status_code", traces, StringComparison.Ordinal);

        // The page for an unknown series keeps its own route, and loses its query.
        Assert.Contains("GET /indices/{", traces, StringComparison.Ordinal);
        Assert.DoesNotContain("hush", traces, StringComparison.Ordinal);
        Assert.Contains("indexportal.job.duration", collector.Received("/v1/metrics"), StringComparison.Ordinal);
        Assert.Contains("CloseDays", collector.Received("/v1/logs"), StringComparison.Ordinal);
    }
}
