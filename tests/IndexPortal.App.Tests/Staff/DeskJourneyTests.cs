using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;
using IndexPortal.Operations.Access;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Staff;

/// <summary>
/// On <see cref="Markets.Tiny"/>, whose equal-weight index closes 4 January 2024 at 1100, with A at 12.
/// </summary>
public sealed class DeskJourneyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task A_finding_shows_each_choices_level_and_an_acceptance_can_be_withdrawn()
    {
        using var portal = await StartAsync();
        await using var clerk = await portal.HireAsync(Roles.Operator);
        await UploadAsync(clerk, "2024-01-05,A,120\n2024-01-05,B,400");

        // A is 12 of 22 at the last close, and the level would be (120 + 10) ÷ 20 × 1000.
        await clerk.FollowAsync("Findings");
        await clerk.SeeAsync("Alpha: recent closes");
        await clerk.SeeAsync("Its weight was 54.55%");
        await clerk.SeeAsync("6,500.00");
        await clerk.FillAsync("Reason", "It looked right.");
        await clerk.PressAsync("Accept as delivered");
        await clerk.SeeAsync("Accepted the finding on A");
        await clerk.FollowAsync("Accepted");
        await clerk.FillAsync("Reason for withdrawing", "It was not.");
        await clerk.InspectAsync("ops-finding-accepted");
        await clerk.PressAsync("Withdraw the acceptance");
        await clerk.SeeAsync("Withdrew the acceptance");

        await clerk.Page.GotoAsync("/ops/findings");
        await clerk.FillAsync("The right close", "12.01");
        await Assertions.Expect(Button(clerk, "Accept as delivered")).ToBeDisabledAsync();
        await clerk.SeeAsync("1,100.50");
        await clerk.FillAsync("Reason", "From the exchange.");
        await clerk.InspectAsync("ops-finding");
        await Button(clerk, "Correct").ClickAsync();
        await UntilLevelAsync(portal, "EW", "2024-01-05", 1100.5);
        await clerk.FollowAsync("Corrected");
        await clerk.SeeAsync("It closed by itself");
        await clerk.InspectAsync("ops-finding-closed");
    }

    [BrowserFact]
    public async Task An_event_shows_the_level_with_and_without_it_and_keeps_its_currency_and_its_hour()
    {
        using var portal = await StartAsync();
        await using var clerk = await portal.HireAsync(Roles.Operator);
        await clerk.Page.GotoAsync("/ops/deliveries/action?id=A");
        await clerk.Page.GetByLabel("Event").SelectOptionAsync("Removal");
        await clerk.FillAsync("Ex-date", "2024-01-05");
        await clerk.FillAsync("Price (optional)", "0");
        await clerk.PressAsync("Show its effect");

        // B's 10 is all that is left of 22.
        await clerk.SeeAsync("500.00");
        await clerk.SeeAsync("The supervisor will have to release the close");
        await clerk.InspectAsync("ops-action-removal");

        await clerk.Page.GetByLabel("Event").SelectOptionAsync("Bid");
        await Assertions.Expect(Button(clerk, "Save the event")).ToHaveCountAsync(0);
        await clerk.FillAsync("Cash for each share", "10");
        await clerk.FillAsync("Currency, if not its own", "GBP");
        await clerk.Page.GetByLabel("Its outcome was published after the close").CheckAsync();
        await clerk.PressAsync("Show its effect");
        await clerk.FillAsync("Reason or source", "The offer document.");
        await clerk.InspectAsync("ops-action-bid");
        await clerk.PressAsync("Save the event");
        await clerk.SeeAsync("Cancel…");
        await clerk.Page.GotoAsync("/ops/deliveries/2");
        await Assertions.Expect(Table(clerk, "Changes")).ToContainTextAsync("GBP");
        await Assertions.Expect(Table(clerk, "Changes")).ToContainTextAsync(new Regex("after.*close"));
    }

    [BrowserFact]
    public async Task A_withdrawn_value_links_to_its_withdrawal_and_is_left_out_when_it_is_sent_again()
    {
        using var portal = await StartAsync();
        await using var clerk = await portal.HireAsync(Roles.Operator);
        await UploadAsync(clerk, "2024-01-05,A,120\n2024-01-05,B,400");

        await clerk.FillAsync("Only this id, currency, country or exchange", "A");
        await clerk.PressAsync("Search");
        await Assertions.Expect(Table(clerk, "Changes").Locator("tbody tr")).ToHaveCountAsync(1);
        await Assertions.Expect(Table(clerk, "Changes")).ToContainTextAsync("+900.00%");
        await Button(clerk, "Withdraw…").ClickAsync();
        await clerk.PressAsync("Withdraw this value");
        await clerk.SeeAsync("Give a reason");
        await clerk.FillAsync("Reason", "Ten times too large.");
        await clerk.InspectAsync("ops-delivery-withdrawing");
        await clerk.PressAsync("Withdraw this value");
        await clerk.SeeAsync("It takes back data of delivery 2");
        await clerk.InspectAsync("ops-delivery-withdrawal");
        await clerk.FollowAsync("delivery 2");
        await clerk.SeeAsync("Partly withdrawn");
        await clerk.InspectAsync("ops-delivery-withdrawn");

        await PreviewAsync(clerk, "2024-01-05,B,400\n2024-01-05,A,120");
        await clerk.SeeAsync("What was withdrawn before is not used: the close of A on 2024-01-05 (120)");
        await clerk.InspectAsync("ops-upload-notice");

        // Loading would drop the name of a mapping that is not saved.
        await clerk.Page.GetByText("Edit as YAML").ClickAsync();
        await clerk.FillAsync("Name of the mapping", "Vendor");
        await Assertions.Expect(Button(clerk, "Load")).ToBeDisabledAsync();
        await clerk.FillAsync("Name of the mapping", "");
        await Button(clerk, "Load").ClickAsync();
        await clerk.SeeAsync("Applied as data version 4");
        await clerk.SeeAsync("What was withdrawn before is not used");
    }

    [BrowserFact]
    public async Task A_correction_shows_its_inputs_and_one_rejection_settles_both_indices()
    {
        var second = scratch.Write(
            "second.yaml",
            """
            extends: example-equal-weight
            id: second
            name: The second index
            series:
              - {code: TWO, name: Price, kind: price}
            """
        );
        using var portal = await StartAsync("--rulebook", second);
        await using var clerk = await portal.HireAsync(Roles.Operator);
        await using var boss = await portal.HireAsync(Roles.Supervisor);
        await UploadAsync(clerk, "2024-01-04,A,13");

        await boss.FollowAsync("Corrections");
        await boss.SeeAsync("No. 2");
        await boss.FollowAsync("No. 1");
        await Assertions.Expect(Table(boss, "Inputs").Locator("td")).ToContainTextAsync(["Alpha", "12", "13", "No. 2"]);
        await boss.SeeAsync("The same decision covers");
        await boss.SeeAsync("1,150.00");
        await boss.SeeAsync("This withdraws 1 new value");
        await boss.InspectAsync("ops-correction-related");
        await boss.FillAsync("Comment", "The exchange says 12.");
        await boss.PressAsync("Reject");
        await boss.SeeAsync("Rejected.");

        await boss.Page.GotoAsync("/ops/corrections/2");
        await boss.SeeAsync("Correction 1, which is about the same data");
        await boss.FollowAsync("Data");
        await boss.SeeAsync("Partly withdrawn");
    }

    private static ILocator Button(Tab tab, string name) =>
        tab.Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private static ILocator Table(Tab tab, string name) =>
        tab.Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    private static Task UntilLevelAsync(Portal portal, string series, string date, double level) =>
        portal.UntilAsync(
            async () =>
                (await portal.GetJsonAsync($"/api/v1/indices/{series}/levels?from={date}&to={date}"))
                    .EnumerateArray()
                    .Any(row => row.GetProperty("level").GetDouble() == level),
            $"{level} on {date}"
        );

    private async Task PreviewAsync(Tab clerk, string rows)
    {
        await clerk.Page.GotoAsync("/ops/deliveries/upload");
        await clerk.Page.SetInputFilesAsync(
            "input[type=file]:enabled",
            scratch.Write("prices.csv", $"date,id,close\n{rows}\n")
        );
    }

    private async Task UploadAsync(Tab clerk, string rows)
    {
        await PreviewAsync(clerk, rows);
        await Button(clerk, "Load").ClickAsync();
        await clerk.SeeAsync("Applied as data version");
    }

    private Task<Portal> StartAsync(params string[] more) =>
        new Portal(
            scratch["home"],
            ["--data", Markets.Tiny(scratch), "--rulebook", "example-equal-weight", .. more]
        ).ReadyAsync();
}
