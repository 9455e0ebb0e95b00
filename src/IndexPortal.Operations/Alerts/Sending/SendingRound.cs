using System.Runtime.CompilerServices;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>
/// One round of sending through one channel. It keeps each failure to those whom it affects, and does not repeat a
/// failure within the round: a wrong password would lock the account, and each silence takes its time.
/// </summary>
internal sealed class SendingRound(IOutlet outlet) : IAsyncDisposable
{
    /// <summary>How long one attempt may take.</summary>
    public const int TimeoutSeconds = 20;

    private readonly Dictionary<string, SendFailure> failedRecipients = [];
    private SendFailure? failedChannel;

    /// <summary>Starts a round through a channel that the settings name.</summary>
    public static SendingRound Through(AlertChannel channel, AlertSettings settings, MailTokens tokens) =>
        (channel, settings) switch
        {
            (AlertChannel.Mail, { Mail: { } mail }) => new(new MailOutlet(settings, mail, tokens)),
            (AlertChannel.Webhook, { WebhookUrl: { } url }) => new(new WebhookOutlet(settings, new Uri(url))),
            _ => throw new InvalidOperationException($"The channel {channel} is not set up."),
        };

    /// <summary>
    /// Sends one message to all the recipients. If that fails, and may be the fault of one of them, it sends one to
    /// each. Every attempt is given as soon as it ends, so that it can be stored before the next is made.
    /// </summary>
    public async IAsyncEnumerable<Attempt> SendAsync(
        Alert alert,
        IReadOnlyList<string> recipients,
        [EnumeratorCancellation] CancellationToken stopping
    )
    {
        var left = recipients.ToList();
        var hopeful = left.FindAll(recipient => KnownFailure(recipient) is null);
        if (hopeful.Count > 1 && await TryAsync(alert, hopeful, stopping) is null)
        {
            left.RemoveAll(hopeful.Contains);
            yield return new Attempt(hopeful, Failure: null);
        }

        foreach (var recipient in left)
        {
            var failure = KnownFailure(recipient) ?? await TryAsync(alert, [recipient], stopping);
            if (failure is { Reach: Reach.Recipient })
            {
                failedRecipients[recipient] = failure;
            }

            yield return new Attempt([recipient], failure);
        }
    }

    public ValueTask DisposeAsync() => outlet.DisposeAsync();

    private SendFailure? KnownFailure(string recipient) =>
        failedRecipients.GetValueOrDefault(recipient) ?? failedChannel;

    private async Task<SendFailure?> TryAsync(Alert alert, List<string> recipients, CancellationToken stopping)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(TimeSpan.FromSeconds(TimeoutSeconds));
        var failure = await outlet.SendAsync(alert, recipients, timeout.Token);
        if (failure is not null)
        {
            // An attempt that the portal's own stop cut short is no fault of the server's.
            stopping.ThrowIfCancellationRequested();
        }

        if (failure is { Reach: Reach.Channel })
        {
            failedChannel = failure;
        }

        return failure;
    }

    /// <summary>What became of an alert for some of its recipients.</summary>
    /// <param name="Failure">Null if the server took it.</param>
    internal sealed record Attempt(IReadOnlyList<string> Recipients, SendFailure? Failure);
}
