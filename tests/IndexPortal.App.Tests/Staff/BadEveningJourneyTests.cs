using IndexPortal.App.Tests.Support;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Staff;

/// <summary>The bad evening of the tour in the operator's guide, step by step.</summary>
public sealed class BadEveningJourneyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task A_late_file_is_awaited_and_a_wrong_one_is_sent_back_withdrawn_and_replaced()
    {
        var start = EuronextCalendar.Instance.Previous(DateOnly.FromDateTime(DateTime.UtcNow));
        using var portal = await new Portal(
            scratch.Folder,
            ["--rulebook", "world-select-75", "--from", start.Iso()]
        ).ReadyAsync();
        await using var clerk = await Tab.SignInAsync(portal, "operator");
        await using var boss = await Tab.SignInAsync(portal, "supervisor");
        await boss.Page.GotoAsync("/ops/evening");

        await clerk.PressAsync("Stage a late file");
        await SeeOnBoardAsync(boss, "Waits for data");
        await clerk.PressAsync("Send the right file");
        await SeeOnBoardAsync(boss, "Published");

        await clerk.PressAsync("Stage a wrong file");
        await SeeOnBoardAsync(boss, "Held");
        await clerk.SeeAsync("have come wrong");
        await clerk.InspectAsync("ops-demo-evening");
        await boss.Page.GetByRole(AriaRole.Checkbox).CheckAsync();
        await boss.FillAsync("Comment", "That market did not fall.");
        await boss.PressAsync("Send back");
        await SeeOnBoardAsync(boss, "Sent back");
        await boss.InspectAsync("ops-evening-sent-back");

        await clerk.Page.Locator("ol a[href^='/ops/deliveries/']").ClickAsync();
        await clerk.PressAsync("Withdraw the delivery…");
        await clerk.FillAsync("Reason", "Every close is scaled.");
        await clerk.InspectAsync("ops-demo-delivery");
        await clerk.PressAsync("Withdraw all of it");
        await SeeOnBoardAsync(boss, "Waits for data");

        await clerk.FollowAsync("Today");
        await clerk.PressAsync("Send the right file");
        await SeeOnBoardAsync(boss, "Published");
        await boss.FollowAsync("Corrections");
        await boss.SeeAsync("No delivery has changed a closed day");
    }

    private static Task SeeOnBoardAsync(Tab tab, string state) =>
        Assertions
            .Expect(tab.Page.GetByRole(AriaRole.Region, new() { Name = "Closes", Exact = true }))
            .ToContainTextAsync(state);
}
