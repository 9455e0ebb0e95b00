using System.Net.Http.Json;
using System.Net.Sockets;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace IndexPortal.Operations.Alerts;

/// <summary>
/// Sends alerts out by e-mail and webhook. One that cannot be sent stays waiting, and a channel that is down does not
/// hold up the other.
/// </summary>
public sealed class AlertSender(PortalSettings portal, Store store)
{
    /// <summary>The port on which a mail server speaks TLS from the start, instead of switching to it.</summary>
    private const int ImplicitTlsPort = 465;

    /// <summary>How long the sending of one alert may take.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    private AlertSettings Settings => portal.Alerts;

    internal bool IsDue(PortalDb db) =>
        db.Alerts.Any(alert =>
            (alert.AwaitsMail && Settings.Mail != null) || (alert.AwaitsWebhook && Settings.WebhookUrl != null)
        );

    /// <summary>Sends every alert that waits, the oldest first.</summary>
    /// <exception cref="RefusalException">If a channel failed. The other has been tried all the same.</exception>
    internal async Task SendAsync(CancellationToken stopping)
    {
        var waiting = store.Read(db =>
            db.Alerts.Where(alert => alert.AwaitsMail || alert.AwaitsWebhook).OrderBy(alert => alert.Id).ToList()
        );
        var failures = new List<string>();
        foreach (var outlet in Outlets())
        {
            try
            {
                await SendThroughAsync(outlet, waiting, stopping);
            }
            catch (Exception error) when (!stopping.IsCancellationRequested && IsFailureToSend(error))
            {
                failures.Add($"Alerts cannot be sent by {outlet.Name}: {error.Message}");
            }
        }

        if (failures.Count > 0)
        {
            throw new RefusalException(failures);
        }
    }

    private static bool IsFailureToSend(Exception error) =>
        error
            is IOException
                or SocketException
                or HttpRequestException
                or OperationCanceledException
                or ProtocolException
                or CommandException
                or AuthenticationException
                or SslHandshakeException
                or NotSupportedException;

    private static SecureSocketOptions SecurityOf(MailSettings mail)
    {
        if (!mail.Tls)
        {
            return SecureSocketOptions.None;
        }

        return mail.Port == ImplicitTlsPort ? SecureSocketOptions.SslOnConnect : SecureSocketOptions.StartTls;
    }

    /// <summary>The channels that the settings name.</summary>
    private IEnumerable<Outlet> Outlets()
    {
        if (Settings.Mail is { } mail)
        {
            yield return new Outlet(
                Name: "e-mail",
                Awaits: alert => alert.AwaitsMail,
                Send: (alert, cancellation) => MailAsync(mail, alert, cancellation),
                MarkSent: alert => alert.AwaitsMail = false
            );
        }

        if (Settings.WebhookUrl is { } url)
        {
            yield return new Outlet(
                Name: "webhook",
                Awaits: alert => alert.AwaitsWebhook,
                Send: (alert, cancellation) => PostAsync(url, alert, cancellation),
                MarkSent: alert => alert.AwaitsWebhook = false
            );
        }
    }

    private async Task SendThroughAsync(Outlet outlet, List<Alert> waiting, CancellationToken stopping)
    {
        foreach (var alert in waiting.Where(outlet.Awaits))
        {
            using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            timeout.CancelAfter(Timeout);
            await outlet.Send(alert, timeout.Token);
            store.Write(db => outlet.MarkSent(db.Alerts.Single(stored => stored.Id == alert.Id)));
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
        await client.ConnectAsync(mail.Host, mail.Port, SecurityOf(mail), cancellation);
        if (mail.User is { } user)
        {
            await client.AuthenticateAsync(user, mail.Password ?? "", cancellation);
        }

        await client.SendAsync(message, cancellation);
        await client.DisconnectAsync(quit: true, cancellation);
    }

    /// <summary>Posts an alert as JSON. Its field "text" is the one that chat services show.</summary>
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

    /// <summary>One way by which alerts go out.</summary>
    /// <param name="Awaits">Whether an alert has yet to go this way.</param>
    /// <param name="MarkSent">Notes on a stored alert that it has gone this way.</param>
    private sealed record Outlet(
        string Name,
        Func<Alert, bool> Awaits,
        Func<Alert, CancellationToken, Task> Send,
        Action<Alert> MarkSent
    );
}
