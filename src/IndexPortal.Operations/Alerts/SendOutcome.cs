using System.Text.Json.Serialization;

namespace IndexPortal.Operations.Alerts;

/// <summary>A way by which alerts go out.</summary>
public enum AlertChannel
{
    Mail,
    Webhook,
}

/// <summary>How an attempt to send one alert to one recipient ended.</summary>
/// <param name="Recipient">An e-mail address, or the words "the webhook".</param>
/// <param name="Problem">Why it was not sent, and what to do; null if the server took it.</param>
public sealed record SendOutcome(AlertChannel Channel, string Recipient, string? Problem)
{
    /// <summary>Since when, by the real clock, every attempt has been refused for good.</summary>
    public DateTime? RefusedSince { get; init; }

    /// <summary>Whether it has been refused for so long that it is no longer tried.</summary>
    public bool IsGivenUp { get; init; }

    /// <summary>Whether it failed, and will be tried again.</summary>
    [JsonIgnore]
    public bool IsRetried => Problem is not null && !IsGivenUp;

    internal bool IsFor(AlertChannel channel, string recipient) =>
        Channel == channel && Recipient.Equals(recipient, StringComparison.OrdinalIgnoreCase);
}
