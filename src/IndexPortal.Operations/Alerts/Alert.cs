namespace IndexPortal.Operations.Alerts;

/// <summary>An urgent task, at the moment it became so. Each is raised once.</summary>
public sealed class Alert
{
    public int Id { get; init; }

    public required string Key { get; init; }

    public required string Title { get; init; }

    public required string Detail { get; init; }

    /// <summary>The staff page that deals with it.</summary>
    public required string Link { get; init; }

    public DateTime RaisedAt { get; init; }

    public bool AwaitsMail { get; internal set; }

    public bool AwaitsWebhook { get; internal set; }
}

public sealed class AlertSettings
{
    /// <summary>Where staff reach the portal, for the links in alerts.</summary>
    public string PortalUrl { get; set; } = "";

    /// <summary>Each alert is posted here as JSON.</summary>
    public string? WebhookUrl { get; set; }

    public MailSettings? Mail { get; set; }

    internal string? Fault() =>
        WebhookUrl is not null && !SettingsSection.IsHttpUrl(WebhookUrl)
            ? "WebhookUrl must start with https:// or http://"
        : Mail is { Host: "" } or { To.Count: 0 } ? "Mail needs Host, From and To"
        : Mail is { } mail && !mail.To.Append(mail.From).All(address => MimeKit.MailboxAddress.TryParse(address, out _))
            ? "Mail's From and To must be e-mail addresses"
        : null;
}

public sealed class MailSettings
{
    public string Host { get; set; } = "";

    public int Port { get; set; } = 587;

    /// <summary>Only a relay on the same machine should go without.</summary>
    public bool Tls { get; set; } = true;

    public string? User { get; set; }

    public string? Password { get; set; }

    public string From { get; set; } = "";

    public List<string> To { get; } = [];
}
