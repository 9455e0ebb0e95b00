using System.Text.Json.Nodes;
using IndexPortal.Operations.Tests.Alerts.Support;

namespace IndexPortal.Operations.Tests.Alerts;

public class WebhookTests : AlertTest
{
    [Fact]
    public void The_default_format_has_the_link_in_its_text_if_the_portals_address_is_known()
    {
        using var webhook = PostToWebhook();
        Raise("Late", "No prices.");
        Drain();
        Settings.Alerts.PortalUrl = "";
        Raise("Later", "No rates.");
        Drain();

        AssertJson(
            """
            {"id": 1, "title": "Late", "detail": "No prices.", "link": "https://portal.example/ops/evening",
             "time": "2024-06-04T16:30:00Z", "text": "Late. No prices. https://portal.example/ops/evening"}
            """,
            webhook.Bodies.First()
        );
        Assert.Equal("Later. No rates.", (string)JsonNode.Parse(webhook.Bodies.Last())["text"]);
    }

    [Fact]
    public void A_webhook_that_takes_only_cards_gets_one_in_the_format_Teams()
    {
        using var webhook = PostToWebhook();
        webhook.Answer = body => (JsonNode.Parse(body)["attachments"] is null ? 400 : 202, "");
        Raise("Late", "[a_b_c](d) is *missing*.");

        Fails("400 Bad Request", "WebhookFormat");
        Settings.Alerts.WebhookFormat = WebhookFormat.Teams;
        Drain();

        AssertJson(
            """
            {"type": "message", "attachments": [{
              "contentType": "application/vnd.microsoft.card.adaptive", "contentUrl": null,
              "content": {
                "$schema": "http://adaptivecards.io/schemas/adaptive-card.json",
                "type": "AdaptiveCard", "version": "1.2",
                "body": [
                  {"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": "Late", "weight": "bolder"}]},
                  {"type": "RichTextBlock",
                   "inlines": [{"type": "TextRun", "text": "[a_b_c](d) is *missing*.", "weight": "default"}]}],
                "actions": [{"type": "Action.OpenUrl", "title": "Open in IndexPortal",
                             "url": "https://portal.example/ops/evening"}]}}]}
            """,
            webhook.Bodies.Last()
        );
    }

    [Fact]
    public void A_card_fits_the_limit_of_Teams_and_has_no_button_that_leads_nowhere()
    {
        using var webhook = PostToWebhook();
        Settings.Alerts.WebhookFormat = WebhookFormat.Teams;
        Settings.Alerts.PortalUrl = "";
        Raise(new string('é', 5000), "a" + string.Concat(Enumerable.Repeat("😀", 20_000)));

        Drain();

        var body = Assert.Single(webhook.Bodies);
        var card = JsonNode.Parse(body)["attachments"][0]["content"];
        Assert.InRange(body.Length, 1, 28_000);
        Assert.EndsWith("😀…", (string)card["body"][1]["inlines"][0]["text"], StringComparison.Ordinal);
        Assert.Null(card["actions"]);
    }

    [Fact]
    public void An_alert_that_is_refused_does_not_block_the_later_ones()
    {
        using var webhook = PostToWebhook();
        webhook.Answer = body => body.Contains("Odd", StringComparison.Ordinal) ? (403, "No /hush") : (200, "");
        Raise("Odd");
        Raise("Plain");

        Fails("by webhook", "403 Forbidden");
        webhook.Answer = _ => (200, "");
        Drain();

        Assert.Equal(["Odd", "Plain", "Odd"], Titles(webhook));
    }

    [Fact]
    public void An_error_of_Teams_inside_a_200_is_a_failure_and_being_throttled_ends_the_round()
    {
        using var webhook = PostToWebhook();
        webhook.Answer = _ => (200, "Delivery failed: Microsoft Teams endpoint returned HTTP error 429 with ContextId");
        Raise("First");
        Raise("Second");

        Fails("429 Too Many Requests");
        webhook.Answer = _ => (200, "1");
        Drain();

        Assert.Equal(["First", "First", "Second"], Titles(webhook));
    }

    [Fact]
    public void A_user_and_password_in_the_address_are_sent()
    {
        using var webhook = PostToWebhook();
        Settings.Alerts.WebhookUrl = webhook.Url.Replace("//", "//me:a%40b@", StringComparison.Ordinal);
        Raise("First");

        Drain();

        Assert.Equal("Basic " + Convert.ToBase64String("me:a@b"u8), webhook.LastAuthorization);
    }

    [Fact]
    public async Task A_mail_server_that_is_silent_does_not_delay_the_webhook()
    {
        using var silent = Loopback.Http(answer: null);
        using var webhook = PostToWebhook();
        Settings.Alerts.Mail = new MailSettings
        {
            Host = "127.0.0.1",
            Port = silent.Port,
            From = "portal@example.org",
            To = { Ann },
        };
        using var stopping = new CancellationTokenSource();
        webhook.Answer = _ =>
        {
            stopping.Cancel();
            return (200, "");
        };
        Raise("First");

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Get<AlertSender>().SendAsync(stopping.Token));

        // The webhook was reached while the mail still waited for a greeting, so the mail has no outcome.
        Assert.Single(webhook.Bodies);
        Assert.Null(Read(db => db.Alerts.Single()).OutcomeFor(AlertChannel.Mail, Ann));
    }

    private static IEnumerable<string> Titles(Webhook webhook) =>
        webhook.Bodies.Select(body => (string)JsonNode.Parse(body)["title"]);

    private static void AssertJson(string expected, string actual) =>
        Assert.Equal(JsonNode.Parse(expected).ToJsonString(), JsonNode.Parse(actual).ToJsonString());
}
