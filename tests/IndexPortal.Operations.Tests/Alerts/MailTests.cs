using IndexPortal.Operations.Jobs;
using IndexPortal.Operations.Tests.Alerts.Support;

namespace IndexPortal.Operations.Tests.Alerts;

/// <summary>Each channel, address and alert fails alone. The mail server is a real one.</summary>
public class MailTests : AlertTest
{
    private static MailRules WithDeadAddress => new() { RepliesToAddress = { [Gone] = "550 5.1.1 No such user" } };

    [MailServerFact]
    public void One_message_goes_to_everyone_once_even_if_the_server_does_not_say_goodbye()
    {
        using var server = MailTo(new MailRules(), Ann, $"Bob <{Bob}>", "ANN@example.org");
        Raise("First");

        Drain();

        Assert.Equal([Ann, Bob], Assert.Single(server.Accepted).To);
    }

    [MailServerFact]
    public void A_dead_address_stops_nobody_else_and_nobody_gets_an_alert_twice()
    {
        using var server = MailTo(WithDeadAddress, Ann, Gone, Bob);
        Raise("First");
        Raise("Second");

        Fails($"e-mail to {Gone}.", "550 5.1.1 No such user", "Correct it in Mail:To");
        Restart();
        var askedBefore = server.Asked.Count;
        Fails(Gone);

        Assert.Equal([Gone], server.Asked.Skip(askedBefore));
        Assert.Equal([$"{Ann} 0", $"{Gone} 2", $"{Bob} 0"], Waiting());
        Mail.To[1] = "cy@example.org";
        Drain();
        Assert.All(Mail.To, address => Assert.Equal(["First", "Second"], server.Inbox(address)));
        Assert.Empty(Tasks);
    }

    [MailServerFact]
    public void An_address_that_is_refused_only_after_the_message_fails_alone_until_it_is_taken_out()
    {
        using var server = MailTo(new MailRules { RepliesToData = { [Gone] = "550 5.1.1 Unknown" } }, Gone, Ann);
        Raise("First");

        Fails($"e-mail to {Gone}.", "550 5.1.1 Unknown");
        Mail.To.Remove(Gone);
        Drain();

        Assert.Equal(["First"], server.Inbox(Ann));
        Assert.Empty(Tasks);
    }

    [MailServerFact]
    public void An_alert_that_the_server_refuses_or_hangs_up_on_does_not_block_the_later_ones()
    {
        var rules = new MailRules { RepliesToData = { ["Spam"] = "554 5.7.1 Looks like spam", ["Odd"] = "hang up" } };
        using var server = MailTo(rules, Ann, Bob);
        Raise("Spam");
        Raise("Odd");
        Raise("Plain");

        Fails("refused the message: 554 5.7.1 Looks like spam", "did not get through");
        server.Follow(new MailRules());
        Drain();

        Assert.All(Mail.To, address => Assert.Equal(["Plain", "Spam", "Odd"], server.Inbox(address)));
    }

    [MailServerFact]
    public void A_refusal_for_good_is_given_up_after_a_day_but_a_passing_one_is_not()
    {
        var rules = WithDeadAddress;
        rules.RepliesToAddress[Bob] = "452 4.2.2 Mailbox full";
        using var server = MailTo(rules, Gone, Bob);
        Raise("First");
        Fails(Gone, "now: 452 4.2.2 Mailbox full");
        UtcNow += TimeSpan.FromHours(23);
        Fails(Gone, Bob);

        UtcNow += TimeSpan.FromHours(1);
        Fails(Bob);
        Assert.Equal([$"{Gone} 0", $"{Bob} 1"], Waiting());
        server.Follow(new MailRules());
        Drain();

        Assert.Equal([Bob], Assert.Single(server.Accepted).To);
        var alert = Assert.Single(Get<TaskBoard>().RecentAlerts(Operator));
        Mentions(Assert.Single(alert.Outcomes, outcome => outcome.IsGivenUp).Problem, "No such user");
    }

    [MailServerFact]
    public void A_new_alert_does_not_wait_for_the_pause_after_a_failure()
    {
        using var server = MailTo(WithDeadAddress, Ann, Gone);
        Raise("First");
        Fails(Gone);
        Assert.True(Read(db => db.JobFailures.Single().RetryAt) > UtcNow);

        Assert.True(Get<TaskBoard>().Watch());

        Assert.Equal(AlertSender.Lane, new Job(JobKind.SendAlerts, "").Lane);
        Assert.Equal(UtcNow, Read(db => db.JobFailures.Single().RetryAt));
        Fails(Gone);
        Assert.False(Get<TaskBoard>().Watch());
        Assert.Equal(["First", $"A job keeps failing: {AlertSender.Lane}"], server.Inbox(Ann));
    }

    [MailServerFact]
    public void A_530_does_not_stop_the_webhook_and_each_remedy_works()
    {
        using var authority = new Authority(Folder("keys"), "Our CA");
        using var server = MailTo(new MailRules { CertificateFile = authority.Issue(), Password = "right hush" }, Ann);
        using var webhook = PostToWebhook();
        Settings.Alerts.CaFile = authority.PemFile;
        Mail.Tls = false;
        Raise("First");
        Raise("Second");

        Fails("530 Must issue a STARTTLS", "Set Mail:Tls to true");
        Assert.Equal([$"{Ann} 2", "the webhook 0"], Waiting());
        Mail.Tls = true;
        Fails("530 5.7.0 Authentication required", "Set Mail:User");
        Mail.User = "portal";
        Mail.Password = "wrong hush";
        Fails("refused the sign-in: 535", "Mail:Password");
        Assert.Equal(server.SignIns.Distinct(), server.SignIns);
        Mail.Password = "right hush";
        Drain();

        Assert.Equal(["First", "Second"], server.Inbox(Ann));
        Assert.Equal(2, webhook.Bodies.Count);
    }

    [MailServerFact]
    public void A_server_without_TLS_gets_nothing_until_the_settings_allow_that()
    {
        using var server = MailTo(new MailRules(), Ann);
        Mail.Tls = true;
        Mail.User = "portal";
        Raise("First");

        Fails("does not offer TLS", "set Mail:Tls to false");
        Mail.Tls = false;
        Fails("offers no sign-in with a password", "Take out Mail:User");
        Mail.User = null;
        Drain();

        Assert.Equal(["First"], server.Inbox(Ann));
    }

    [MailServerFact]
    public async Task A_test_gives_the_outcome_for_each_recipient_and_leaves_nothing_waiting()
    {
        using var server = MailTo(WithDeadAddress, Ann, Gone);
        using var webhook = PostToWebhook();

        var outcomes = await Get<AlertDesk>().SendTestAsync(Administrator, CancellationToken.None);

        Assert.Equal([Ann, Gone, "the webhook"], outcomes.Select(outcome => outcome.Recipient));
        Mentions(Assert.Single(outcomes, outcome => outcome.Problem is not null).Problem, "550 5.1.1 No such user");
        Assert.Equal(["This is a test"], server.Inbox(Ann));
        Mentions(Assert.Single(webhook.Bodies), "ada sent it", "https://portal.example/ops");
        Assert.Empty(Drain());
        var entry = Read(db => db.Audit.Single(stored => stored.Action == "alerts.tested"));
        Assert.Equal(("ada", "Sent to 2 of 3 recipients"), (entry.Actor, entry.Detail));
    }
}
