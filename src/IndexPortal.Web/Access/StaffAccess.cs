using System.Security.Claims;
using System.Text.Encodings.Web;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace IndexPortal.Web.Access;

/// <summary>How staff prove who they are: a password or the provider for pages, a key for the API.</summary>
internal static class StaffAccess
{
    public const string Pages = "staff pages";
    public const string Api = "staff API";
    public const string SignInPath = "/ops/sign-in";
    private const string KeyScheme = "ApiKey";

    public static IServiceCollection AddStaffAccess(this IServiceCollection services, PortalSettings settings)
    {
        var authentication = services
            .AddAuthentication(IdentityConstants.ApplicationScheme)
            .AddScheme<AuthenticationSchemeOptions, KeyHandler>(KeyScheme, null);
        authentication.AddIdentityCookies();
        if (settings.OpenIdConnect is { } provider)
        {
            authentication.AddOpenIdConnect(options => Configure(options, provider));
        }

        services
            .AddIdentityCore<StaffUser>(options =>
                (options.Lockout.MaxFailedAccessAttempts, options.Lockout.DefaultLockoutTimeSpan) = (
                    5,
                    TimeSpan.FromMinutes(15)
                )
            )
            .AddStaffStore()
            .AddSignInManager();
        services.ConfigureApplicationCookie(options =>
        {
            (options.Cookie.Name, options.LoginPath, options.AccessDeniedPath) = (
                "indexportal",
                SignInPath,
                SignInPath
            );
            options.ExpireTimeSpan = TimeSpan.FromHours(10);
        });
        services
            .AddSingleton<IAuthorizationHandler, StaffHandler>()
            .AddCascadingAuthenticationState()
            .AddAuthorizationBuilder()
            .AddPolicy(Pages, policy => policy.AddRequirements(new Staff()))
            .AddPolicy(Api, policy => policy.AddAuthenticationSchemes(KeyScheme).AddRequirements(new Staff()));
        return services;
    }

    /// <summary>A circuit holds memory for as long as its page is open, so no anonymous visitor can start one. One that ends may still say so.</summary>
    public static void UseCircuitsForStaffOnly(this WebApplication app) =>
        app.Use(
            async (context, next) =>
            {
                if (
                    !context.Request.Path.StartsWithSegments("/_blazor", out var rest)
                    || rest.StartsWithSegments("/disconnect")
                )
                {
                    await next(context);
                }
                else if (context.RequestServices.GetRequiredService<Gate>().RolesOf(context.User) == Roles.None)
                {
                    context.Response.StatusCode = StatusCodes.Status403Forbidden;
                }
                else
                {
                    // A page reconnects at once when the portal begins to stop, and the portal would wait for it.
                    using var stop = app.Lifetime.ApplicationStopping.Register(context.Abort);
                    await next(context);
                }
            }
        );

    public static void MapSignInRoutes(this IEndpointRouteBuilder app)
    {
        // Binding a form field makes the framework check the anti-forgery token.
        app.MapPost("/ops/sign-out", async (SignInManager<StaffUser> manager, [FromForm] string? unused) =>
        {
            await manager.SignOutAsync();
            return Results.LocalRedirect(SignInPath);
        });
        app.MapGet(SignInPath + "/provider", (PortalSettings settings, string? returnUrl) =>
            settings.OpenIdConnect is null
                ? Results.NotFound()
                : Results.Challenge(
                    new AuthenticationProperties { RedirectUri = Destination(returnUrl) },
                    [OpenIdConnectDefaults.AuthenticationScheme]
                )
        );
    }

    /// <summary>After signing in, only a staff page of this site is followed.</summary>
    public static string Destination(string? returnUrl) =>
        returnUrl is { } url
        && url.StartsWith("/ops", StringComparison.Ordinal)
        && url.All(character => character is > ' ' and < '\u007F')
            ? url
            : "/ops";

    /// <summary>The provider only vouches for who someone is. They get in if an administrator has given their subject to a user.</summary>
    private static void Configure(OpenIdConnectOptions options, OpenIdSettings provider)
    {
        (options.Authority, options.ClientId, options.ClientSecret) = (
            provider.Authority,
            provider.ClientId,
            provider.ClientSecret
        );
        (options.SignInScheme, options.CallbackPath, options.ResponseType, options.ResponseMode) = (
            IdentityConstants.ApplicationScheme,
            SignInPath + "/callback",
            "code",
            "query"
        );
        options.MapInboundClaims = false;
        options.RequireHttpsMetadata = !(
            Uri.TryCreate(provider.Authority, UriKind.Absolute, out var authority) && authority.IsLoopback
        );
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        }

        options.Events.OnTicketReceived = async context =>
        {
            var services = context.HttpContext.RequestServices;
            var users = services.GetRequiredService<Users>();
            if (
                context.Principal?.FindFirstValue("sub") is { } subject
                && users.FindExternal(subject) is { UserName: { } name } user
            )
            {
                context.Principal = await services
                    .GetRequiredService<SignInManager<StaffUser>>()
                    .CreateUserPrincipalAsync(user);
                users.RecordSignIn(name, "signed_in_by_provider");
                return;
            }

            Refuse(context);
        };
        options.Events.OnRemoteFailure = context =>
        {
            Refuse(context);
            return Task.CompletedTask;
        };

        static void Refuse(HandleRequestContext<RemoteAuthenticationOptions> context)
        {
            context.Response.Redirect(SignInPath + "?refused=true");
            context.HandleResponse();
        }
    }

    private sealed class Staff : IAuthorizationRequirement;

    private sealed class StaffHandler(Gate gate) : AuthorizationHandler<Staff>
    {
        protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, Staff requirement)
        {
            if (gate.RolesOf(context.User) != Roles.None)
            {
                context.Succeed(requirement);
            }

            return Task.CompletedTask;
        }
    }

    private sealed class KeyHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory logs,
        UrlEncoder encoder,
        ApiKeys keys
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
    {
        protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
            Task.FromResult(
                Request.Headers.Authorization.ToString().Split(' ') is ["Bearer", var secret]
                && keys.Authenticate(secret, Scheme.Name) is { } user
                    ? AuthenticateResult.Success(new AuthenticationTicket(user, Scheme.Name))
                    : AuthenticateResult.NoResult()
            );

        protected override Task HandleChallengeAsync(AuthenticationProperties properties)
        {
            Response.Headers.WWWAuthenticate = "Bearer";
            return base.HandleChallengeAsync(properties);
        }
    }
}
