using System.Net.Http.Json;
using System.Net.Sockets;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace IndexPortal.Operations.Alerts;

/// <summary>Sends alerts out. One that cannot be sent stays waiting, and a channel that is down does not hold up the other.</summary>
public sealed class AlertSender(PortalSettings portal, Store store)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    private AlertSettings Settings => portal.Alerts;

    internal bool IsDue(PortalDb db) =>
        db.Alerts.Any(alert =>
            (alert.AwaitsMail && Settings.Mail != null) || (alert.AwaitsWebhook && Settings.WebhookUrl != null)
        );

    internal async Task SendAsync(CancellationToken stopping)
    {
        var waiting = store.Read(db =>
            db.Alerts.Where(alert => alert.AwaitsMail || alert.AwaitsWebhook).OrderBy(alert => alert.Id).ToList()
        );
        string?[] failures =
        [
            Settings.Mail is not { } mail
                ? null
                : await Each(
                    "e-mail",
                    waiting.FindAll(alert => alert.AwaitsMail),
                    (alert, token) => MailAsync(mail, alert, token),
                    alert => alert.AwaitsMail = false
                ),
            Settings.WebhookUrl is not { } url
                ? null
                : await Each(
                    "webhook",
                    waiting.FindAll(alert => alert.AwaitsWebhook),
                    (alert, token) => PostAsync(url, alert, token),
                    alert => alert.AwaitsWebhook = false
                ),
        ];
        if (failures.OfType<string>().ToList() is { Count: > 0 } causes)
        {
            throw new RefusalException(causes);
        }

        async Task<string?> Each(
            string channel,
            List<Alert> alerts,
            Func<Alert, CancellationToken, Task> send,
            Action<Alert> sent
        )
        {
            try
            {
                foreach (var alert in alerts)
                {
                    using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
                    timeout.CancelAfter(Timeout);
                    await send(alert, timeout.Token);
                    store.Write(db => sent(db.Alerts.Single(stored => stored.Id == alert.Id)));
                }

                return null;
            }
            catch (Exception error)
                when (!stopping.IsCancellationRequested
                    && error
                        is IOException
                            or SocketException
                            or HttpRequestException
                            or OperationCanceledException
                            or ProtocolException
                            or CommandException
                            or AuthenticationException
                            or SslHandshakeException
                            or NotSupportedException
                )
            {
                return $"Alerts cannot be sent by {channel}: {error.Message}";
            }
        }
    }

    private async Task MailAsync(MailSettings mail, Alert alert, CancellationToken cancellation)
    {
        using var message = new MimeMessage
        {
            Subject = $"[IndexPortal] {alert.Title.ReplaceLineEndings(" ")}",
            Body = new TextPart("plain") { Text = $"{alert.Detail}\n\n{Link(alert)}\n" },
        };
        message.From.Add(MailboxAddress.Parse(mail.From));
        message.To.AddRange(mail.To.Select(MailboxAddress.Parse));
        using var client = new SmtpClient();
        await client.ConnectAsync(
            mail.Host,
            mail.Port,
            !mail.Tls ? SecureSocketOptions.None
                : mail.Port == 465 ? SecureSocketOptions.SslOnConnect
                : SecureSocketOptions.StartTls,
            cancellation
        );
        if (mail.User is { } user)
        {
            await client.AuthenticateAsync(user, mail.Password ?? "", cancellation);
        }

        await client.SendAsync(message, cancellation);
        await client.DisconnectAsync(quit: true, cancellation);
    }

    /// <summary>"text" is the field that chat services show.</summary>
    private async Task PostAsync(string url, Alert alert, CancellationToken cancellation)
    {
        using var client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false });
        using var body = JsonContent.Create(
            new
            {
                id = alert.Id,
                title = alert.Title,
                detail = alert.Detail,
                link = Link(alert),
                time = alert.RaisedAt,
                text = $"{alert.Title}. {alert.Detail}",
            }
        );
        await body.LoadIntoBufferAsync(cancellation);
        using var response = await client.PostAsync(url, body, cancellation);
        response.EnsureSuccessStatusCode();
    }

    private string Link(Alert alert) => Settings.PortalUrl.TrimEnd('/') + alert.Link;
}
