using IndexPortal.App.Tests.Support;
using IndexPortal.Operations.Access;
using Microsoft.Playwright;
using static IndexPortal.App.Tests.Staff.EveningHome;

namespace IndexPortal.App.Tests.Staff;

public sealed class EveningJourneyTests
{
    [BrowserFact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task A_late_file_is_awaited_and_a_large_move_goes_out_on_one_decision_for_both_indices()
    {
        using var home = await StartAsync(DeadlineJustPassed());
        using var vendor = await home.Portal.StaffAsync(Roles.Operator);
        await using var boss = await home.Portal.HireAsync(Roles.Supervisor);
        await boss.FollowAsync("Evening");

        await vendor.DeliverAsync("prices-paris.csv", Closes(Paris, 110));
        var arrivals = boss.Page.GetByRole(AriaRole.Region, new() { Name = "Arrivals for First" }).Locator("tbody tr");
        await Assertions.Expect(arrivals.Last).ToContainTextAsync("3 of 3");
        await Assertions.Expect(arrivals.First).ToContainTextAsync("Awaited");

        // Frankfurt's three stocks still stand at 100, beside three at 110: 300 of 630.
        await Assertions.Expect(arrivals.First).ToContainTextAsync("47.62%");
        await Assertions.Expect(arrivals.First).ToContainTextAsync("0 of 3");
        await boss.InspectAsync("ops-evening-waiting");
        await SeeTheDelayAsPublicAsync(home.Portal);

        await vendor.DeliverAsync("prices-frankfurt.csv", Closes(Frankfurt, 110));
        await boss.SeeAsync("The index moves by +10%. The limit is 7%.");
        await boss.SeeAsync("The index moves by +10%. The limit is 9%.");
        await boss.FollowAsync("Today");
        await boss.SeeAsync("For you to decide");
        await Assertions.Expect(boss.Page.Locator(".tasks li").First).ToContainTextAsync("Release or send back");
        await Assertions.Expect(boss.Page.Locator(".tasks li").First).ToContainTextAsync("min late");
        await Assertions.Expect(boss.Page.Locator("main")).Not.ToContainTextAsync("Be ready to sign off");
        await boss.InspectAsync("ops-today-held");

        await boss.FollowAsync("Release or send back");
        var levels = boss.Page.GetByRole(AriaRole.Region, new() { Name = "Levels of First" }).Locator("td");
        await Assertions.Expect(levels).ToHaveTextAsync(["ONE", "1,000.00", "1,100.00", "+10.00%"]);
        await boss.Page.GetByText("earlier verdict").First.ClickAsync();
        await boss.SeeAsync("ONE 1,050.00");
        await TickAsync(boss, "First");
        await TickAsync(boss, "Second");
        await boss.PressAsync("Release 2 closes");
        await boss.SeeAsync("Give a comment.");
        await boss.InspectAsync("ops-evening-held", auditsBothWidths: true);
        Assert.Equal("2024-01-04,1000.00,back-tested", await home.LastLevelAsync("ONE"));

        await boss.FillAsync("Comment", "Both exchanges confirm the rally.");
        await boss.PressAsync("Release 2 closes");
        await boss.SeeAsync("You have released 2 closes.");
        await home.PublishedAsync("ONE", "2024-01-05,1100.00,live");
        await home.PublishedAsync("TWO", "2024-01-05,550.00,live");
        var factsheet = await home.Portal.Http.GetStringAsync("/indices/ONE");
        Assert.DoesNotContain("5 Jan 2024 are not yet published", factsheet, StringComparison.Ordinal);
        await boss.FollowAsync("Explain");
        await boss.SeeAsync("bit for bit");
        await boss.InspectAsync("ops-explain-released");
    }

    /// <summary>Only a recent delay is announced, so this puts the deadline of the old close an hour ago.</summary>
    private static Dictionary<string, string> DeadlineJustPassed()
    {
        var closeTime = new DateTime(2024, 1, 5, 17, 0, 0, DateTimeKind.Utc);
        var minutes = (int)(DateTime.UtcNow.AddHours(-1) - closeTime).TotalMinutes;
        return new() { ["IndexPortal__LateAfterMinutes"] = $"{minutes}" };
    }

    private static Task TickAsync(Tab boss, string index) => boss.Page.GetByLabel($"Include {index}").CheckAsync();

    private static async Task SeeTheDelayAsPublicAsync(Portal portal)
    {
        await portal.UntilAsync(IsAnnouncedAsync, "the notice of the delay");
        await using var visitor = await Tab.OpenAsync(portal);
        await visitor.Page.GotoAsync("/indices/ONE");
        await visitor.SeeAsync("The closing levels of 5 Jan 2024 are not yet published.");
        await visitor.InspectAsync("factsheet-delayed");
        await visitor.FollowAsync("Notice no.");
        await visitor.SeeAsync("First: the close of 5 Jan 2024 is delayed");

        async Task<bool> IsAnnouncedAsync() =>
            (await portal.Http.GetStringAsync("/indices/ONE")).Contains("not yet published", StringComparison.Ordinal);
    }
}
