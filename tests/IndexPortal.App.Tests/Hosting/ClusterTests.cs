using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Storage;
using Npgsql;

namespace IndexPortal.App.Tests.Hosting;

/// <summary>Two web and two worker processes on one PostgreSQL server.</summary>
public sealed class ClusterTests : IDisposable
{
    private const int PoolSize = 5;

    private readonly Scratch scratch = new();
    private readonly PostgreSqlServer server = new();
    private readonly Dictionary<string, Portal> nodes = [];

    private string Connection => server.ConnectionTo("portal");

    public void Dispose()
    {
        nodes.Values.ToList().ForEach(node => node.Dispose());
        server.Dispose();
        scratch.Dispose();
    }

    [PostgreSqlFact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task A_worker_killed_in_a_review_and_a_database_crash_in_a_close_change_no_level_and_double_no_announcement()
    {
        var (data, ruleBook) = Markets.Monthly(scratch, years: 3);
        var (web, otherWeb) = (Start("web-1", "--role", "web"), Start("web-2", "--role", "web"));
        await web.ListeningAsync();

        // Each trap holds a worker inside the transaction that stores such a run.
        using var trap = Open();
        Ask(
            trap,
            """
            CREATE FUNCTION trap() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
              IF NEW."Kind" = 'Select' AND NEW."From" >= '2022-06-01' THEN PERFORM pg_advisory_xact_lock_shared(1); END IF;
              IF NEW."Kind" = 'Close' AND NEW."From" >= '2023-06-01' THEN PERFORM pg_advisory_xact_lock_shared(2); END IF;
              RETURN NEW;
            END $$;
            CREATE TRIGGER trap AFTER INSERT ON "Runs" FOR EACH ROW EXECUTE FUNCTION trap();
            SELECT pg_advisory_lock(1), pg_advisory_lock(2);
            """
        );
        string[] work = ["--role", "worker", "--data", data, "--rulebook", ruleBook];
        await Task.WhenAll(Start("worker-1", work).ListeningAsync(), Start("worker-2", work).ListeningAsync());
        var password = "";
        await web.UntilAsync(
            () =>
                Task.FromResult(
                    (password = string.Concat(nodes.Values.Select(node => node.PasswordOf("administrator")))).Length > 0
                ),
            "the first user"
        );

        nodes.Remove(await TrappedAsync(web, trap, 1), out var killed);
        killed.Dispose();
        Ask(trap, "SELECT pg_advisory_unlock(1)");
        var survivor = nodes[await TrappedAsync(web, trap, 2)];

        server.Crash();
        Assert.Equal(
            "the database cannot be used",
            await (await web.Http.GetAsync("/health/ready")).Content.ReadAsStringAsync()
        );
        server.Start();
        await Task.WhenAll(web.ReadyAsync(), otherWeb.ReadyAsync(), survivor.ReadyAsync());

        await Cli.RunAsync("run", "--rulebook", ruleBook, "--data", data, "--out", scratch["out"]);
        var expected = Cli.Rows(scratch["out/levels.csv"])
            .ConvertAll(row => double.Parse(row["level_exact"], CultureInfo.InvariantCulture));
        using var after = Open();
        Assert.Equal(expected, (double[])Ask(after, """SELECT array_agg("Exact" ORDER BY "Date") FROM "Levels" """));

        // The launch is on 3 January 2022, before that month's cut-off, so there are 36 reviews.
        Assert.Equal(
            "36 36 36 1",
            Ask(
                after,
                """SELECT concat_ws(' ', count(*), count(DISTINCT "ReviewId"), max("Number"), (SELECT count(*) FROM "Deliveries")) FROM "Announcements" """
            )
        );
        await web.UntilAsync(
            async () => (await otherWeb.GetJsonAsync("/api/v1/indices/EW/levels")).GetArrayLength() == expected.Count,
            "the last level"
        );
        scratch.Write(
            "web-2/settings.json",
            $$"""{ "IndexPortal": { "Database": { "Provider": "PostgreSql", "ConnectionString": "{{Connection}}" } } }"""
        );
        Assert.Equal(
            (0, 0),
            (
                (await Cli.RunAsync("replay", "--home", otherWeb.Home)).Status,
                (await Cli.RunAsync("audit", "--home", otherWeb.Home)).Status
            )
        );

        await AssertOneSignInServesBothAsync(
            web,
            otherWeb,
            password,
            File.ReadAllText(Path.Combine(data, "prices.csv"))
        );
        using var staff = await survivor.StaffAsync(
            Roles.Operator,
            new PortalSettings { Database = { Provider = DatabaseProvider.PostgreSql, ConnectionString = Connection } }
        );
        Assert.Contains(
            "indexportal_close_lateness_seconds{",
            await staff.GetStringAsync("/api/v1/ops/metrics"),
            StringComparison.Ordinal
        );
        Assert.Equal(HttpStatusCode.NotFound, (await survivor.Http.GetAsync("/api/v1/indices")).StatusCode);

        // The data and the queue of jobs share one pool, and no idle worker holds a connection to listen on.
        var ofEachNode = "SELECT count(*) FROM pg_stat_activity WHERE application_name <> '' GROUP BY application_name";
        Assert.InRange((long)Ask(after, $"{ofEachNode} ORDER BY 1 DESC LIMIT 1"), 1, PoolSize);
        Assert.Equal(0L, Ask(after, "SELECT count(*) FROM pg_stat_activity WHERE query LIKE 'LISTEN%'"));
        Assert.Equal(0, await survivor.StopAsync());
    }

    /// <summary>The form comes from one node and goes to the other, and neither has ever had the delivery's file.</summary>
    private static async Task AssertOneSignInServesBothAsync(Portal one, Portal other, string password, string prices)
    {
        using var browser = new HttpClient();
        var token = Regex
            .Match(
                await browser.GetStringAsync($"{one.Url}/ops/sign-in"),
                "__RequestVerificationToken\" value=\"([^\"]+)"
            )
            .Groups[1]
            .Value;
        using var form = new FormUrlEncodedContent(
            new Dictionary<string, string>
            {
                ["_handler"] = "sign-in",
                ["__RequestVerificationToken"] = token,
                ["Name"] = "administrator",
                ["Password"] = password,
            }
        );
        (await browser.PostAsync($"{other.Url}/ops/sign-in", form)).EnsureSuccessStatusCode();

        Assert.True(prices == await browser.GetStringAsync($"{one.Url}/ops/deliveries/1/files/0"));
    }

    private static object Ask(NpgsqlConnection connection, string sql)
    {
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    /// <summary>The name of the node that has walked into the trap.</summary>
    private static async Task<string> TrappedAsync(Portal witness, NpgsqlConnection trap, int number)
    {
        string name = null;
        var query =
            $"SELECT application_name FROM pg_locks JOIN pg_stat_activity USING (pid) WHERE locktype = 'advisory' AND objid = {number} AND NOT granted";
        await witness.UntilAsync(
            () => Task.FromResult((name = (string)Ask(trap, query)) is not null),
            $"a worker in trap {number}"
        );
        return name;
    }

    private NpgsqlConnection Open()
    {
        var connection = new NpgsqlConnection($"{Connection};Pooling=false");
        connection.Open();
        return connection;
    }

    private Portal Start(string name, params string[] arguments) =>
        nodes[name] = new Portal(
            scratch[name],
            arguments,
            new()
            {
                ["IndexPortal__Database__Provider"] = "PostgreSql",
                ["IndexPortal__Database__ConnectionString"] =
                    $"Password=unused;{Connection};Application Name={name};Maximum Pool Size={PoolSize}",
                ["IndexPortal__Database__TakeOverSeconds"] = "4",
            }
        );
}
