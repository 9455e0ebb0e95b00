namespace IndexPortal.Operations.Tests.Alerts.Support;

/// <summary>A portal without indices, whose alerts the test raises itself.</summary>
public abstract class AlertTest : PortalTest
{
    internal const string Ann = "ann@example.org";
    internal const string Bob = "bob@example.org";
    internal const string Gone = "gone@example.org";

    protected AlertTest() => Settings.Alerts.PortalUrl = "https://portal.example/";

    internal MailSettings Mail => Settings.Alerts.Mail;

    /// <summary>Starts a mail server, and has alerts sent through it to those addresses.</summary>
    internal MailServer MailTo(MailRules rules, params string[] addresses)
    {
        var server = new MailServer(Folder("mail"), rules);
        Settings.Alerts.Mail = new MailSettings
        {
            Host = "127.0.0.1",
            Port = server.Port,
            Tls = rules.CertificateFile is not null,
            From = "IndexPortal <portal@example.org>",
        };
        Mail.To.AddRange(addresses);
        return server;
    }

    /// <summary>Starts a webhook, and has alerts posted to it.</summary>
    internal Webhook PostToWebhook(string certificateFile = null)
    {
        var webhook = new Webhook(certificateFile);
        Settings.Alerts.WebhookUrl = webhook.Url;
        return webhook;
    }

    internal void Raise(string title, string detail = "It needs a look.")
    {
        var alert = new Alert
        {
            Key = $"{Guid.NewGuid()}",
            Title = title,
            Detail = detail,
            Link = "/ops/evening",
            RaisedAt = UtcNow,
            AwaitsMail = Mail is not null,
            AwaitsWebhook = Settings.Alerts.WebhookUrl is not null,
        };
        Write(db => db.Alerts.Add(alert));
    }

    /// <summary>Runs the job, which must fail with a message that has all these parts and no secret.</summary>
    internal void Fails(params string[] mentions)
    {
        var message = Assert.Throws<RefusalException>(() => Drain()).Message;
        Mentions(message, mentions);
        Assert.DoesNotContain("hush", message, StringComparison.Ordinal);
    }

    /// <summary>Each recipient with the number of alerts that wait, as staff see it.</summary>
    internal List<string> Waiting() =>
        [.. Get<AlertDesk>().Recipients(Operator).Select(recipient => $"{recipient.Name} {recipient.Waiting}")];
}
