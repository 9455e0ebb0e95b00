using IndexPortal.App.Tests.Support;
using IndexPortal.Operations.Access;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Staff;

/// <summary>
/// On <see cref="Markets.Tiny"/>, whose equal-weight index closes 4 January 2024 at 1100, with A at 12.
/// </summary>
public sealed class DeskJourneyTests : IDisposable
{
    private const string SecondIndex = """
        extends: example-equal-weight
        id: second
        name: The second index
        series: [{code: TWO, name: Price, kind: price}]
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task An_operator_mends_a_finding_and_the_supervisor_rejects_a_wrong_change_to_a_closed_day()
    {
        var second = scratch.Write("second.yaml", SecondIndex);
        string[] arguments =
        [
            "--data",
            Markets.Tiny(scratch),
            "--rulebook",
            "example-equal-weight",
            "--rulebook",
            second,
        ];
        using var portal = await new Portal(scratch["home"], arguments).ReadyAsync();
        await using var clerk = await portal.HireAsync(Roles.Operator);
        await using var boss = await portal.HireAsync(Roles.Supervisor);

        await LookAtARemovalAsync(clerk);
        await UploadAsync(clerk, "2024-01-05,A,120\n2024-01-05,B,400");
        await LookAtWithdrawingAsync(clerk);
        await MendTheFindingAsync(clerk);
        await UntilLevelAsync(portal, "EW", "2024-01-05", 1100.5);

        await UploadAsync(clerk, "2024-01-04,A,13");
        await RejectTheCorrectionAsync(boss);
        await UntilLevelAsync(portal, "TWO", "2024-01-04", 1100);
    }

    private static async Task LookAtARemovalAsync(Tab clerk)
    {
        await clerk.Page.GotoAsync("/ops/deliveries/action?id=A");
        await clerk.Page.GetByLabel("Event").SelectOptionAsync("Removal");
        await clerk.FillAsync("Ex-date", "2024-01-05");
        await clerk.FillAsync("Price (optional)", "0");
        await clerk.PressAsync("Show its effect");

        // B's 10 is all that is left of 22.
        await clerk.SeeAsync("500.00");
        await clerk.SeeAsync("The supervisor will have to release the close");
        await clerk.InspectAsync("ops-action-removal");
    }

    private static async Task LookAtWithdrawingAsync(Tab clerk)
    {
        await Assertions.Expect(Table(clerk, "Changes")).ToContainTextAsync("+900.00%");
        await Button(clerk, "Withdraw…").First.ClickAsync();
        await clerk.SeeAsync("Withdraw this value");
        await clerk.InspectAsync("ops-delivery-withdrawing");
    }

    private static async Task MendTheFindingAsync(Tab clerk)
    {
        // As delivered, the level would be (120 + 10) ÷ 20 × 1000.
        await clerk.Page.GotoAsync("/ops/findings");
        await clerk.SeeAsync("6,500.00");
        await clerk.FillAsync("The right close", "12.01");
        await Assertions.Expect(Button(clerk, "Accept as delivered")).ToBeDisabledAsync();
        await clerk.SeeAsync("1,100.50");
        await clerk.FillAsync("Reason", "From the exchange.");
        await clerk.InspectAsync("ops-finding");
        await Button(clerk, "Use this value").ClickAsync();
    }

    private static async Task RejectTheCorrectionAsync(Tab boss)
    {
        await boss.FollowAsync("Corrections");
        await boss.SeeAsync("No. 2");
        await boss.FollowAsync("No. 1");
        await boss.SeeAsync("The same decision covers");
        await boss.SeeAsync("1,150.00");
        await boss.InspectAsync("ops-correction-related");
        await boss.FillAsync("Comment", "The exchange says 12.");
        await boss.PressAsync("Reject");
        await boss.SeeAsync("Rejected.");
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

    private async Task UploadAsync(Tab clerk, string rows)
    {
        var file = scratch.Write("prices.csv", $"date,id,close\n{rows}\n");
        await clerk.Page.GotoAsync("/ops/deliveries/upload");
        await clerk.Page.SetInputFilesAsync("input[type=file]:enabled", file);
        await Button(clerk, "Load").ClickAsync();
        await clerk.SeeAsync("Applied as data version");
    }
}
