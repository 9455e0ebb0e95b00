using IndexPortal.Operations.Alerts.Sending;
using Microsoft.Extensions.Configuration;

namespace IndexPortal.Operations.Tests.Alerts;

/// <summary>These only read settings. Nothing connects to the hosts that they name.</summary>
public class AlertSettingsTests
{
    private const string Mail = "Mail:Host=mail.test;Mail:From=a@example.org;Mail:To:0=b@example.org";
    private const string Client = $"{Mail};Mail:OAuth:ClientId=portal;Mail:OAuth:ClientSecret=hush";
    private const string OAuth = $"{Client};Mail:OAuth:TokenUrl=https://login.test/token";

    [Theory]
    [InlineData(Client, "needs TokenUrl")]
    [InlineData($"{Client};Mail:OAuth:TokenUrl=http://login.test/hush", "must start with https://")]
    [InlineData($"{Client};Mail:OAuth:TokenUrl=hush", "must start with https://")]
    [InlineData($"{OAuth};Mail:Password=hush", "not both")]
    [InlineData($"{OAuth};Mail:Tls=false", "needs Tls")]
    [InlineData("WebhookFormat=hush", "WebhookFormat")]
    [InlineData("WebhookFormat=7", "Json or Teams")]
    [InlineData("CaFile=hush.pem", "CaFile names a file that is missing")]
    public void A_mistake_is_refused_by_name_and_without_its_value(string settings, string mention)
    {
        var message = Assert.Throws<RefusalException>(() => Read(settings)).Message;

        Mentions(message, mention);
        Assert.DoesNotContain("hush", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_CaFile_without_a_certificate_is_refused()
    {
        var notCertificate = Path.ChangeExtension(typeof(AlertSettingsTests).Assembly.Location, "deps.json");

        Refused(() => Read($"CaFile={notCertificate}"), "CaFile must hold a certificate");
    }

    [Fact]
    public void OAuth_and_the_format_are_read()
    {
        var alerts = Read($"{OAuth};WebhookFormat=teams");

        Assert.Equal((WebhookFormat.Teams, "portal"), (alerts.WebhookFormat, alerts.Mail.OAuth.ClientId));
    }

    [Theory]
    [InlineData("500 'AUTH PLAIN AHBvcnRhbABodXNoIQ==' unknown", "500 'AUTH PLAIN [hidden]' unknown")]
    [InlineData("535 5.7.139 SmtpClientAuthentication is disabled", "535 5.7.139 SmtpClientAuthentication is disabled")]
    public void A_sign_in_that_the_server_quotes_is_hidden(string said, string shown) =>
        Assert.Equal(shown, ServerWords.WithoutBase64(said));

    private static AlertSettings Read(string settings)
    {
        var values = settings
            .Split(';')
            .Select(setting => setting.Split('='))
            .ToDictionary(pair => $"IndexPortal:Alerts:{pair[0]}", pair => pair[1]);
        return PortalSettings.Read(new ConfigurationBuilder().AddInMemoryCollection(values).Build()).Alerts;
    }
}
