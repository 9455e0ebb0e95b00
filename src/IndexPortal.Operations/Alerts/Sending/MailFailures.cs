using IndexPortal.Engine;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>Says what an error of the mail client means, whom it affects, and what to do about it.</summary>
/// <param name="token">The token in use, if any. It is hidden like the password.</param>
internal sealed class MailFailures(MailSettings mail, string? token)
{
    /// <summary>SMTP's replies from this one up say that trying again will not help.</summary>
    private const int FirstPermanentReply = 500;

    /// <summary>Words an error in connecting or signing in.</summary>
    public string OfOpening(Exception error, ServerTrust trust) =>
        error switch
        {
            RefusalException => error.Message,
            AuthenticationException => RefusedSignIn(error),
            SmtpCommandException reply => $"The mail server refused the connection: {Quote(reply)}.",
            NotSupportedException => "The mail server does not offer TLS on this port. Check Mail:Port. "
                + "For a relay on the same machine, set Mail:Tls to false.",
            _ => NoAnswer.From("The mail server", error, trust, "Mail:Host and Mail:Port"),
        };

    /// <summary>Judges an error in sending a message over an open connection.</summary>
    /// <param name="offersTls">Whether the server offered to switch to TLS.</param>
    public SendFailure OfMessage(Exception error, bool offersTls) =>
        error switch
        {
            SmtpCommandException reply => OfReply(reply),

            // A server may ask for a sign-in only for the addresses outside its own domain.
            ServiceNotAuthenticatedException => new(WantsMore(error, offersTls), Reach.Recipient),
            OperationCanceledException => new(
                $"The mail server did not take the message within {SendingRound.TimeoutSeconds} seconds.",
                Reach.Recipient
            ),
            _ => new($"The message did not get through to the mail server: {Tidy(error.Message)}.", Reach.Alert),
        };

    private SendFailure OfReply(SmtpCommandException reply)
    {
        var isForGood = (int)reply.StatusCode >= FirstPermanentReply;
        if (reply.ErrorCode == SmtpErrorCode.RecipientNotAccepted)
        {
            var problem = isForGood
                ? $"The mail server refused the address: {Quote(reply)}. Correct it in Mail:To, or take it out."
                : $"The mail server cannot take mail for the address now: {Quote(reply)}.";
            return new SendFailure(problem, Reach.Recipient, isForGood);
        }

        // A message's size is stated with its sender, so one that is too large is refused there.
        var isTooLarge = reply.StatusCode == SmtpStatusCode.ExceededStorageAllocation;
        if (reply.ErrorCode == SmtpErrorCode.SenderNotAccepted && !isTooLarge)
        {
            var problem = isForGood
                ? $"The mail server refused the sender: {Quote(reply)}. Check that the account may send as Mail:From."
                : $"The mail server cannot take mail now: {Quote(reply)}.";
            return new SendFailure(problem, Reach.Channel);
        }

        return new SendFailure($"The mail server refused the message: {Quote(reply)}.", Reach.Alert, isForGood);
    }

    private string RefusedSignIn(Exception error)
    {
        var remedy = mail.OAuth is null
            ? "Check Mail:User and Mail:Password. If the server no longer takes passwords, use Mail:OAuth."
            : "Check Mail:OAuth:Scope, and that the application may send from the mailbox in Mail:User.";
        return $"The mail server refused the sign-in: {Tidy(ServerWords.WithoutBase64(error.Message))}. {remedy}";
    }

    /// <summary>Words the reply 530, by which a server asks either for TLS or for a sign-in.</summary>
    private string WantsMore(Exception error, bool offersTls)
    {
        var reply = $"{(int)SmtpStatusCode.AuthenticationRequired} {Tidy(error.Message)}";
        if (!mail.Tls && offersTls)
        {
            return $"The mail server asks for more security: {reply}. Set Mail:Tls to true.";
        }

        var isSignedIn = mail.User is not null || mail.OAuth is not null;
        return isSignedIn
            ? $"The mail server does not let this account send: {reply}. Check the account's permissions."
            : $"The mail server asks for a sign-in: {reply}. Set Mail:User, with Mail:Password or Mail:OAuth.";
    }

    private string Quote(SmtpCommandException reply) => $"{(int)reply.StatusCode} {Tidy(reply.Message)}";

    private string Tidy(string text) => ServerWords.Tidy(text, mail.Password, token);
}
