namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>How much a failure affects, and so what else is not worth trying until the next round.</summary>
internal enum Reach
{
    /// <summary>Only this alert to these recipients.</summary>
    Alert,

    /// <summary>Every alert to this recipient.</summary>
    Recipient,

    /// <summary>Everything that goes by this channel.</summary>
    Channel,
}

/// <summary>Why an alert was not sent.</summary>
/// <param name="Problem">The cause and the remedy, for staff. It holds no secret.</param>
/// <param name="IsForGood">Whether the server said that this address or this alert will never be accepted.</param>
internal sealed record SendFailure(string Problem, Reach Reach, bool IsForGood = false);
