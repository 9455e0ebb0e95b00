namespace IndexPortal.Operations.Tests.Alerts;

public class SendingTests : PortalTest
{
    [Fact]
    public void An_alert_goes_out_once_by_mail_and_by_webhook()
    {
        using Loopback mail = Loopback.Smtp(),
            hook = Loopback.Http(Loopback.Response(""));
        Raise(mail, hook);
        Drain();
        Get<TaskBoard>().Watch();
        Drain();

        Mentions(
            Assert.Single(mail.Received),
            "Subject: [IndexPortal] The close of The top index is late",
            "To: desk@example.org",
            "https://portal.example/ops/evening"
        );
        Mentions(Assert.Single(hook.Received), "POST /hush", "\"link\":\"https://portal.example/ops/evening\"");
    }

    [Fact]
    public void A_channel_that_is_down_is_a_failed_job_and_neither_holds_nor_repeats_the_other()
    {
        using Loopback mail = Loopback.Smtp(),
            hook = Loopback.Http(Loopback.Response("", "503 Busy"));
        Raise(mail, hook);
        Refused(() => Drain(), "by webhook", "503");
        Assert.Single(mail.Received);
        Assert.DoesNotContain(
            "hush",
            Assert.Single(Tasks, task => task.Link == "/ops/jobs").Detail,
            StringComparison.Ordinal
        );

        hook.Answer = Loopback.Response("");
        Drain();
        Assert.Equal((1, 2), (mail.Received.Count, hook.Received.Count));
        Assert.DoesNotContain(Tasks, task => task.Link == "/ops/jobs");
    }

    private void Raise(Loopback mail, Loopback hook)
    {
        (Settings.Alerts.PortalUrl, Settings.Alerts.WebhookUrl) = ("https://portal.example/", $"{hook.Url}/hush");
        Settings.Alerts.Mail = new MailSettings
        {
            Host = "127.0.0.1",
            Port = mail.Port,
            Tls = false,
            From = "portal@example.org",
            To = { "desk@example.org" },
        };
        Start();
        At(June(5), "20:00");
        Get<TaskBoard>().Watch();
    }
}
