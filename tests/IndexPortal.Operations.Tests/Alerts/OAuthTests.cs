using IndexPortal.Operations.Tests.Alerts.Support;

namespace IndexPortal.Operations.Tests.Alerts;

/// <summary>XOAUTH2 at a real mail server, with a token from an endpoint of the test's own.</summary>
public class OAuthTests : AlertTest
{
    /// <summary>As long as a real one.</summary>
    private static readonly string Token = "hush" + new string('x', 1800);

    [MailServerFact]
    public void The_portal_signs_in_with_a_token_and_keeps_it_until_shortly_before_it_expires()
    {
        using var authority = new Authority(Folder("keys"), "Our CA");
        using var server = MailTo(new MailRules { CertificateFile = authority.Issue(), Token = Token }, Ann);
        using var endpoint = new Webhook(authority.Issue()) { Answer = _ => Grant(Token) };
        UseOAuth(authority, endpoint);

        SendAfter(minutes: 0);
        SendAfter(minutes: 54);
        Assert.Equal(
            "grant_type=client_credentials&client_id=portal&client_secret=hush%26%2B&scope=mail%2F.default",
            Assert.Single(endpoint.Bodies)
        );
        SendAfter(minutes: 1);

        Assert.Equal((3, 2), (server.Accepted.Count, endpoint.Bodies.Count));
    }

    [MailServerFact]
    public void Each_step_that_fails_is_named_without_a_secret_and_its_remedy_works()
    {
        using var authority = new Authority(Folder("keys"), "Our CA");
        using var server = MailTo(new MailRules { CertificateFile = authority.Issue(), Token = Token }, Ann);
        using var endpoint = new Webhook { Answer = _ => (200, "<html>hush</html>") };
        Settings.Alerts.CaFile = authority.PemFile;
        Mail.User = "portal@example.org";
        Mail.Password = "hush";
        Raise("First");

        Fails("offers no sign-in with a password", "Use Mail:OAuth");
        Mail.Password = null;
        UseOAuth(authority, endpoint);
        Fails("HTTP 200 and no token", "Mail:OAuth:TokenUrl");
        endpoint.Answer = _ => (401, """{"error":"invalid_client","error_description":"Bad secret hush&+\r\nId: 7"}""");
        Fails("invalid_client Bad secret [hidden] Id: 7", "ClientSecret");
        endpoint.Answer = _ => Grant("hush without the permission");
        Fails("refused the sign-in: 535", "may send from the mailbox");
        endpoint.Answer = _ => Grant(Token);
        Drain();

        Assert.Equal(["First"], server.Inbox(Ann));
    }

    private static (int, string) Grant(string token) =>
        (200, $$"""{"token_type":"Bearer","expires_in":"3600","access_token":"{{token}}"}""");

    private void UseOAuth(Authority authority, Webhook endpoint)
    {
        Settings.Alerts.CaFile = authority.PemFile;
        Mail.OAuth = new MailOAuthSettings
        {
            TokenUrl = endpoint.Url,
            ClientId = "portal",
            ClientSecret = "hush&+",
            Scope = "mail/.default",
        };
    }

    private void SendAfter(int minutes)
    {
        UtcNow += TimeSpan.FromMinutes(minutes);
        Raise("Another");
        Drain();
    }
}
