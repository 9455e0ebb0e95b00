using System.Security.Claims;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Access;

/// <summary>
/// Signing in through an OpenID Connect provider. The provider only vouches for who someone is, by an id called the
/// subject. They get in if an administrator has given that subject to a user.
/// </summary>
internal static class ProviderSignIn
{
    public static void Configure(OpenIdConnectOptions options, OpenIdSettings provider)
    {
        options.Authority = provider.Authority;
        options.ClientId = provider.ClientId;
        options.ClientSecret = provider.ClientSecret;
        options.SignInScheme = IdentityConstants.ApplicationScheme;
        options.CallbackPath = StaffAccess.SignInPath + "/callback";
        options.ResponseType = "code";
        options.ResponseMode = "query";
        options.MapInboundClaims = false;

        var isOnThisMachine = Uri.TryCreate(provider.Authority, UriKind.Absolute, out var url) && url.IsLoopback;
        options.RequireHttpsMetadata = !isOnThisMachine;
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events.OnTicketReceived = SignInLinkedUserAsync;
        options.Events.OnRemoteFailure = context =>
        {
            Refuse(context);
            return Task.CompletedTask;
        };
    }

    private static async Task SignInLinkedUserAsync(TicketReceivedContext context)
    {
        var services = context.HttpContext.RequestServices;
        var users = services.GetRequiredService<Users>();
        var subject = context.Principal?.FindFirstValue("sub");
        var user = subject is null ? null : users.FindExternal(subject);
        if (user?.UserName is not { } name)
        {
            Refuse(context);
            return;
        }

        var manager = services.GetRequiredService<SignInManager<StaffUser>>();
        context.Principal = await manager.CreateUserPrincipalAsync(user);
        users.RecordSignIn(name, "signed_in_by_provider");
    }

    private static void Refuse(HandleRequestContext<RemoteAuthenticationOptions> context)
    {
        context.Response.Redirect(StaffAccess.SignInPath + "?refused=true");
        context.HandleResponse();
    }
}
