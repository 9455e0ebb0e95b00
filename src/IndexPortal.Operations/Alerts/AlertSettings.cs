using System.Net;
using IndexPortal.Operations.Alerts.Sending;
using MimeKit;

namespace IndexPortal.Operations.Alerts;

/// <summary>Where alerts are sent.</summary>
public sealed class AlertSettings
{
    /// <summary>What staff see in place of the webhook's address, which is a secret.</summary>
    private const string WebhookRecipient = "the webhook";

    /// <summary>Where staff reach the portal, for the links in alerts.</summary>
    public string PortalUrl { get; set; } = "";

    /// <summary>Each alert is posted here as JSON.</summary>
    public string? WebhookUrl { get; set; }

    public WebhookFormat WebhookFormat { get; set; }

    public MailSettings? Mail { get; set; }

    /// <summary>
    /// A file with the root certificate of a private certificate authority. The mail server, the token endpoint and the
    /// webhook may have their certificates from it.
    /// </summary>
    public string? CaFile { get; set; }

    /// <summary>What is wrong with the settings; null if nothing is.</summary>
    internal string? Fault()
    {
        if (WebhookUrl is not null && !SettingsSection.IsHttpUrl(WebhookUrl))
        {
            return "WebhookUrl must start with https:// or http://";
        }

        if (!Enum.IsDefined(WebhookFormat))
        {
            return "WebhookFormat must be Json or Teams";
        }

        return Mail?.Fault() ?? ServerTrust.FaultOf(CaFile);
    }

    /// <summary>Who gets alerts through a channel. There is nobody if the channel is not set up.</summary>
    internal IReadOnlyList<string> RecipientsOf(AlertChannel channel)
    {
        if (channel == AlertChannel.Webhook)
        {
            return WebhookUrl is null ? [] : [WebhookRecipient];
        }

        var addresses = Mail?.To.Select(mailbox => MailboxAddress.Parse(mailbox).Address) ?? [];
        return addresses.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
    }

    internal string LinkTo(Alert alert) => PortalUrl.TrimEnd('/') + alert.Link;
}

/// <summary>What is posted to the webhook.</summary>
public enum WebhookFormat
{
    /// <summary>An object with the alert's fields.</summary>
    Json,

    /// <summary>A message for Microsoft Teams, with an Adaptive Card.</summary>
    Teams,
}

/// <summary>The mail server through which alerts are sent, and who gets them.</summary>
public sealed class MailSettings
{
    public string Host { get; set; } = "";

    public int Port { get; set; } = 587;

    /// <summary>Whether the connection is encrypted. Only a relay on the same machine should go without.</summary>
    public bool Tls { get; set; } = true;

    public string? User { get; set; }

    public string? Password { get; set; }

    /// <summary>How to get a token to sign in with, in place of a password.</summary>
    public MailOAuthSettings? OAuth { get; set; }

    public string From { get; set; } = "";

    public List<string> To { get; } = [];

    /// <summary>What is wrong with the settings; null if nothing is.</summary>
    internal string? Fault()
    {
        if (Host == "" || To.Count == 0)
        {
            return "Mail needs Host, From and To";
        }

        if (!To.Append(From).All(address => MailboxAddress.TryParse(address, out _)))
        {
            return "Mail's From and To must be e-mail addresses";
        }

        if (OAuth is null)
        {
            return null;
        }

        if (!string.IsNullOrEmpty(Password))
        {
            return "Mail takes Password or OAuth, but not both";
        }

        return Tls || IsThisMachine(Host) ? OAuth.Fault() : "Mail:OAuth needs Tls, so that the token stays secret";
    }

    private static bool IsThisMachine(string host) =>
        IPAddress.TryParse(host, out var address)
            ? IPAddress.IsLoopback(address)
            : host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
}

/// <summary>The application as which the portal asks for a token, by OAuth's client credentials grant.</summary>
public sealed class MailOAuthSettings
{
    /// <summary>The identity provider's token endpoint.</summary>
    public string TokenUrl { get; set; } = "";

    public string ClientId { get; set; } = "";

    public string ClientSecret { get; set; } = "";

    /// <summary>What the token is for, if the provider needs to be told.</summary>
    public string? Scope { get; set; }

    /// <summary>What is wrong with the settings; null if nothing is.</summary>
    internal string? Fault()
    {
        if (string.IsNullOrEmpty(TokenUrl) || string.IsNullOrEmpty(ClientId) || string.IsNullOrEmpty(ClientSecret))
        {
            return "Mail:OAuth needs TokenUrl, ClientId and ClientSecret";
        }

        var isPrivate =
            SettingsSection.IsHttpUrl(TokenUrl) && new Uri(TokenUrl) is { Scheme: "https" } or { IsLoopback: true };
        return isPrivate ? null : "Mail:OAuth:TokenUrl must start with https://";
    }
}
