using System.Security.Claims;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace IndexPortal.Web.Access;

/// <summary>
/// Signing in through an OpenID Connect provider. The provider only vouches for who someone is, by an id called the
/// subject. They get in if an administrator has given that subject to a user.
/// </summary>
internal static partial class ProviderSignIn
{
    /// <summary>
    /// The cookie that lets the sign-in page show someone their refused subject. It is not in the page's address,
    /// where a stranger's link could put another.
    /// </summary>
    public const string SubjectCookie = "indexportal.subject";

    private static readonly TimeSpan SubjectCookieLifetime = TimeSpan.FromMinutes(30);

    /// <summary>How long someone at the sign-in page waits for a provider that does not answer.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    /// <summary>
    /// Whether the framework would use the provider's address. If it would not, it must not be given it, or it fails
    /// every request. The portal still starts, since its closes do not depend on how staff sign in.
    /// </summary>
    public static bool HasSafeAuthority(OpenIdSettings provider)
    {
        var isSafe = provider.Authority.StartsWith("https://", StringComparison.OrdinalIgnoreCase);
        return SettingsSection.IsHttpUrl(provider.Authority) && (isSafe || IsOnThisMachine(provider));
    }

    /// <summary>Says in the log if single sign-on is set up and cannot be used.</summary>
    public static void WarnOfUnsafeAuthority(IServiceProvider services)
    {
        if (services.GetRequiredService<PortalSettings>().OpenIdConnect is { } provider && !HasSafeAuthority(provider))
        {
            LogUnsafeAuthority(services.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(ProviderSignIn)));
        }
    }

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
        options.RequireHttpsMetadata = !IsOnThisMachine(provider);
        options.BackchannelHttpHandler = new ClientSecretHandler(new SocketsHttpHandler());
        options.BackchannelTimeout = Patience;
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events.OnTicketReceived = SignInLinkedUserAsync;
        options.Events.OnRemoteFailure = context =>
        {
            Fail(context.HttpContext, context.Failure, context.Properties?.RedirectUri);
            context.HandleResponse();
            return Task.CompletedTask;
        };
    }

    /// <summary>Sends the browser to the provider or, if that cannot be done, back to the sign-in page.</summary>
    public static async Task SendToProviderAsync(HttpContext context, PortalSettings settings, string? returnUrl)
    {
        if (settings.OpenIdConnect is null)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        if (!HasSafeAuthority(settings.OpenIdConnect))
        {
            WarnOfUnsafeAuthority(context.RequestServices);
            Refuse(context.Response, ProviderRefusal.UnsafeAddress, returnUrl);
            return;
        }

        try
        {
            var properties = new AuthenticationProperties { RedirectUri = StaffAccess.Destination(returnUrl) };
            await context.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, properties);
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            // This drops the cookies of the attempt, which would pile up in the browser.
            context.Response.Clear();
            Fail(context, error, returnUrl);
        }
    }

    private static bool IsOnThisMachine(OpenIdSettings provider) =>
        Uri.TryCreate(provider.Authority, UriKind.Absolute, out var url) && url.IsLoopback;

    private static async Task SignInLinkedUserAsync(TicketReceivedContext context)
    {
        var services = context.HttpContext.RequestServices;
        var users = services.GetRequiredService<Users>();
        var subject = context.Principal?.FindFirstValue("sub") ?? "";
        var user = Users.IsUsableSubject(subject) ? users.FindExternal(subject) : null;
        if (user?.UserName is not { } name)
        {
            TurnAway(context, users, subject);
            context.HandleResponse();
            return;
        }

        var manager = services.GetRequiredService<SignInManager<StaffUser>>();
        context.Principal = await manager.CreateUserPrincipalAsync(user);
        users.RecordSignIn(name, "signed_in_by_provider");
    }

    /// <summary>Sends back someone whom the provider vouched for, but who may not come in.</summary>
    private static void TurnAway(TicketReceivedContext context, Users users, string subject)
    {
        if (!Users.IsUsableSubject(subject))
        {
            var error = new FormatException("The provider's subject is missing, too long or not plain text.");
            Fail(context.HttpContext, error, context.ReturnUri);
        }
        else if (users.IsLinked(subject))
        {
            Refuse(context.Response, ProviderRefusal.NoRole, context.ReturnUri);
        }
        else
        {
            NoteStranger(context.Response, users, subject, context.Principal);
            Refuse(context.Response, ProviderRefusal.Unknown, context.ReturnUri);
        }
    }

    /// <summary>Puts someone on the administrator's list of attempts, and tells their browser their subject.</summary>
    private static void NoteStranger(HttpResponse response, Users users, string subject, ClaimsPrincipal? person)
    {
        var account = person?.FindFirstValue("preferred_username") ?? person?.FindFirstValue("email");
        users.RecordAttempt(subject, person?.FindFirstValue("name"), account);
        var cookie = new CookieOptions
        {
            Path = StaffAccess.SignInPath,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            MaxAge = SubjectCookieLifetime,
        };
        response.Cookies.Append(SubjectCookie, subject, cookie);
    }

    private static void Fail(HttpContext context, Exception? error, string? returnUrl)
    {
        var logs = context.RequestServices.GetRequiredService<ILoggerFactory>();
        LogFailure(logs.CreateLogger(typeof(ProviderSignIn)), error?.GetBaseException().Message);
        Refuse(context.Response, ProviderRefusals.Of(error), returnUrl);
    }

    private static void Refuse(HttpResponse response, ProviderRefusal refusal, string? returnUrl)
    {
        var destination = Uri.EscapeDataString(StaffAccess.Destination(returnUrl));
        response.Redirect($"{StaffAccess.SignInPath}?refused={refusal.Name()}&returnUrl={destination}");
    }

    [LoggerMessage(
        Level = LogLevel.Warning,
        Message = "Single sign-on is off: OpenIdConnect:Authority must be an address that starts with https://. "
            + "Only a provider on this machine can have http://."
    )]
    private static partial void LogUnsafeAuthority(ILogger log);

    [LoggerMessage(Level = LogLevel.Warning, Message = "A sign-in through the OpenID Connect provider failed: {Cause}")]
    private static partial void LogFailure(ILogger log, string? cause);
}
