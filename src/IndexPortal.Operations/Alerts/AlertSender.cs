using IndexPortal.Engine;
using IndexPortal.Operations.Alerts.Sending;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>
/// Sends alerts out by e-mail and webhook. It stores the outcome for each recipient, so that a channel, an address or
/// an alert that fails holds up nothing else, and is tried again alone.
/// </summary>
public sealed class AlertSender(PortalSettings portal, Store store, Clock clock)
{
    /// <summary>The lane of the job that calls <see cref="SendAsync"/>.</summary>
    internal const string Lane = "send_alerts";

    /// <summary>
    /// How long an alert is tried again when a server refuses it for good. Such a refusal often comes of a mistake in
    /// the settings, which takes a while to mend.
    /// </summary>
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromDays(1);

    private readonly MailTokens tokens = new(clock);

    private AlertSettings Settings => portal.Alerts;

    /// <summary>The alerts that have yet to go to someone, the oldest first.</summary>
    internal static List<Alert> Waiting(PortalDb db) =>
        db.Alerts.Where(alert => alert.AwaitsMail || alert.AwaitsWebhook).OrderBy(alert => alert.Id).ToList();

    /// <summary>Ends the pause after a failed job, so that an old alert does not delay a new one.</summary>
    internal static void RetryAtOnce(PortalDb db, Clock clock)
    {
        if (db.JobFailures.Find(Lane) is { } failure)
        {
            failure.RetryAt = clock.RealUtcNow;
        }
    }

    internal bool IsDue(PortalDb db) =>
        db.Alerts.Any(alert =>
            (alert.AwaitsMail && Settings.Mail != null) || (alert.AwaitsWebhook && Settings.WebhookUrl != null)
        );

    /// <summary>Sends every alert that waits, the oldest first. The channels work side by side.</summary>
    /// <exception cref="RefusalException">If any is left to try again. All the rest have been sent.</exception>
    internal async Task SendAsync(CancellationToken stopping)
    {
        var waiting = store.Read(Waiting);
        var rounds = Enum.GetValues<AlertChannel>().Select(channel => SendThroughAsync(channel, waiting, stopping));
        var problems = await Task.WhenAll(rounds);
        var lines = problems.SelectMany(ofChannel => ofChannel).ToList();
        if (lines.Count > 0)
        {
            throw new RefusalException(lines);
        }
    }

    /// <summary>A line for each problem, with those whom it affects.</summary>
    private static List<string> Describe(AlertChannel channel, List<SendOutcome> failed)
    {
        var lines = new List<string>();
        foreach (var alike in failed.GroupBy(outcome => outcome.Problem))
        {
            var recipients = Words.Some(alike.Select(outcome => outcome.Recipient).Distinct());
            var way = channel == AlertChannel.Mail ? $"e-mail to {recipients}" : "webhook";
            lines.Add($"Not every alert could be sent by {way}. {alike.Key}");
        }

        return lines;
    }

    /// <returns>The problems that are left to try again.</returns>
    private async Task<List<string>> SendThroughAsync(
        AlertChannel channel,
        List<Alert> waiting,
        CancellationToken stopping
    )
    {
        if (Settings.RecipientsOf(channel).Count == 0)
        {
            return [];
        }

        var outcomes = new List<SendOutcome>();
        await using var round = SendingRound.Through(channel, Settings, tokens);
        foreach (var alert in waiting.Where(alert => alert.Awaits(channel)))
        {
            outcomes.AddRange(await SendOneAsync(alert, channel, round, stopping));
        }

        return Describe(channel, outcomes.FindAll(outcome => outcome.IsRetried));
    }

    /// <summary>Sends an alert to those who have not had it, and stores each outcome that is news.</summary>
    private async Task<List<SendOutcome>> SendOneAsync(
        Alert alert,
        AlertChannel channel,
        SendingRound round,
        CancellationToken stopping
    )
    {
        var owed = Settings.RecipientsOf(channel).Where(recipient => alert.IsOwedTo(channel, recipient)).ToList();
        if (owed.Count == 0)
        {
            // Those who were left have been taken out of the settings.
            Keep(alert, channel, outcomes: []);
            return [];
        }

        var all = new List<SendOutcome>();
        await foreach (var attempt in round.SendAsync(alert, owed, stopping))
        {
            var outcomes = attempt.Recipients.Select(to => OutcomeOf(alert, channel, to, attempt.Failure)).ToList();
            all.AddRange(outcomes);
            if (outcomes.Except(alert.Outcomes).Any())
            {
                Keep(alert, channel, outcomes);
            }
        }

        return all;
    }

    private SendOutcome OutcomeOf(Alert alert, AlertChannel channel, string recipient, SendFailure? failure)
    {
        var outcome = new SendOutcome(channel, recipient, failure?.Problem);
        if (failure is not { IsForGood: true })
        {
            return outcome;
        }

        var now = clock.RealUtcNow;
        var since = alert.OutcomeFor(channel, recipient)?.RefusedSince ?? now;
        return outcome with { RefusedSince = since, IsGivenUp = now - since >= GiveUpAfter };
    }

    /// <summary>Stores the outcomes on the alert as it is now, since the other channel may have changed it.</summary>
    private void Keep(Alert alert, AlertChannel channel, List<SendOutcome> outcomes) =>
        store.Write(db =>
        {
            var stored = db.Alerts.Single(candidate => candidate.Id == alert.Id);
            outcomes.ForEach(stored.Keep);
            stored.Settle(channel, Settings.RecipientsOf(channel));
        });
}
