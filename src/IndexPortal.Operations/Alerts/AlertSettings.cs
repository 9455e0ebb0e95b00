using MimeKit;

namespace IndexPortal.Operations.Alerts;

/// <summary>Where alerts are sent.</summary>
public sealed class AlertSettings
{
    /// <summary>Where staff reach the portal, for the links in alerts.</summary>
    public string PortalUrl { get; set; } = "";

    /// <summary>Each alert is posted here as JSON.</summary>
    public string? WebhookUrl { get; set; }

    public MailSettings? Mail { get; set; }

    /// <summary>What is wrong with the settings; null if nothing is.</summary>
    internal string? Fault()
    {
        if (WebhookUrl is not null && !SettingsSection.IsHttpUrl(WebhookUrl))
        {
            return "WebhookUrl must start with https:// or http://";
        }

        if (Mail is null)
        {
            return null;
        }

        if (Mail.Host == "" || Mail.To.Count == 0)
        {
            return "Mail needs Host, From and To";
        }

        var areAddresses = Mail.To.Append(Mail.From).All(address => MailboxAddress.TryParse(address, out _));
        return areAddresses ? null : "Mail's From and To must be e-mail addresses";
    }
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

    public string From { get; set; } = "";

    public List<string> To { get; } = [];
}
