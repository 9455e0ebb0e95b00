using IndexPortal.Operations;
using IndexPortal.Web.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Tests.Access;

public sealed class UnsafeAuthorityTests
{
    [Fact]
    public async Task An_address_without_https_turns_single_sign_on_off_and_leaves_the_rest_of_the_portal_running()
    {
        var provider = new OpenIdSettings { Authority = "http://login.invalid", ClientId = "portal" };
        var settings = new PortalSettings { OpenIdConnect = provider };
        using var services = new ServiceCollection()
            .AddLogging()
            .AddSingleton(settings)
            .AddStaffAccess(settings)
            .BuildServiceProvider();

        // Without its scheme there is nothing that could call the provider, or fail other requests.
        var schemes = services.GetRequiredService<IAuthenticationSchemeProvider>();
        Assert.Null(await schemes.GetSchemeAsync(OpenIdConnectDefaults.AuthenticationScheme));

        var context = new DefaultHttpContext { RequestServices = services };
        await ProviderSignIn.SendToProviderAsync(context, settings, returnUrl: null);
        Assert.Equal("/ops/sign-in?refused=unsafe_address&returnUrl=%2Fops", context.Response.Headers.Location);
    }
}
