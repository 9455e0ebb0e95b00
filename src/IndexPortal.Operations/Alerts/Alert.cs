using System.ComponentModel.DataAnnotations.Schema;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>An urgent task, at the moment it became so. Each is raised once.</summary>
public sealed class Alert
{
    public int Id { get; init; }

    /// <summary>The key of its task.</summary>
    public required string Key { get; init; }

    public required string Title { get; init; }

    public required string Detail { get; init; }

    /// <summary>The staff page that deals with it.</summary>
    public required string Link { get; init; }

    public DateTime RaisedAt { get; init; }

    public bool AwaitsMail { get; internal set; }

    public bool AwaitsWebhook { get; internal set; }

    /// <summary>The <see cref="Outcomes"/> as they are stored; null until the first attempt to send it.</summary>
    public string? OutcomesJson { get; internal set; }

    /// <summary>How the last attempt ended, for each recipient that has been tried.</summary>
    [NotMapped]
    public IReadOnlyList<SendOutcome> Outcomes =>
        OutcomesJson is null ? [] : Packed.FromJson<List<SendOutcome>>(OutcomesJson);

    internal bool Awaits(AlertChannel channel) => channel == AlertChannel.Mail ? AwaitsMail : AwaitsWebhook;

    internal SendOutcome? OutcomeFor(AlertChannel channel, string recipient) =>
        Outcomes.FirstOrDefault(outcome => outcome.IsFor(channel, recipient));

    /// <summary>Whether it has yet to go to that recipient.</summary>
    internal bool IsOwedTo(AlertChannel channel, string recipient) =>
        Awaits(channel) && OutcomeFor(channel, recipient) is null or { IsRetried: true };

    /// <summary>Keeps an outcome in the place of the recipient's last one.</summary>
    internal void Keep(SendOutcome outcome)
    {
        var outcomes = Outcomes
            .Where(earlier => !earlier.IsFor(outcome.Channel, outcome.Recipient))
            .Append(outcome)
            .OrderBy(kept => kept.Channel)
            .ThenBy(kept => kept.Recipient, StringComparer.Ordinal);
        OutcomesJson = Packed.Json(outcomes.ToList());
    }

    /// <summary>Ends the wait for a channel, unless the alert is still owed to one of its recipients.</summary>
    internal void Settle(AlertChannel channel, IEnumerable<string> recipients)
    {
        var isOwed = recipients.Any(recipient => IsOwedTo(channel, recipient));
        if (channel == AlertChannel.Mail)
        {
            AwaitsMail = isOwed;
        }
        else
        {
            AwaitsWebhook = isOwed;
        }
    }
}
