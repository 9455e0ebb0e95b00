using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Alerts.Sending;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Alerts;

/// <summary>Someone who gets alerts, and what holds them up.</summary>
/// <param name="Name">An e-mail address, or the words "the webhook".</param>
/// <param name="Waiting">The number of alerts that have yet to go there.</param>
/// <param name="Problems">Why they have not gone. There are none before the first attempt.</param>
public sealed record AlertRecipient(AlertChannel Channel, string Name, int Waiting, IReadOnlyList<string> Problems);

/// <summary>Shows staff where alerts go, and lets the administrator send a test there.</summary>
public sealed class AlertDesk(PortalSettings portal, Store store, Gate gate, Clock clock)
{
    private const string TodayPage = "/ops";

    /// <summary>The channels that the settings name.</summary>
    private IEnumerable<AlertChannel> Channels =>
        Enum.GetValues<AlertChannel>().Where(channel => portal.Alerts.RecipientsOf(channel).Count > 0);

    /// <summary>Each e-mail address in the settings, and then the webhook.</summary>
    public IReadOnlyList<AlertRecipient> Recipients(ClaimsPrincipal user)
    {
        gate.Require(user, Roles.Staff);
        var waiting = store.Read(AlertSender.Waiting);
        var recipients =
            from channel in Channels
            from name in portal.Alerts.RecipientsOf(channel)
            select StateOf(channel, name, waiting);
        return recipients.ToList();
    }

    /// <summary>Sends a test to every recipient, just as an alert is sent. It is not stored or tried again.</summary>
    /// <returns>The outcome for each recipient, in the order of <see cref="Recipients"/>.</returns>
    public Task<IReadOnlyList<SendOutcome>> SendTestAsync(ClaimsPrincipal user, CancellationToken cancellation)
    {
        var by = gate.Require(user, Roles.Administrator);
        Demand.That(Channels.Any(), "There is nowhere to send a test. Set Alerts:Mail or Alerts:WebhookUrl.");
        return SendTestAsync(by, cancellation);
    }

    private static AlertRecipient StateOf(AlertChannel channel, string name, List<Alert> waiting)
    {
        var owed = waiting.FindAll(alert => alert.IsOwedTo(channel, name));
        var problems = owed.Select(alert => alert.OutcomeFor(channel, name)?.Problem).OfType<string>().Distinct();
        return new AlertRecipient(channel, name, owed.Count, problems.ToList());
    }

    private async Task<IReadOnlyList<SendOutcome>> SendTestAsync(string by, CancellationToken cancellation)
    {
        var test = new Alert
        {
            Key = "test",
            Title = "This is a test",
            Detail = $"{by} sent it to check that alerts arrive. Nothing needs doing.",
            Link = TodayPage,
            RaisedAt = clock.UtcNow,
        };
        var byChannel = await Task.WhenAll(Channels.Select(channel => SendThroughAsync(channel, test, cancellation)));
        var outcomes = byChannel.SelectMany(ofChannel => ofChannel).ToList();
        var sent = outcomes.Count(outcome => outcome.Problem is null);
        var detail = $"Sent to {sent} of {Words.Count(outcomes.Count, "recipient")}";
        store.Write(db => db.Record(clock, by, "alerts.tested", "alerts", detail));
        return outcomes;
    }

    private async Task<List<SendOutcome>> SendThroughAsync(
        AlertChannel channel,
        Alert test,
        CancellationToken cancellation
    )
    {
        // A test asks for a token of its own, so that it tests the client's secret too.
        await using var round = SendingRound.Through(channel, portal.Alerts, new MailTokens(clock));
        var outcomes = new List<SendOutcome>();
        await foreach (var attempt in round.SendAsync(test, portal.Alerts.RecipientsOf(channel), cancellation))
        {
            outcomes.AddRange(attempt.Recipients.Select(to => new SendOutcome(channel, to, attempt.Failure?.Problem)));
        }

        return outcomes;
    }
}
