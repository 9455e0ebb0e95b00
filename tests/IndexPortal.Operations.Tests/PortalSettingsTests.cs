using Microsoft.Extensions.Configuration;

namespace IndexPortal.Operations.Tests;

public class PortalSettingsTests
{
    [Theory]
    [InlineData("Feeds:x:Schedule=* * * * *", "exactly one of")]
    [InlineData("Feeds:x:Folder=a;Feeds:x:Url=http://127.0.0.1/hush", "exactly one of")]
    [InlineData("Feeds:x:Url=ftp://hush@127.0.0.1/a", "Url must start")]
    [InlineData("Feeds:x:Folder=a;Feeds:x:Schedule=daily", "cron")]
    [InlineData("Feeds:x:Folder=a;Feeds:x:TimeoutSeconds=0", "TimeoutSeconds")]
    [InlineData("Feeds:x:Folder=a;Feeds:x:TimeoutSeconds=hush", "not of the right kind")]
    [InlineData("Feeds:x:Folder=a;Feeds:x:RatesAs=spot", "RatesAs")]
    [InlineData("Feeds:x:Folder=a;Feeds:x:Pasword=hush", "Pasword")]
    [InlineData("Feeds:x:Sftp:Host=127.0.0.1;Feeds:x:Sftp:Password=hush", "Sftp needs Host, User")]
    [InlineData("Feeds:x:Sftp:Host=127.0.0.1;Feeds:x:Sftp:User=u;Feeds:x:Sftp:Password=hush", "needs HostKey")]
    [InlineData("Alerts:WebhookUrl=hush", "WebhookUrl")]
    [InlineData("Alerts:Mail:Host=127.0.0.1;Alerts:Mail:Password=hush", "Host, From and To")]
    [InlineData("OpenIdConnect:ClientSecret=hush", "Authority and ClientId")]
    [InlineData("LateAfter=5", "LateAfter")]
    public void A_mistake_is_refused_by_name_and_without_its_value(string settings, string mention)
    {
        var message = Assert.Throws<RefusalException>(() => Read(settings)).Message;

        Mentions(message, mention);
        Assert.DoesNotContain("hush", message, StringComparison.Ordinal);
    }

    [Fact]
    public void One_setting_switches_the_ECBs_feed_on()
    {
        var ecb = Read("Feeds:ecb:Enabled=true").Feeds["ecb"];

        Assert.Equal((true, "reference_rate", "https://www.ecb.europa.eu"), (ecb.Enabled, ecb.RatesAs, ecb.Describe()));
    }

    private static PortalSettings Read(string settings) =>
        PortalSettings.Read(
            new ConfigurationBuilder()
                .AddInMemoryCollection(
                    settings
                        .Split(';')
                        .Select(setting => setting.Split('='))
                        .ToDictionary(pair => $"IndexPortal:{pair[0]}", pair => pair[1])
                )
                .Build()
        );
}
