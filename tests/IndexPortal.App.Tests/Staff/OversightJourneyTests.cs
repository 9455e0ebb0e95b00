using IndexPortal.App.Tests.Public;
using IndexPortal.App.Tests.Support;
using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using Microsoft.Playwright;

namespace IndexPortal.App.Tests.Staff;

public sealed class OversightJourneyTests
{
    /// <summary>The launch is review 1.</summary>
    private const string Review = "reviews/2";

    private static DateOnly NextMonth => DateOnly.FromDateTime(DateTime.UtcNow).AddMonths(1);

    [BrowserFact]
    public async Task Keeping_a_suspended_stock_past_its_limit_waits_for_the_supervisor_and_is_then_reported()
    {
        using var home = await EveningHome.StartAsync(actions: "date,id,type\n2024-01-04,A,suspension\n");
        await using var clerk = await home.Portal.HireAsync(Roles.Operator);
        await clerk.FollowAsync("Keep or remove A in First");
        var form = clerk.Page.Locator(".panel", new() { HasText = "Suspended in First" });
        await form.GetByLabel("Look at it again on").FillAsync(NextMonth.Iso());
        await form.GetByLabel("Reason").FillAsync("Talks with a buyer go on.");
        await form.GetByRole(AriaRole.Button, new() { Name = "Keep it" }).ClickAsync();
        await clerk.SeeAsync("Sent to the supervisor.");
        await clerk.SeeAsync("This waits for the supervisor's approval: Keep A");
        await clerk.InspectAsync("ops-suspension-waits");

        await using var boss = await home.Portal.HireAsync(Roles.Supervisor);
        await boss.FollowAsync("Decide on a change by operator");
        await boss.SeeAsync("Talks with a buyer go on.");
        await boss.InspectAsync("ops-oversight-change", auditsBothWidths: true);
        await boss.FillAsync("Comment", "One more month.");
        await boss.PressAsync("Approve");
        await boss.SeeAsync("Approved by supervisor");
        await Assertions.Expect(form).Not.ToContainTextAsync("This waits");

        await boss.SeeAsync("Suspended stock kept");
        await boss.InspectAsync("ops-oversight-report");
        await boss.FillAsync("Comment on the report", "Read.");
        await boss.PressAsync("Note 1 decision");
        await boss.SeeAsync("no decision by itself that is still to be noted");

        await AskForAPriceAsync(clerk);
    }

    [BrowserFact]
    public async Task A_review_with_the_signers_own_late_data_shows_what_differs_and_needs_a_second_sign_off()
    {
        using var home = await TinyHome.StartAsync(13);
        using var author = await home.Portal.StaffAsync(Roles.Operator);
        using var supervisor = await home.Portal.StaffAsync(Roles.Supervisor);
        await author.DeliverAsync("research.csv", "date,id,esg_score\n2022-04-01,D,60\n2022-04-01,C,20\n");
        await author.CallAsync($"{Review}/recompute", new { pull_again = true, reason = "The scores were swapped." });
        await WaiveNoticeAsync(home.Portal, author, supervisor);

        var computed = await author.AwaitAsync(home.Portal, Review, now => now.Text("review.stage") == "computed");
        var fingerprint = computed.At("review.fingerprint");
        var signed = await author.CallAsync($"{Review}/sign-off", new { fingerprint });
        Assert.True(signed.At("waits_for_approval").GetBoolean());
        Assert.Equal("D", Assert.Single(computed.At("difference.joiners").EnumerateArray()).Text("id"));
        Assert.Equal("C", Assert.Single(computed.At("difference.leavers").EnumerateArray()).Text("id"));

        await using var boss = await home.Portal.HireAsync(Roles.Supervisor);
        await boss.SeeAsync("has signed it with their own late data in it");
        await boss.Page.GotoAsync($"/ops/{Review}");
        await boss.SeeAsync("It waits for a second sign-off");
        var difference = boss.Page.Locator(".panel", new() { HasText = "What differs from its previous computation" });
        await Assertions.Expect(difference.Locator("dd")).ToHaveTextAsync(["Delta (D)", "Gamma (C)"]);
        await boss.InspectAsync("ops-review-second-sign-off");
        await boss.PressAsync("Sign off");
        await boss.SeeAsync("Stage: Signed off");

        await boss.Page.GetByText("Withdraw the sign-off").ClickAsync();
        await boss.FillAsync("Why it is withdrawn", "The provider has not confirmed the scores.");
        await boss.PressAsync("Withdraw");
        await boss.SeeAsync("The sign-off is withdrawn.");
        await boss.SeeAsync("Stage: Computed");
        Assert.Contains("Nobody", await author.RefusedAsync($"{Review}/withdraw-sign-off", new { reason = "Again." }));
    }

    private static async Task AskForAPriceAsync(Tab clerk)
    {
        await clerk.Page.GotoAsync("/ops/exceptions/new?index=first&id=A&kind=suspended_price");
        await clerk.FillAsync("Price stands from", "2024-01-05");
        await clerk.FillAsync("Price, in its own currency", "40");
        await clerk.FillAsync("Section of the rule book", "6.2");
        await clerk.FillAsync("Expires", NextMonth.Iso());
        await clerk.FillAsync("Reason", "It trades at 40 over the counter.");
        await clerk.InspectAsync("ops-exception-price");
        await clerk.PressAsync("Send to the supervisor");

        // A sixth of the index loses 60%.
        await clerk.SeeAsync("900.00");
        await clerk.InspectAsync("ops-exception-price-effect");
    }

    /// <summary>The review's dates are long past, so it cannot be signed off without a waiver.</summary>
    private static async Task WaiveNoticeAsync(Portal portal, HttpClient author, HttpClient supervisor)
    {
        await author.AwaitAsync(portal, Review, now => now.Text("review.stage") == "computed");
        var ruling = new
        {
            kind = "waive_notice",
            section = "5",
            reason = "It is late.",
            expires = NextMonth,
        };
        await author.CallAsync(
            "exceptions",
            new
            {
                index = "tiny",
                review = 2,
                ruling,
            }
        );

        // The review's jobs may still be running. If they change the effect meanwhile, the supervisor looks again.
        await portal.UntilAsync(() => TryToApproveAsync(supervisor), "an approval of the effect as it is");
    }

    private static async Task<bool> TryToApproveAsync(HttpClient supervisor)
    {
        try
        {
            var fingerprint = (await supervisor.ReadAsync("exceptions/1")).At("effect.fingerprint");
            await supervisor.CallAsync("exceptions/1/approve", new { fingerprint, comment = "Agreed." });
            return true;
        }
        catch (Xunit.Sdk.XunitException refusal)
            when (refusal.Message.Contains("since you looked", StringComparison.Ordinal))
        {
            return false;
        }
    }
}
