using System.Net.Http.Json;
using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using IndexPortal.Operations.Access;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Staff;

public sealed partial class ReviewJourneyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task A_review_goes_from_cut_off_to_implementation_with_an_exception_that_the_supervisor_approves()
    {
        // Launched a moment ago, the index has its first review still ahead, on whatever day this runs.
        var start = EuronextCalendar.Instance.Previous(DateOnly.FromDateTime(DateTime.UtcNow));
        using var portal = await new Portal(
            scratch.Folder,
            ["--rulebook", "world-select-75", "--from", start.Iso()]
        ).ReadyAsync();
        await using var clerk = await Tab.SignInAsync(portal, "operator");
        await using var boss = await Tab.SignInAsync(portal, "supervisor");
        await boss.SeeAsync("Decide on an exception");
        await boss.InspectAsync("ops-today");

        await ResolveTheDemosScenesAsync(clerk, boss);
        await clerk.FollowAsync("Reviews");
        await clerk.SeeAsync("annual review");
        await clerk.InspectAsync("ops-reviews");
        await clerk.FollowAsync("annual review");
        await clerk.SeeAsync("Stage:");
        var reviewUrl = clerk.Page.Url;
        if (await clerk.Page.GetByText("It is computed after the close of").CountAsync() > 0)
        {
            await clerk.PressAsync("Move the clock");
        }

        using var releaser = await portal.StaffAsync(Roles.Supervisor);
        await ReachAsync("Computed", portal, clerk, releaser);
        await clerk.SeeAsync("Decarbonisation");
        await clerk.InspectAsync("ops-review");
        var joiner = clerk.Page.GetByRole(AriaRole.Region, new() { Name = "Additions" }).GetByRole(AriaRole.Link).First;
        var name = await joiner.InnerTextAsync();
        var id = (await joiner.GetAttributeAsync("href")).Split('=')[1];
        await RequestExclusionAsync(clerk, id);

        await boss.Page.GotoAsync(clerk.Page.Url);
        await boss.SeeAsync($"{name} ({id})");
        await boss.InspectAsync("ops-exception");
        await boss.FillAsync("Comment", "Confirmed with the provider.");
        await boss.PressAsync("Approve");
        await boss.SeeAsync("Approved by supervisor");

        await clerk.Page.GotoAsync(reviewUrl);
        await clerk.SeeAsync("Stage: Computed");
        await clerk.FillAsync("Company name or id", id);
        await clerk.SeeAsync("Excluded by exception 2: Fraud alleged.");
        await clerk.PressAsync("Sign off");
        await clerk.SeeAsync("Stage: Signed off");
        foreach (var stage in new[] { "Selection announced", "Composition announced", "Implemented" })
        {
            await clerk.PressAsync("Move the clock");
            await ReachAsync(stage, portal, clerk, releaser);
        }

        await clerk.SeeAsync("Reconciliation");
        Assert.DoesNotContain("None found", await clerk.Page.InnerTextAsync("main"), StringComparison.Ordinal);
        var live = (await portal.GetJsonAsync("/api/v1/indices/EVEWP/composition"))
            .EnumerateArray()
            .Select(held => held.GetProperty("id").GetString())
            .ToList();
        Assert.DoesNotContain(id, live);
        Assert.InRange(live.Count, 72, 76);

        await clerk.FollowAsync("Explain");
        await clerk.SeeAsync("bit for bit");
        await clerk.InspectAsync("ops-explain");
        await clerk.FollowAsync("Audit");
        await clerk.FillAsync("Person, action, subject or reason", "provider.");
        await clerk.PressAsync("Search");
        await clerk.SeeAsync("exception.approved");
        await clerk.PressAsync("Check the chain");
        await clerk.SeeAsync("are intact");
        await clerk.InspectAsync("ops-audit");
        Assert.Equal(0, (await Cli.RunAsync("replay", "--home", scratch.Folder)).Status);
    }

    /// <summary>
    /// Waits for the review's page to show a stage. The days on the way depend on when this runs, and the gate may hold
    /// one, as it does if the dividend that was typed is large enough. The supervisor then releases it.
    /// </summary>
    private static Task ReachAsync(string stage, Portal portal, Tab clerk, HttpClient supervisor) =>
        portal.UntilAsync(
            async () =>
            {
                var row = (await supervisor.ReadAsync("evening"))[0];
                if (row.Text("state") == "held")
                {
                    await clerk.SeeAsync("has stopped at its close");
                    var close = new { id = row.At("record.id"), fingerprint = row.At("record.fingerprint") };
                    var decision = new { closes = new[] { close }, comment = "Checked." };

                    // It is refused if the simulation has delivered more meanwhile, and is then tried again.
                    using var answer = await supervisor.PostAsJsonAsync("/api/v1/ops/evening/release", decision);
                }

                return await clerk.Page.GetByText($"Stage: {stage}").CountAsync() > 0;
            },
            $"the stage '{stage}'"
        );

    private static async Task ResolveTheDemosScenesAsync(Tab clerk, Tab boss)
    {
        await boss.FollowAsync("Decide on an exception");
        await boss.FillAsync("Comment", "Wait for the corrected figures.");
        await boss.PressAsync("Reject");
        await boss.SeeAsync("Rejected by supervisor");

        await clerk.FollowAsync("Resolve 1 finding");
        await clerk.SeeAsync("Implausible amount");
        await clerk.InspectAsync("ops-findings");
        var wrong = decimal.Parse(Dividend().Match(await clerk.Page.InnerTextAsync("main")).Groups[1].Value, null);
        await clerk.FillAsync("Reason", "Checked against the company's notice.");
        await clerk.FillAsync("The right amount", $"{wrong / 10}");
        await clerk.Page.GetByRole(AriaRole.Button, new() { Name = "Use this value", Exact = true }).ClickAsync();
        await clerk.SeeAsync("No finding is open");
    }

    private static async Task RequestExclusionAsync(Tab clerk, string id)
    {
        await clerk.FollowAsync("Request an exception");
        await clerk.FillAsync("Security id", id);
        await clerk.PressAsync("Send to the supervisor");
        await clerk.SeeAsync("Give the section of the rule book.");
        await clerk.FillAsync("Section of the rule book", "5.3");
        await clerk.FillAsync("Reason", "Fraud alleged.");
        await clerk.InspectAsync("ops-exception-new");
        await clerk.PressAsync("Send to the supervisor");
        await clerk.SeeAsync("Its effect");
        Assert.Equal(0, await clerk.Page.GetByRole(AriaRole.Button, new() { Name = "Approve" }).CountAsync());
    }

    [GeneratedRegex(@"dividend of ([0-9.]+)")]
    private static partial Regex Dividend();
}
