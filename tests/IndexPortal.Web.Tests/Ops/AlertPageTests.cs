using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Storage;
using IndexPortal.Web.Tests.Ops.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>What the first staff page says of the sending of alerts.</summary>
public sealed class AlertPageTests : PageTest
{
    private int webhookStatus = StatusCodes.Status404NotFound;

    [Fact]
    public async Task Without_a_channel_the_page_says_so_and_offers_no_test()
    {
        var tab = await AsAdministratorAsync("/ops");

        await tab.SeeAsync("Alerts are shown only here.");
        Assert.DoesNotContain("Send a test", tab.Buttons);
    }

    [Fact]
    public async Task Staff_see_which_address_fails_and_why_but_cannot_send_a_test()
    {
        Portal.Settings.Alerts.Mail = new MailSettings { To = { "ann@example.org", "bob@example.org" } };
        var toBob = new SendOutcome(AlertChannel.Mail, "bob@example.org", "No such user.");
        Raise("Old", toBob with { IsGivenUp = true });
        Raise("New", toBob);

        var tab = await AsOperatorAsync("/ops");

        Assert.Equal(
            ["ann@example.org | Nothing waits", "bob@example.org No such user. | 1 alert waits"],
            tab.Rows("Recipients of alerts")
        );
        await tab.SeeAsync("New Look. Not sent To bob@example.org.");
        await tab.SeeAsync("Old Look. Given up To bob@example.org. No such user.");
        Assert.DoesNotContain("Send a test", tab.Buttons);
    }

    [Fact]
    public async Task The_administrator_sends_a_test_and_sees_its_outcome()
    {
        await using var webhook = await StartWebhookAsync();
        Portal.Settings.Alerts.WebhookUrl = $"{webhook.Urls.Single()}/hush";
        var tab = await AsAdministratorAsync("/ops");

        await tab.PressAsync("Send a test");
        await tab.SeeAsync("The test was sent to 0 of 1 recipient.");
        Assert.Equal(
            ["the webhook The webhook answered 404 Not Found. Check WebhookUrl. | Not sent"],
            tab.Rows("Outcome of the test")
        );

        webhookStatus = StatusCodes.Status202Accepted;
        await tab.PressAsync("Send a test");
        await tab.SeeAsync("The test was sent to 1 of 1 recipient.");
        Assert.Equal(["the webhook | Sent"], tab.Rows("Outcome of the test"));
        Assert.DoesNotContain("hush", tab.Text, StringComparison.Ordinal);
    }

    /// <summary>Stores an alert that has reached Ann, with another recipient's outcome.</summary>
    private void Raise(string title, SendOutcome outcome)
    {
        var alert = new Alert
        {
            Key = title,
            Title = title,
            Detail = "Look.",
            Link = "/ops/evening",
            AwaitsMail = outcome.IsRetried,
        };
        alert.Keep(new SendOutcome(AlertChannel.Mail, "ann@example.org", Problem: null));
        alert.Keep(outcome);
        Portal.Get<Store>().Write(db => db.Alerts.Add(alert));
    }

    private async Task<WebApplication> StartWebhookAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var webhook = builder.Build();
        webhook.Run(context =>
        {
            context.Response.StatusCode = webhookStatus;
            return Task.CompletedTask;
        });
        await webhook.StartAsync();
        return webhook;
    }
}
