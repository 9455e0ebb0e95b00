using IndexPortal.App.Tests.Support;

namespace IndexPortal.App.Tests.Staff;

public sealed class OpenIdConnectTests : IAsyncLifetime, IAsyncDisposable
{
    private const string Link = "Sign in with single sign-on";

    private readonly Scratch scratch = new();
    private readonly OpenIdProvider provider = new();

    public Task InitializeAsync() => provider.StartAsync();

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public async ValueTask DisposeAsync()
    {
        await provider.DisposeAsync();
        scratch.Dispose();
    }

    [BrowserFact]
    public async Task Someone_who_tried_gets_in_once_admitted_and_given_a_role_and_each_refusal_names_its_cause()
    {
        var settings = new Dictionary<string, string>
        {
            ["IndexPortal__OpenIdConnect__Authority"] = provider.Url,
            ["IndexPortal__OpenIdConnect__ClientId"] = OpenIdProvider.ClientId,
            ["IndexPortal__OpenIdConnect__ClientSecret"] = provider.Secret,
        };
        provider.IsDown = true;
        using var portal = await new Portal(scratch["home"], ["--data", Markets.Tiny(scratch)], settings).ReadyAsync();
        await using var visitor = await Tab.OpenAsync(portal);
        await visitor.Page.GotoAsync("/ops/audit");
        await visitor.FollowAsync(Link);
        await visitor.SeeAsync("gets no proper answer from single sign-on");
        await using var admin = await Tab.SignInAsync(portal, "administrator");

        provider.IsDown = false;
        await visitor.FollowAsync(Link);
        await visitor.SeeAsync("not linked to a user here");
        await visitor.SeeAsync(OpenIdProvider.Subject);
        visitor.ForeignRequests.Clear();
        await visitor.InspectAsync("sign-in-refused");

        await AdmitAsync(admin);
        await visitor.FollowAsync(Link);
        await visitor.SeeAsync("have no role");

        await admin.Page.GetByLabel("Roles of kim").GetByLabel("Operator").ClickAsync();
        await admin.SeeAsync("Changed the roles of kim.");
        await visitor.FollowAsync(Link);
        await visitor.SeeAsync("user.signed_in_by_provider");
        await visitor.SeeAsync("user.admitted");

        await AssertLaterTroubleIsNamedAsync(portal);
    }

    private static async Task AdmitAsync(Tab admin)
    {
        await admin.FollowAsync("Users");
        await admin.SeeAsync(OpenIdProvider.Name);
        await admin.PressAsync("Admit…");
        await admin.FillAsync("Their user name", "kim");
        await admin.InspectAsync("users-admitting");
        await admin.PressAsync("Admit this person");
        await admin.SeeAsync("Admitted kim.");
    }

    /// <summary>By now the portal has the provider's metadata, so it fails at a later step than at first.</summary>
    private async Task AssertLaterTroubleIsNamedAsync(Portal portal)
    {
        using var browser = Session.Open(portal, followsRedirects: true);
        provider.Secret = "another";
        var withWrongSecret = await browser.GetStringAsync("/ops/sign-in/provider");
        provider.IsDown = true;
        var whileDown = await browser.GetStringAsync("/ops/sign-in/provider");

        Assert.Contains("id or secret was refused", withWrongSecret, StringComparison.Ordinal);
        Assert.Contains("gets no proper answer", whileDown, StringComparison.Ordinal);
        Assert.DoesNotContain("s3cret", portal.Output, StringComparison.Ordinal);
    }
}
