using System.Text;
using IndexPortal.Operations.Tests.Alerts.Support;

namespace IndexPortal.Operations.Tests.Alerts;

/// <summary>A private certificate authority is trusted when it is named, and nothing else is let through.</summary>
public class CertificateTests : AlertTest
{
    [MailServerFact]
    public void A_private_authority_without_a_revocation_list_is_trusted_once_it_is_named()
    {
        using var root = new Authority(Folder("keys"), "Our root");
        using var issuing = new Authority(Folder("keys"), "Our issuing CA", parent: root);
        using var server = MailTo(new MailRules { CertificateFile = issuing.Issue() }, Ann);
        using var webhook = PostToWebhook(root.Issue());
        Raise("First");

        Fails(
            "mail server's certificate is from 'Our issuing CA'",
            "webhook's certificate is from 'Our root'",
            "CaFile"
        );
        Settings.Alerts.CaFile = root.DerFile;
        Drain();

        Assert.Equal((1, 1), (server.Accepted.Count, webhook.Bodies.Count));
    }

    [MailServerFact]
    public void Every_other_check_still_holds()
    {
        using var ours = new Authority(Folder("keys"), "Our CA");
        using var other = new Authority(Folder("keys"), "Another CA");
        using var namesake = new Authority(Folder("keys"), "Our CA");
        using var list = Loopback.Http(Loopback.Response(Encoding.Latin1.GetString(ours.RevokeAll())));
        using var server = MailTo(new MailRules { CertificateFile = other.Issue() }, Ann);
        Settings.Alerts.CaFile = ours.PemFile;
        Raise("First");

        Fails("is from 'Another CA', which the portal does not trust");
        FailsWith(namesake.Issue(), "which the portal does not trust");
        FailsWith(ours.Issue(host: "mail.test"), "is for another name, 'mail.test'");
        FailsWith(ours.Issue(daysLeft: -1), "has expired");
        FailsWith(ours.Issue(use: Authority.ClientUse), "is not valid for a server");
        FailsWith(ours.Issue(listUrl: $"{list.Url}/{Guid.NewGuid():N}.crl"), "has been revoked");
        Assert.Empty(server.Asked);

        list.Answer = Loopback.Response("", "404 Not Found");
        server.Follow(new MailRules { CertificateFile = ours.Issue(listUrl: $"{list.Url}/{Guid.NewGuid():N}.crl") });
        Drain();
        Assert.Equal(["First"], server.Inbox(Ann));

        void FailsWith(string certificateFile, string cause)
        {
            server.Follow(new MailRules { CertificateFile = certificateFile });
            Fails(cause);
        }
    }
}
