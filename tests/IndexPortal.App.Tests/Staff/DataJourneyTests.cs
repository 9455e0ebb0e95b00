using System.Text.RegularExpressions;
using IndexPortal.App.Tests.Support;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Staff;

public sealed partial class DataJourneyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task An_operator_uploads_a_bad_file_sees_why_fixes_the_mapping_and_loads_it()
    {
        using var portal = await StartAsync();
        await using var admin = await Tab.SignInAsync(portal, "administrator");
        await using var clerk = await Tab.SignInAsync(portal, "clerk", await AddUserAsync(admin, "clerk"));
        await clerk.FollowAsync("Data");
        await clerk.FollowAsync("Upload files");

        await clerk.Page.SetInputFilesAsync(
            "input[type=file]:enabled",
            scratch.Write("prices-vendor.csv", "Date;Ticker;Fixing\n05/01/2024;A;12,5\n05/01/2024;B;400\n")
        );
        await clerk.SeeAsync("needs the column 'close'");
        await Assertions
            .Expect(clerk.Page.GetByRole(AriaRole.Button, new() { Name = "Load", Exact = true }))
            .ToBeDisabledAsync();
        await clerk.Page.GetByLabel("Column for close").SelectOptionAsync("Fixing");
        await clerk.SeeAsync("'05/01/2024' is ambiguous");
        await clerk.InspectAsync("ops-upload-refused");
        await clerk.Page.GetByLabel("Date order").SelectOptionAsync("dmy");
        await clerk.SeeAsync("This changes the market from 5 Jan 2024");

        await clerk.Page.GetByText("Edit as YAML").ClickAsync();
        await clerk.FillAsync("Name of the mapping", "Vendor");
        await clerk.FillAsync("For files named (* for any part)", "prices-vendor*");
        await clerk.PressAsync("Save the mapping");
        await clerk.SeeAsync("Saved.");
        await clerk.InspectAsync("ops-upload");
        await clerk.Page.GetByRole(AriaRole.Button, new() { Name = "Load", Exact = true }).ClickAsync();
        await clerk.SeeAsync("Applied as data version 2");
        await clerk.InspectAsync("ops-delivery");

        // (12.5 + 10) ÷ 20.
        await UntilLevelAsync(portal, "2024-01-05", 1125);

        // The next day's file needs no help.
        await clerk.Page.GotoAsync("/ops/deliveries/upload");
        await clerk.Page.SetInputFilesAsync(
            "input[type=file]:enabled",
            scratch.Write("prices-vendor-2.csv", "Date;Ticker;Fixing\n08/01/2024;A;1250\n08/01/2024;B;400\n")
        );
        await clerk.SeeAsync("about 100×");
        (string Path, string Text)[] otherPages =
        [
            ("deliveries", "prices-vendor.csv"),
            ("deliveries/mappings", "Fixing"),
            ("securities", "Alpha"),
            ("reviews/dry-run/example-equal-weight", "Funnel"),
        ];
        foreach (var (path, text) in otherPages)
        {
            await clerk.Page.GotoAsync($"/ops/{path}");
            await clerk.SeeAsync(text);
            await clerk.InspectAsync("ops-" + path.Replace('/', '-'));
        }

        await EndBothSessionsAsync(admin, clerk);
    }

    [BrowserFact]
    public async Task A_missed_event_shows_its_effect_before_it_is_saved_and_is_restated_once_the_supervisor_approves()
    {
        using var portal = await StartAsync();
        await using var admin = await Tab.SignInAsync(portal, "administrator");
        await using var clerk = await Tab.SignInAsync(portal, "clerk", await AddUserAsync(admin, "clerk"));
        await admin
            .Page.GetByRole(AriaRole.Group, new() { Name = "Roles of administrator" })
            .GetByLabel("Supervisor")
            .CheckAsync();
        await admin.SeeAsync("Changed the roles");
        await admin.InspectAsync("ops-users");

        await clerk.Page.GotoAsync("/ops/security?id=A");
        await clerk.FollowAsync("Enter a corporate action");
        await clerk.Page.GetByLabel("Event").SelectOptionAsync("SpecialDividend");
        await clerk.FillAsync("Ex-date", "2024-01-04");
        await clerk.FillAsync("Cash for each share", "1,0");
        await clerk.PressAsync("Show its effect");
        await clerk.SeeAsync("Write each number like 1234.56");
        await clerk.FillAsync("Cash for each share", "1.0");
        await clerk.PressAsync("Show its effect");

        // The open falls from 11 + 10 to 10 + 10, so the level is 1050 × 22 ÷ 20.
        await clerk.SeeAsync("1,155.00");
        await clerk.InspectAsync("ops-action");
        await clerk.FillAsync("Reason or source", "The vendor missed it.");
        await clerk.PressAsync("Save the event");
        await clerk.SeeAsync("Cancel…");
        await clerk.InspectAsync("ops-security");
        await UntilLevelAsync(portal, "2024-01-04", 1100);

        await admin.FollowAsync("Corrections");
        await admin.FollowAsync("No. 1");
        await admin.SeeAsync("Restate the published levels");
        await admin.InspectAsync("ops-correction");
        await admin.FillAsync("Comment", "Agreed.");
        await admin.PressAsync("Approve");
        await UntilLevelAsync(portal, "2024-01-04", 1155);
        Assert.Equal(
            1100,
            (await portal.GetJsonAsync("/api/v1/indices/EW/levels?from=2024-01-04&first_published=true"))[0]
                .GetProperty("level")
                .GetDouble()
        );
        Assert.Contains(
            "On 4 Jan 2024 it was 1100.00 and is recalculated as 1155.00.",
            await portal.Http.GetStringAsync("/api/v1/announcements"),
            StringComparison.Ordinal
        );
        await admin.Page.GotoAsync("/ops/explain?series=EW&date=2024-01-04");
        await admin.FollowAsync("1,100.000000");
        await Assertions.Expect(admin.Page).ToHaveURLAsync(new Regex("series=EW&date=2024-01-04&run="));

        await clerk.FollowAsync("Cancel…");
        await clerk.PressAsync("Show its effect");
        await clerk.SeeAsync("No longer applied");
        await clerk.SeeAsync("1,100.00");

        // Open pages do not keep it from stopping.
        Assert.Equal(0, await portal.StopAsync());
        Assert.DoesNotContain("did not end in time", portal.Output, StringComparison.Ordinal);
    }

    /// <summary>A role that is taken away has its effect on an open page, and so does signing out.</summary>
    private static async Task EndBothSessionsAsync(Tab admin, Tab clerk)
    {
        await clerk.FollowAsync("Data");
        await clerk.SeeAsync("Upload files");

        await admin
            .Page.GetByRole(AriaRole.Group, new() { Name = "Roles of clerk" })
            .GetByLabel("Operator")
            .UncheckAsync();

        await clerk.SeeAsync("Staff sign-in");
        await clerk.InspectAsync("ops-sign-in");
        await admin.Page.GotoAsync("/ops/account");
        await admin.FillAsync("What the key is for", "Monitoring");
        await admin.PressAsync("Make a key");
        await admin.SeeAsync("The key is ipk_");
        await admin.InspectAsync("ops-account");
        await admin.PressAsync("Sign out");
        await admin.SeeAsync("Staff sign-in");
        await admin.Page.GotoAsync("/ops/users");
        await admin.SeeAsync("Staff sign-in");
    }

    private static async Task<string> AddUserAsync(Tab admin, string name)
    {
        await admin.FollowAsync("Users");
        await admin.FillAsync("User name", name);
        await admin.PressAsync("Add");
        await admin.SeeAsync($"The password of {name} is");
        return Password().Match(await admin.Page.InnerTextAsync("main")).Groups[1].Value;
    }

    private static Task UntilLevelAsync(Portal portal, string date, double level) =>
        portal.UntilAsync(
            async () =>
                (await portal.GetJsonAsync($"/api/v1/indices/EW/levels?from={date}&to={date}"))
                    .EnumerateArray()
                    .Any(row => row.GetProperty("level").GetDouble() == level),
            $"{level} on {date}"
        );

    private Task<Portal> StartAsync() =>
        new Portal(
            scratch["home"],
            ["--data", Markets.Tiny(scratch), "--rulebook", "example-equal-weight"]
        ).ReadyAsync();

    [GeneratedRegex(@"The password of \S+ is (\S+)")]
    private static partial Regex Password();
}
