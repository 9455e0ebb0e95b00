using IndexPortal.Engine;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>Sends alerts by SMTP. It connects for the first one, and again whenever the server has hung up.</summary>
internal sealed class MailOutlet(AlertSettings settings, MailSettings mail, MailTokens tokens) : IOutlet
{
    /// <summary>The port on which a mail server speaks TLS from the start, instead of switching to it.</summary>
    private const int ImplicitTlsPort = 465;

    private const string OAuthMechanism = "XOAUTH2";

    private static readonly TimeSpan GoodbyeTimeout = TimeSpan.FromSeconds(2);

    private readonly SmtpClient client = new();
    private readonly ServerTrust trust = new(settings.CaFile);

    /// <summary>The token of this connection, which is kept out of every message.</summary>
    private string? token;

    private SecureSocketOptions Security
    {
        get
        {
            if (!mail.Tls)
            {
                return SecureSocketOptions.None;
            }

            return mail.Port == ImplicitTlsPort ? SecureSocketOptions.SslOnConnect : SecureSocketOptions.StartTls;
        }
    }

    private MailFailures Failures => new(mail, token);

    public async Task<SendFailure?> SendAsync(Alert alert, IReadOnlyList<string> recipients, CancellationToken timeout)
    {
        var failure = client.IsConnected ? null : await OpenAsync(timeout);
        if (failure is not null)
        {
            return failure;
        }

        var offersTls = client.Capabilities.HasFlag(SmtpCapabilities.StartTLS);
        try
        {
            using var message = MessageOf(alert);
            var envelope = recipients.Select(address => new MailboxAddress(name: "", address));
            await client.SendAsync(message, MailboxAddress.Parse(mail.From), envelope, timeout);
            return null;
        }
        catch (Exception error)
        {
            // The library has many kinds of error, with no common base. None of them may stop the other recipients.
            return Failures.OfMessage(error, offersTls);
        }
    }

    public async ValueTask DisposeAsync()
    {
        // The server has taken the mail by now, so a goodbye that fails changes nothing.
        using var timeout = new CancellationTokenSource(GoodbyeTimeout);
        await client.DisconnectAsync(quit: true, timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        client.Dispose();
    }

    /// <summary>The message names all the recipients, whichever of them this copy goes to.</summary>
    private MimeMessage MessageOf(Alert alert)
    {
        var message = new MimeMessage
        {
            Subject = $"[IndexPortal] {alert.Title.ReplaceLineEndings(" ")}",
            Body = new TextPart("plain") { Text = $"{alert.Detail}\n\n{settings.LinkTo(alert)}\n" },
        };
        message.From.Add(MailboxAddress.Parse(mail.From));
        message.To.AddRange(mail.To.Select(MailboxAddress.Parse));
        return message;
    }

    /// <summary>Connects and signs in.</summary>
    /// <returns>Null if that worked.</returns>
    private async Task<SendFailure?> OpenAsync(CancellationToken timeout)
    {
        try
        {
            if (mail.OAuth is { } oauth)
            {
                token = await tokens.GetAsync(oauth, settings.CaFile, timeout);
            }

            client.ServerCertificateValidationCallback = trust.Accepts;
            await client.ConnectAsync(mail.Host, mail.Port, Security, timeout);
            await SignInAsync(timeout);
            return null;
        }
        catch (Exception error)
        {
            if (error is AuthenticationException)
            {
                tokens.Forget();
            }

            return new SendFailure(Failures.OfOpening(error, trust), Reach.Channel);
        }
    }

    private async Task SignInAsync(CancellationToken timeout)
    {
        if (token is not null)
        {
            RequireMechanism(client.AuthenticationMechanisms.Contains(OAuthMechanism), "OAuth", "Mail:Password");
            var mailbox = string.IsNullOrEmpty(mail.User) ? MailboxAddress.Parse(mail.From).Address : mail.User;
            await client.AuthenticateAsync(new SaslMechanismOAuth2(mailbox, token), timeout);
        }
        else if (mail.User is { } user)
        {
            var takesPassword = client.AuthenticationMechanisms.Any(name =>
                !name.Contains("OAUTH", StringComparison.Ordinal)
            );
            RequireMechanism(takesPassword, "a password", "Mail:OAuth");
            await client.AuthenticateAsync(user, mail.Password ?? "", timeout);
        }
    }

    /// <summary>Refuses unless the server offers the kind of sign-in that the settings name.</summary>
    /// <param name="otherKey">The setting for the other kind.</param>
    private void RequireMechanism(bool isOffered, string kind, string otherKey)
    {
        if (isOffered)
        {
            return;
        }

        var remedy = $"Use {otherKey} instead.";
        if (!mail.Tls && client.Capabilities.HasFlag(SmtpCapabilities.StartTLS))
        {
            remedy = "Set Mail:Tls to true.";
        }
        else if (client.AuthenticationMechanisms.Count == 0)
        {
            remedy = "Take out Mail:User, Mail:Password and Mail:OAuth, or check Mail:Port.";
        }

        throw new RefusalException($"The mail server offers no sign-in with {kind}. {remedy}");
    }
}
