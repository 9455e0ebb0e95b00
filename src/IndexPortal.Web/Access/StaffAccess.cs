using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Access;

/// <summary>
/// How staff prove who they are: with a password or an OpenID Connect provider for pages, and with a key for the API.
/// </summary>
internal static class StaffAccess
{
    /// <summary>The name of the policy that admits staff who have signed in.</summary>
    public const string Pages = "staff pages";

    /// <summary>The name of the policy that admits staff who send an API key.</summary>
    public const string Api = "staff API";

    public const string SignInPath = "/ops/sign-in";

    private const string StaffHome = "/ops";
    private const string KeyScheme = "ApiKey";

    // The sign-in page states these two in its message.
    private const int MostWrongPasswords = 5;
    private static readonly TimeSpan LockoutTime = TimeSpan.FromMinutes(15);

    private static readonly TimeSpan CookieLifetime = TimeSpan.FromHours(10);

    public static IServiceCollection AddStaffAccess(this IServiceCollection services, PortalSettings settings)
    {
        var authentication = services
            .AddAuthentication(IdentityConstants.ApplicationScheme)
            .AddScheme<AuthenticationSchemeOptions, ApiKeyHandler>(KeyScheme, configureOptions: null);
        authentication.AddIdentityCookies();
        if (settings.OpenIdConnect is { } provider && ProviderSignIn.HasSafeAuthority(provider))
        {
            authentication.AddOpenIdConnect(options => ProviderSignIn.Configure(options, provider));
        }

        AddAccounts(services);
        services
            .AddSingleton<IAuthorizationHandler, StaffHandler>()
            .AddCascadingAuthenticationState()
            .AddAuthorizationBuilder()
            .AddPolicy(Pages, policy => policy.AddRequirements(new Staff()))
            .AddPolicy(Api, policy => policy.AddAuthenticationSchemes(KeyScheme).AddRequirements(new Staff()));
        return services;
    }

    /// <summary>
    /// Refuses Blazor circuits to anonymous visitors, because a circuit holds memory for as long as its page is open.
    /// Anyone may still say that a circuit has ended.
    /// </summary>
    public static void UseCircuitsForStaffOnly(this WebApplication app) =>
        app.Use((context, next) => GuardCircuitAsync(context, next, app.Lifetime.ApplicationStopping));

    public static void MapSignInRoutes(this IEndpointRouteBuilder app)
    {
        // Binding a form field makes the framework check the anti-forgery token.
        app.MapPost("/ops/sign-out", async (SignInManager<StaffUser> manager, [FromForm] string? unused) =>
        {
            await manager.SignOutAsync();
            return Results.LocalRedirect(SignInPath);
        });
        app.MapGet(SignInPath + "/provider", ProviderSignIn.SendToProviderAsync);
        ProviderSignIn.WarnOfUnsafeAuthority(app.ServiceProvider);
    }

    /// <summary>Whether a path is that on which a browser leaves for the provider, or comes back from it.</summary>
    public static bool IsProviderStep(PathString path) =>
        path.StartsWithSegments(SignInPath, out var rest) && rest.HasValue;

    /// <summary>Where to go after signing in: the page that was asked for if it is a staff page of this site.</summary>
    public static string Destination(string? returnUrl)
    {
        if (returnUrl is null || !returnUrl.StartsWith(StaffHome, StringComparison.Ordinal))
        {
            return StaffHome;
        }

        return returnUrl.All(IsVisibleAscii) ? returnUrl : StaffHome;
    }

    private static bool IsVisibleAscii(char character) => character is >= '!' and <= '~';

    private static void AddAccounts(IServiceCollection services)
    {
        services
            .AddIdentityCore<StaffUser>(options =>
            {
                options.Lockout.MaxFailedAccessAttempts = MostWrongPasswords;
                options.Lockout.DefaultLockoutTimeSpan = LockoutTime;
            })
            .AddStaffStore()
            .AddSignInManager();
        services.ConfigureApplicationCookie(options =>
        {
            options.Cookie.Name = "indexportal";
            options.LoginPath = SignInPath;
            options.AccessDeniedPath = SignInPath;
            options.ExpireTimeSpan = CookieLifetime;
        });
    }

    private static async Task GuardCircuitAsync(HttpContext context, RequestDelegate next, CancellationToken stopping)
    {
        var isForCircuit = context.Request.Path.StartsWithSegments("/_blazor", out var rest);
        if (!isForCircuit || rest.StartsWithSegments("/disconnect"))
        {
            await next(context);
            return;
        }

        if (context.RequestServices.GetRequiredService<Gate>().RolesOf(context.User) == Roles.None)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        // A page reconnects at once when the portal begins to stop, and the portal would wait for it.
        using var abortOnStop = stopping.Register(context.Abort);
        await next(context);
    }

    /// <summary>The requirement that the user has at least one role.</summary>
    private sealed class Staff : IAuthorizationRequirement;

    /// <summary>Tests <see cref="Staff"/> against the roles that the user has now.</summary>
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
}
