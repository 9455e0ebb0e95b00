using System.Net;
using System.Net.Http.Json;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Access;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.App.Tests.Staff;

/// <summary>The studio through the staff API. It is one story, so that the program starts only once.</summary>
public sealed class StudioApiTests : IAsyncLifetime
{
    private const string Draft = "proposals/1";
    private const string FirstDay = "2024-01-02";

    private EveningHome home;
    private HttpClient clerk;
    private HttpClient boss;

    public async Task InitializeAsync()
    {
        home = await EveningHome.StartAsync();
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
    public async Task A_program_takes_a_draft_through_its_history_and_variants_to_approval()
    {
        var points = await boss.ReadAsync("starting-points");
        Assert.Equal("first", points[0].Text("id"));
        var launch = new
        {
            kind = "launch",
            source = "first",
            index = "third",
            name = "Third",
            code = "THIRD",
        };
        await boss.RefusedAsync("proposals", launch, HttpStatusCode.Forbidden);
        var yaml = (await clerk.CallAsync("proposals", launch)).Text("yaml");

        await TryStepsAsync(yaml);
        await BreakAndRestoreAsync(yaml);
        await CompareAndAdoptAsync(yaml);
        await ConsultAsync();
        await DecideAsync();
    }

    private async Task TryStepsAsync(string yaml)
    {
        const string Route = $"{Draft}/try-step";
        var list = StepList.In(yaml)[0];
        var step = list.Steps.Count + 1;

        // Three of the six companies are French, and all close at 100.
        var effect = (await boss.CallAsync(Route, new { step, yaml = WithScreen("country, is: FR") })).At("effect");
        Assert.Equal((6, 3), (effect.At("reaching").GetInt32(), effect.At("affected.companies").GetInt32()));
        var bar = effect.At("distribution.bars")[0];
        Assert.Equal(("DE", 3), (bar.Text("label"), bar.At("affected").GetInt32()));

        var byPrice = await boss.CallAsync(Route, new { step, yaml = WithScreen("price, at_least: 45") });
        Assert.Equal("€100", byPrice.Text("effect.distribution.range.lowest"));
        Assert.Equal("€45", byPrice.Text("effect.distribution.mark.label"));
        var unfinished = await boss.CallAsync(Route, new { step, yaml = WithScreen("price") });
        Assert.Contains("needs exactly one of", unfinished.Text("mistake"));

        Assert.Equal("2024-01-04", (await boss.CallAsync(Route, new { step = 1, part = "weighting" })).Text("date"));
        await boss.RefusedAsync(Route, new { step }, HttpStatusCode.NotFound);
        await boss.RefusedAsync(Route, new { }, HttpStatusCode.BadRequest);
        await boss.RefusedAsync(Route, new { step, yaml = "an idea" });

        string WithScreen(string test)
        {
            var screen = new DraftText($"{{step: screen, section: S, field: {test}}}").Root;
            return list.Insert(list.Steps.Count, StepEntry.Of(screen));
        }
    }

    private async Task BreakAndRestoreAsync(string yaml)
    {
        var broken = "colour: red\n" + yaml;
        var check = await boss.CallAsync($"{Draft}/check", new { yaml = broken });
        Assert.Equal((false, 1), (check.At("reads").GetBoolean(), check.At("mistakes")[0].At("line").GetInt32()));
        Assert.Equal(6, (await boss.CallAsync($"{Draft}/check", new { })).At("preview.weights").GetArrayLength());

        var noText = await clerk.RefusedAsync($"{Draft}/save", new { revision = 1 }, HttpStatusCode.BadRequest);
        Assert.Equal("The body needs 'yaml'.", noText);
        await boss.RefusedAsync($"{Draft}/save", new { revision = 1, yaml = broken }, HttpStatusCode.Forbidden);
        var saved = await clerk.CallAsync($"{Draft}/save", new { revision = 1, yaml = broken });
        Assert.Contains("Someone has saved", await clerk.RefusedAsync($"{Draft}/save", new { revision = 1, yaml }));

        var added = (await boss.ReadAsync($"{Draft}/history/2/changes")).At("lines")[0];
        Assert.Equal(("added", "colour: red"), (added.Text("change"), added.Text("text")));
        await clerk.CallAsync($"{Draft}/restore-last-that-reads", new { revision = saved.At("revision") });
        var aside = await clerk.CallAsync($"{Draft}/keep-aside", new { yaml = "an idea" });
        Assert.Equal((4, 3), (aside.At("number").GetInt32(), await NumberAsync($"{Draft}/history", "current")));
        Assert.Equal(yaml, (await boss.ReadAsync($"{Draft}/history/3")).Text("yaml"));
        await clerk.RefusedAsync($"{Draft}/history/9/restore", new { revision = 3 }, HttpStatusCode.NotFound);
    }

    private async Task CompareAndAdoptAsync(string yaml)
    {
        await clerk.CallAsync($"{Draft}/variants", new { name = "=Half" });
        var half = yaml.Replace("base_value: 1000", "base_value: 500", StringComparison.Ordinal);
        await clerk.CallAsync($"{Draft}/variants/1/save", new { variant_revision = 1, yaml = half });
        Assert.Equal(HttpStatusCode.NotFound, (await boss.GetAsync($"/api/v1/ops/{Draft}/comparison.csv")).StatusCode);

        await clerk.CallAsync($"{Draft}/compare", new { from = FirstDay });
        var state = await boss.AwaitAsync(home.Portal, $"{Draft}/comparison", now => now.Text("status") != "queued");
        Assert.Equal(6, state.At("result.lines")[1].At("figures.stocks").GetInt32());
        var csv = await boss.GetStringAsync($"/api/v1/ops/{Draft}/comparison.csv");
        Assert.Contains("'=Half,variant,price return in EUR,2024-01-02,2024-01-04,2024-01-04,1,0.00,,0.00,", csv);
        Assert.Equal("PK"u8.ToArray(), (await boss.GetByteArrayAsync($"/api/v1/ops/{Draft}/comparison.xlsx"))[..2]);
        Assert.Contains("No comparison", await clerk.RefusedAsync($"{Draft}/cancel-comparison", new { }));

        await clerk.CallAsync($"{Draft}/variants/1/adopt", new { revision = 3, variant_revision = 2 });
        await clerk.CallAsync($"{Draft}/variants/1/remove", new { });
        Assert.Equal(0, (await boss.ReadAsync($"{Draft}/variants")).GetArrayLength());
    }

    private async Task ConsultAsync()
    {
        var untested = await clerk.RefusedAsync($"{Draft}/consult", Opening(revision: 4));
        Assert.Contains("Back-test the draft", untested);
        await clerk.CallAsync($"{Draft}/back-test", new { revision = 4, from = FirstDay });
        var tested = await boss.AwaitAsync(home.Portal, Draft, now => now.Text("proposal.test") != "queued");
        Assert.Equal(500, tested.At("impact.draft.levels")[0].At("value").GetDouble());
        Assert.Contains("already ended", await clerk.RefusedAsync($"{Draft}/cancel-back-test", new { }));

        await clerk.RefusedAsync($"{Draft}/consult", new { revision = 5, rationale = "R" }, HttpStatusCode.BadRequest);
        await clerk.CallAsync($"{Draft}/consult", Opening(revision: 5));
        await clerk.CallAsync($"{Draft}/comments", new { from = "A fund", text = "Fine." });

        static object Opening(int revision) =>
            new
            {
                revision,
                days = 0,
                rationale = "A third index.",
            };
    }

    private async Task DecideAsync()
    {
        var effective = DateOnly.FromDateTime(DateTime.UtcNow).AddMonths(1);
        await clerk.CallAsync($"{Draft}/submit", new { summary = "Nobody objected.", effective });

        var decision = new { revision = await NumberAsync(Draft, "proposal.revision"), comment = "Sound." };
        await clerk.RefusedAsync($"{Draft}/approve", decision, HttpStatusCode.Forbidden);
        await PromoteAuthorAsync();
        Assert.Contains("You have worked on", await clerk.RefusedAsync($"{Draft}/approve", decision));
        Assert.Contains("You have worked on", await clerk.RefusedAsync($"{Draft}/reject", decision));
        await boss.CallAsync($"{Draft}/approve", decision);
        Assert.Equal("approved", (await clerk.ReadAsync("proposals")).At("items")[0].Text("stage"));

        await boss.CallAsync($"{Draft}/withdraw", new { reason = "Later." });
        Assert.Equal(2, (await clerk.CallAsync($"{Draft}/redraft", new { })).At("id").GetInt32());
    }

    /// <summary>Makes the clerk a supervisor too, and waits until the portal knows.</summary>
    private async Task PromoteAuthorAsync()
    {
        var author = (await boss.ReadAsync(Draft)).At("proposal.authors")[0].GetString();
        await home.Portal.AsAsync(Roles.Administrator, (services, administrator) =>
            services.GetRequiredService<Users>().Change(administrator, author, Roles.Operator | Roles.Supervisor, null)
        );
        await home.Portal.UntilAsync(
            async () =>
                (await clerk.PostAsJsonAsync($"/api/v1/ops/{Draft}/approve", new { })).StatusCode
                != HttpStatusCode.Forbidden,
            "the new role"
        );
    }

    private async Task<int> NumberAsync(string route, string path) => (await boss.ReadAsync(route)).At(path).GetInt32();
}
