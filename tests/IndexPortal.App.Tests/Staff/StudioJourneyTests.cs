using IndexPortal.App.Tests.Support;
using IndexPortal.Engine;
using IndexPortal.Engine.Calendars;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Staff;

public sealed class StudioJourneyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task A_copy_of_Climate_Ambition_with_30_stocks_and_another_screen_goes_from_draft_to_factsheet()
    {
        var start = EuronextCalendar.Instance.OnOrBefore(DateOnly.FromDateTime(DateTime.UtcNow).AddYears(-2));
        using var portal = await new Portal(
            scratch.Folder,
            ["--rulebook", "climate-ambition-50", "--from", start.Iso()]
        ).ReadyAsync();
        await using var clerk = await Tab.SignInAsync(portal, "operator");
        await clerk.FollowAsync("Studio");
        await clerk.Page.GetByLabel("Start from").SelectOptionAsync("climate-ambition-50");
        await clerk.FillAsync("Name", "Climate Leaders 30");
        await clerk.FillAsync("Id", "climate-leaders-30");
        await clerk.FillAsync("Codes start with", "CL30");
        await clerk.InspectAsync("ops-studio");
        await clerk.PressAsync("Start the draft");
        await Assertions.Expect(clerk.Page.Locator(".count")).ToHaveTextAsync("50");

        await EditAsync(clerk);
        await clerk.PressAsync("Run the back-test");
        await clerk.SeeAsync("the first 30 are taken");
        await clerk.InspectAsync("ops-draft");

        await clerk.FillAsync("Reasons and expected impact, for the public", "A narrower index <b>of leaders</b>.");
        await clerk.FillAsync("Days for comments", "1");
        await clerk.PressAsync("Open the consultation");
        await clerk.SeeAsync("The consultation is announced.");
        await CommentAsync(portal);
        await LetDaysPassAsync(clerk);
        await clerk.SeeAsync("Thirty is few.");
        await clerk.FillAsync("Summary of the comments, for the public", "One fund found it narrow.");
        await clerk.PressAsync("Publish the summary and submit");
        await clerk.SeeAsync("It is with the supervisor.");

        await using var boss = await Tab.SignInAsync(portal, "supervisor");
        await boss.FollowAsync("Launch of Climate Leaders 30");
        await boss.SeeAsync("+       - {step: screen, section: ESG, where: esg_score >= 40}");
        await boss.InspectAsync("ops-proposal");
        await boss.FillAsync("Comment", "Sound.");
        await boss.PressAsync("Approve");
        await boss.SeeAsync("Stage: In force");

        await portal.UntilAsync(
            async () =>
                (await portal.Http.GetStringAsync("/api/v1/indices/CL30P/files")).Contains(
                    "index_close",
                    StringComparison.Ordinal
                ),
            "its history"
        );
        await boss.Page.GotoAsync("/");
        await boss.FollowAsync("Climate Leaders 30");
        await boss.SeeAsync("Key facts");
        Assert.InRange((await portal.GetJsonAsync("/api/v1/indices/CL30P/composition")).GetArrayLength(), 27, 31); // Events since the last review move it off 30.
        Assert.Equal(
            30,
            (await portal.GetJsonAsync($"/api/v1/indices/CL30P/composition?date={start.Iso()}")).GetArrayLength()
        );
        await boss.FollowAsync("Methodology");
        await boss.SeeAsync("A company needs esg_score >= 40");

        // A change to a running index starts from its constituents, and gives notice.
        await clerk.FollowAsync("Studio");
        await clerk
            .Page.GetByRole(AriaRole.Combobox, new() { Name = "Index" })
            .Last.SelectOptionAsync("climate-leaders-30");
        await clerk.PressAsync("Draft a change");
        await clerk.SeeAsync("announced at least 1 month before");
        await Assertions.Expect(clerk.Page.Locator(".count")).ToHaveTextAsync("30");
    }

    private static async Task EditAsync(Tab clerk)
    {
        await clerk
            .Page.Locator(".steps li", new() { HasText = "The 50 with the highest" })
            .GetByRole(AriaRole.Button, new() { Name = "Edit" })
            .ClickAsync();
        await clerk.FillAsync("Number to take", "30");
        await clerk.PressAsync("Apply");
        await Assertions.Expect(clerk.Page.Locator(".count")).ToHaveTextAsync("30");

        await clerk.PressAsync("Add a selection step");
        await clerk.FillAsync("Section", "ESG");
        await clerk.Page.GetByRole(AriaRole.Combobox, new() { Name = "Test", Exact = true }).SelectOptionAsync("where");
        await clerk.FillAsync("Expression", "esg_scor >= 40");
        await clerk.InspectAsync("ops-step");
        await clerk.PressAsync("Apply");
        await clerk.SeeAsync("Did you mean 'esg_score'");

        await clerk.PressAsync("Edit as YAML");
        await MendInEditorAsync(clerk);
        await clerk.SeeAsync("A company needs esg_score >= 40");
    }

    /// <summary>Finds the misspelt field by its mark, and mends it with the keyboard.</summary>
    private static async Task MendInEditorAsync(Tab clerk)
    {
        var message = clerk.Page.Locator(".yaml-editor .mistake");
        await clerk.PressAsync("Go to line");
        await Assertions.Expect(message).ToContainTextAsync("Did you mean 'esg_score'");
        await clerk.InspectAsync("ops-editor");
        await clerk.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await clerk.InspectAsync("ops-editor-dark", coloursOnly: true);
        await clerk.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });

        foreach (var _ in " >= 40}")
        {
            await clerk.Page.Keyboard.PressAsync("ArrowLeft");
        }

        await clerk.Page.Keyboard.TypeAsync("e");
        await Assertions.Expect(message).ToHaveCountAsync(0);
        await clerk.Page.Keyboard.PressAsync("Tab");
        await Assertions.Expect(clerk.Page.GetByLabel("The rule book")).Not.ToBeFocusedAsync();

        await clerk.PressAsync("Undo");
        await Assertions.Expect(clerk.Page.Locator(".cm-lintRange").First).ToBeVisibleAsync();
        await clerk.PressAsync("Redo");
        await Assertions.Expect(clerk.Page.GetByLabel("The rule book")).ToContainTextAsync("esg_score >= 40}");

        // Keystrokes that come quicker than the server renders must all arrive, in their order.
        const string comment = " # typed quicker than the server can answer, and none of it is lost";
        await clerk.Page.Locator(".cm-line", new() { HasText = "esg_score >= 40}" }).ClickAsync();
        await clerk.Page.Keyboard.PressAsync("End");
        await clerk.Page.Keyboard.TypeAsync(comment);
        await clerk.PressAsync("Save");
        await clerk.PressAsync("Show revision 2");
        await Assertions.Expect(clerk.Page.Locator(".diff").First).ToContainTextAsync("40}" + comment);
    }

    private static async Task CommentAsync(Portal portal)
    {
        await using var visitor = await Tab.OpenAsync(portal);
        await visitor.Page.GotoAsync("/");
        await visitor.FollowAsync("Consultations");
        await visitor.SeeAsync("Open for comments until");
        await visitor.FollowAsync("Launch of Climate Leaders 30");
        await visitor.SeeAsync("A narrower index <b>of leaders</b>.");
        await visitor.FillAsync("Name and organisation", "A fund");
        await visitor.FillAsync("Comment", "Thirty is few.");
        await visitor.PressAsync("Send");
        await visitor.SeeAsync("Your comment is recorded.");
        await visitor.InspectAsync("consultation");
    }

    /// <summary>Three opens from now, the next day has ended whatever the hour.</summary>
    private static async Task LetDaysPassAsync(Tab clerk)
    {
        var proposal = clerk.Page.Url;
        foreach (var _ in Enumerable.Range(0, 3))
        {
            await clerk.Page.GotoAsync("/ops/live");
            await clerk.PressAsync("Open the market");
            await clerk.SeeAsync("The clock is at the next open.");
        }

        await clerk.Page.GotoAsync(proposal);
    }
}
