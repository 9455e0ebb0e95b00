using System.Net;
using System.Text.Json;
using IndexPortal.Operations.Access;
using static IndexPortal.App.Tests.Staff.EveningHome;

namespace IndexPortal.App.Tests.Staff;

public sealed class EveningApiTests : IAsyncLifetime
{
    private EveningHome home;
    private HttpClient clerk;
    private HttpClient boss;

    public async Task InitializeAsync()
    {
        home = await StartAsync();
        clerk = await home.Portal.StaffAsync(Roles.Operator);
        boss = await home.Portal.StaffAsync(Roles.Supervisor);
    }

    public Task DisposeAsync()
    {
        clerk?.Dispose();
        boss?.Dispose();
        home?.Dispose();
        return Task.CompletedTask;
    }

    [Fact]
    public async Task Only_the_closes_that_are_named_as_they_were_read_are_released_or_sent_back()
    {
        await clerk.DeliverAsync("prices.csv", Closes(All, 110));
        var board = await BoardAsync("held");
        var verdict = board[0].At("record.verdict");
        Assert.Equal("index_move", verdict.At("causes")[0].Text("test"));
        Assert.Equal(1100, verdict.At("levels")[0].At("level").GetDouble(), 1e-9);

        var id = board[0].At("record.id").GetInt32();
        var otherResult = new { closes = new[] { new { id, fingerprint = "another" } }, comment = "Fine." };
        var unnamed = new { closes = new[] { new { id } }, comment = "Fine." };
        Assert.Contains("as it is now", await boss.RefusedAsync("evening/release", otherResult));
        Assert.Contains("fingerprint", await boss.RefusedAsync("evening/release", unnamed, HttpStatusCode.BadRequest));

        await boss.CallAsync("evening/send-back", Decision(board[1]));
        await boss.CallAsync("evening/release", Decision(board[0]));
        await home.PublishedAsync("ONE", "2024-01-05,1100.00,live");
        Assert.Equal("2024-01-04,500.00,back-tested", await home.LastLevelAsync("TWO"));
        Assert.Equal("released", (await clerk.ReadAsync("evening/first/2024-01-05"))[0].Text("status"));
        Assert.Equal("sent_back", (await clerk.ReadAsync("evening/second/2024-01-05"))[0].Text("status"));
    }

    [Fact]
    public async Task A_delivery_shows_what_it_changed_and_a_value_or_all_of_it_can_be_withdrawn()
    {
        await clerk.DeliverAsync("prices-paris.csv", Closes(Paris, 102));
        var wrong = (await clerk.DeliverAsync("prices-paris.csv", Closes(Paris, 108))).At("id").GetInt32();
        var change = (await clerk.ReadAsync($"deliveries/{wrong}/changes?subject=B")).At("changes")[0].At("change");
        Assert.Equal("102", change.Text("was"));
        Assert.Equal("108", change.Text("is"));

        var route = $"deliveries/{wrong}/withdraw-value";
        var withoutKey = new { reason = "A slip." };
        Assert.Contains("'key'", await clerk.RefusedAsync(route, withoutKey, HttpStatusCode.BadRequest));
        await clerk.CallAsync(route, new { key = change.At("key"), reason = "A slip." });
        var changes = (await clerk.ReadAsync($"deliveries/{wrong}/changes")).At("changes").EnumerateArray();
        Assert.Equal([false, true, false], changes.Select(row => row.At("is_withdrawn").GetBoolean()));

        // Half of the index is back at 102, and the other half closes at 101.
        await clerk.CallAsync($"deliveries/{wrong}/withdraw", new { reason = "Another day's file." });
        await clerk.DeliverAsync("prices-frankfurt.csv", Closes(Frankfurt, 101));
        var verdicts = await clerk.AwaitAsync(home.Portal, "evening/first/2024-01-05", all =>
            all.GetArrayLength() > 0 && all[0].Text("verdict.outcome") != "waiting"
        );
        Assert.Equal(1015, verdicts[0].At("verdict.levels")[0].At("level").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task An_acceptance_is_reported_to_the_supervisor_who_can_withdraw_it()
    {
        await clerk.DeliverAsync("prices.csv", Closes("BCDEF", 101) + "2024-01-05,A,1000\n");
        await BoardAsync("waits_for_findings");
        var finding = (await clerk.ReadAsync("findings")).At("items")[0].At("id").GetInt32();
        await clerk.CallAsync($"findings/{finding}/accept", new { reason = "The vendor says so." });
        await BoardAsync("held");

        await boss.CallAsync($"findings/{finding}/withdraw-acceptance", new { reason = "It is ten times too high." });
        await BoardAsync("waits_for_findings");
        var report = (await boss.ReadAsync("discretion")).At("items").EnumerateArray().ToList();
        var actions = report.Select(entry => entry.Text("action"));
        Assert.Equal(["finding.accepted", "finding.acceptance_withdrawn"], actions);

        await boss.CallAsync("discretion/note", new { through = report[0].At("number"), comment = "Read." });
        Assert.Equal(1, (await boss.ReadAsync("discretion")).At("total").GetInt32());
    }

    [Fact]
    public async Task A_delivery_that_renames_succeeds_and_says_that_published_days_wait_for_approval()
    {
        var renaming = await clerk.DeliverAsync("securities.csv", "id,name,currency\nA,Aurora,EUR\n");
        var plain = await clerk.DeliverAsync("prices-paris.csv", Closes(Paris, 101));

        Assert.Equal(2, renaming.At("version").GetInt32());
        Assert.True(renaming.At("waits_for_approval").GetBoolean());
        Assert.Contains("A from 'Company A' to 'Aurora'", renaming.Text("waits_for"));
        Assert.False(plain.At("waits_for_approval").GetBoolean());
        Assert.DoesNotContain("Aurora", await CompositionAsync());

        var change = (await boss.ReadAsync("changes")).At("items")[0].At("id").GetInt32();
        await boss.CallAsync($"changes/{change}/approve", new { comment = "The old name was a mistake." });
        Assert.Contains("Aurora", await CompositionAsync());
        Assert.Contains("already", await boss.RefusedAsync($"changes/{change}/reject", new { comment = "No." }));

        Task<string> CompositionAsync() => home.Portal.Http.GetStringAsync("/api/v1/indices/ONE/composition");
    }

    private static object Decision(JsonElement row) =>
        new
        {
            closes = new[] { new { id = row.At("record.id"), fingerprint = row.At("record.fingerprint") } },
            comment = "Checked with the exchanges.",
        };

    /// <summary>The board, once both indices are in that state.</summary>
    private Task<JsonElement> BoardAsync(string state) =>
        boss.AwaitAsync(home.Portal, "evening", board =>
            board.EnumerateArray().Count(row => row.Text("state") == state) == 2
        );
}
