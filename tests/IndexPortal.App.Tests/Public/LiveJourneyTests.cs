using System.Globalization;
using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json;
using IndexPortal.App.Tests.Staff;
using IndexPortal.App.Tests.Support;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Access;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Public;

public sealed class LiveJourneyTests : IDisposable
{
    private const string Api = "/api/v1/indices/LC100";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task Levels_and_statuses_reach_open_pages_and_streams_without_a_reload()
    {
        var start = EuronextCalendar.Instance.Previous(DateOnly.FromDateTime(DateTime.UtcNow));
        using var portal = await new Portal(
            scratch.Folder,
            ["--rulebook", "low-carbon-100", "--from", start.Iso()],
            new() { ["Site__StreamsPerAddress"] = "2" }
        ).ReadyAsync();
        await using var clerk = await Tab.SignInAsync(portal, "operator");
        await using var visitor = await Tab.OpenAsync(portal);
        var home = await visitor.Page.Context.NewPageAsync();
        await home.GotoAsync("/");
        await visitor.Page.GotoAsync("/indices/LC100");
        await visitor.Page.EvaluateAsync("() => window.loadedOnce = true");

        // One client never reads, and holds up nobody.
        using var idle = await portal.Http.GetAsync($"{Api}/live/stream", HttpCompletionOption.ResponseHeadersRead);
        await using var events = SseParser
            .Create(await portal.Http.GetStreamAsync($"{Api}/live/stream"))
            .EnumerateAsync()
            .GetAsyncEnumerator();
        Assert.Equal(
            HttpStatusCode.TooManyRequests,
            (await portal.Http.GetAsync($"{Api}/live/stream", HttpCompletionOption.ResponseHeadersRead)).StatusCode
        );

        await clerk.FollowAsync("Live");
        await clerk.PressAsync("Open the market");
        var level = visitor.Page.Locator(".day .latest");
        var status = visitor.Page.Locator(".day .tag");
        await Assertions.Expect(status).ToHaveTextAsync("Open", new() { Timeout = 90_000 });
        await Assertions.Expect(level).Not.ToHaveTextAsync(await level.InnerTextAsync());
        await Assertions.Expect(home.Locator(".series .tag").First).ToHaveTextAsync("Open");

        await clerk.Page.GetByLabel("What to do").SelectOptionAsync(new SelectOptionValue { Label = "Suspend" });
        await clerk.Page.GetByRole(AriaRole.Combobox, new() { Name = "Index" }).SelectOptionAsync("low-carbon-100");
        await clerk.FillAsync("Reason, for the public", "The exchange has halted trading.");
        await clerk.PressAsync("Apply");
        await Assertions.Expect(status).ToHaveTextAsync("Suspended");
        await Assertions.Expect(home.Locator(".series .tag").First).ToHaveTextAsync("Suspended");

        var latest = await portal.GetJsonAsync($"{Api}/live");
        var ticks = await portal.GetJsonAsync($"{Api}/intraday");
        var shown = latest.GetProperty("level").GetDouble().ToString("N2", CultureInfo.InvariantCulture);
        Assert.Equal(
            ("suspended", "simulated"),
            (latest.GetProperty("status").GetString(), latest.GetProperty("basis").GetString())
        );
        Assert.Equal(
            ticks[ticks.GetArrayLength() - 1].GetProperty("time").GetString(),
            latest.GetProperty("time").GetString()
        );
        Assert.Equal(
            (shown, shown),
            (await level.InnerTextAsync(), await home.Locator(".series td b").First.InnerTextAsync())
        );
        Assert.Contains(
            "The exchange has halted trading.",
            await portal.Http.GetStringAsync("/api/v1/announcements"),
            StringComparison.Ordinal
        );
        Assert.True(await visitor.Page.EvaluateAsync<bool>("() => window.loadedOnce"));

        var heard = new List<string>();
        while (heard is not [.., "open", "suspended"] && heard.Count < 20 && await events.MoveNextAsync())
        {
            heard.Add(JsonDocument.Parse(events.Current.Data).RootElement.GetProperty("status").GetString());
        }

        Assert.Equal(["open", "suspended"], heard[^2..]);
        await CorrectHighAndLowAsync(portal, clerk);
        await clerk.InspectAsync("ops-live");
        await visitor.InspectAsync("factsheet-live");
        await visitor.Page.GotoAsync("/");
        await visitor.InspectAsync("home-live");
    }

    /// <summary>Neither the page's correction nor the API's is published before the supervisor approves it.</summary>
    private static async Task CorrectHighAndLowAsync(Portal portal, Tab clerk)
    {
        await clerk.Page.GetByText("Change a day's high and low").ClickAsync();
        await clerk.Page.GetByRole(AriaRole.Combobox, new() { Name = "Series" }).SelectOptionAsync("LC100");

        // Opening the demo's market may have moved the clock to the next day, after the form took its date.
        var latest = await portal.GetJsonAsync($"{Api}/live");
        var date = DateOnly.FromDateTime(latest.GetProperty("time").GetDateTimeOffset().UtcDateTime).Iso();
        await clerk.FillAsync("Date", date);
        await clerk.FillAsync("High", "99999");
        await clerk.FillAsync("Low", "1");
        await clerk.FillAsync("Why, for the public", "A trade was cancelled.");
        await clerk.PressAsync("Use these figures");
        await clerk.SeeAsync("The change waits for the supervisor's approval");

        using var script = await portal.StaffAsync(Roles.Operator);
        using var supervisor = await portal.StaffAsync(Roles.Supervisor);
        var answer = await script.CallAsync(
            "series/LC100/range",
            new
            {
                date,
                high = 88888,
                low = 1,
                reason = "So.",
            }
        );
        Assert.True(answer.At("waits_for_approval").GetBoolean());
        Assert.NotEqual(88888, await HighAsync());
        Assert.NotEqual(99999, await HighAsync());

        await supervisor.CallAsync("changes/1/approve", new { comment = "Seen on the exchange's list." });
        await supervisor.CallAsync("changes/2/reject", new { comment = "Asked twice." });
        await portal.UntilAsync(async () => await HighAsync() == 99999, "the corrected high");

        async Task<double> HighAsync() => (await portal.GetJsonAsync($"{Api}/live")).GetProperty("high").GetDouble();
    }
}
