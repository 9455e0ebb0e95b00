using System.Text.Json;
using System.Text.Json.Serialization;
using Hangfire;
using Hangfire.Dashboard;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Access;
using IndexPortal.Web.Api;
using IndexPortal.Web.Ops;
using IndexPortal.Web.Public.Charts;
using IndexPortal.Web.Public.Companies;
using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace IndexPortal.Web;

/// <summary>Adds the portal's pages and APIs to a web application: their services, middleware and routes.</summary>
public static class WebServices
{
    private const int StandardHttpsPort = 443;
    private const int MostFormFields = 16;

    /// <summary>Room for a consultation's comment, each character of which can be sent as four escaped bytes.</summary>
    private const int MostFormBytes = 12 * GovernanceDesk.MostCharacters;

    /// <summary>Room for a draft rule book, which travels in one message at up to three bytes a character.</summary>
    private const int MostCircuitMessageBytes = 4 * StudioDesk.MostCharacters;

    /// <summary>The paths that programs ask for, which get no error page.</summary>
    private static readonly string[] NoPages = ["/api", "/_blazor", "/health", PageParts.Root];

    public static IServiceCollection AddPortalWeb(
        this IServiceCollection services,
        PortalSettings settings,
        SiteSettings site
    )
    {
        ConfigureServer(services, site);
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = MostCircuitMessageBytes);
        services.ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            options.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
            options.SerializerOptions.RespectNullableAnnotations = true;
        });
        services
            .AddPublication(site)
            .AddSingleton<Pictures>()
            .AddSingleton<WeightChart>()
            .AddPublicCaching()
            .AddPublicRateLimit()
            .AddPublicOpenApi();
        return services.AddMudServices().AddProblemDetails().AddStaffAccess(settings);
    }

    /// <summary>
    /// Sets up the middleware and the routes. A worker node gets only the health routes, and any that the caller adds
    /// afterwards.
    /// </summary>
    public static void MapPortal(this WebApplication app, Node node)
    {
        app.UseRequestTraces();
        app.UseHeadAsGet();
        app.UseProxiesAndHttps(app.Services.GetRequiredService<SiteSettings>());
        app.UseSecurityHeaders();
        app.UseErrorAnswers(node);
        app.UseRouting();
        app.UseRouteInTraces();
        app.UseRateLimiter();
        app.UsePublicCaching();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseCircuitsForStaffOnly();
        app.UseAntiforgery();

        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", AnswerWhetherReady);
        if (node.Serves)
        {
            app.MapSite();
        }
    }

    /// <summary>Opens a route only to callers with a staff API key.</summary>
    public static T ForStaffKeys<T>(this T route)
        where T : IEndpointConventionBuilder => route.RequireAuthorization(StaffAccess.Api);

    private static void ConfigureServer(IServiceCollection services, SiteSettings site)
    {
        services.Configure<KestrelServerOptions>(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = site.MostConnections;
        });
        services.AddHttpsRedirection(https =>
        {
            https.HttpsPort = HttpsPortOf(site.PublicUrl);
            https.RedirectStatusCode = StatusCodes.Status308PermanentRedirect;
        });

        // The only forms are the sign-in and a consultation's comment. Anyone can post them, so they are kept small.
        services.Configure<FormOptions>(forms =>
        {
            forms.ValueCountLimit = MostFormFields;
            forms.ValueLengthLimit = MostFormBytes;
            forms.MultipartBodyLengthLimit = MostFormBytes;
        });
    }

    private static int HttpsPortOf(string? publicUrl) =>
        publicUrl is not null && publicUrl.StartsWith("https:", StringComparison.Ordinal)
            ? new Uri(publicUrl).Port
            : StandardHttpsPort;

    /// <summary>Answers a failed request for a page with an error page, and any other with problem details.</summary>
    private static void UseErrorAnswers(this WebApplication app, Node node)
    {
        var asProblem = new ExceptionHandlerOptions { StatusCodeSelector = StatusOfFault };
        var asPage = new ExceptionHandlerOptions
        {
            StatusCodeSelector = StatusOfFault,
            ExceptionHandlingPath = "/error",
            CreateScopeForErrors = true,
        };
        app.UseWhen(
            context => node.Serves && IsPage(context),
            pages =>
            {
                pages.UseExceptionHandler(asPage);
                pages.UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true);
            }
        );
        app.UseWhen(
            context => !node.Serves || !IsPage(context),
            api =>
            {
                api.UseExceptionHandler(asProblem);
                api.UseStatusCodePages();
            }
        );
    }

    private static int StatusOfFault(Exception error) =>
        error is StorageException ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status500InternalServerError;

    private static bool IsPage(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method)
        && !NoPages.Any(prefix => context.Request.Path.StartsWithSegments(prefix));

    private static IResult AnswerWhetherReady(Health health)
    {
        var verdict = health.Check();
        var status = verdict.IsReady ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return Results.Text(verdict.Text, statusCode: status);
    }

    private static void MapSite(this WebApplication app)
    {
        app.MapStaticAssets();
        app.MapIndicesApi();
        app.MapLiveApi();
        app.MapDailyFilesApi();
        app.MapCompaniesApi();
        app.MapDocuments();
        app.MapPageParts();
        app.MapOpenApi().Published();
        app.MapOpsApi();
        app.MapSignInRoutes();
        app.MapDownloads();
        app.MapJobDashboard();
        app.MapRazorComponents<Root>()
            .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = "'none'");
    }

    /// <summary>Adds Hangfire's own pages. All staff can look at them, and only an administrator can act.</summary>
    private static void MapJobDashboard(this WebApplication app)
    {
        var options = new DashboardOptions
        {
            AppPath = "/ops",
            DashboardTitle = "IndexPortal jobs",
            DisplayStorageConnectionString = false,
            IsReadOnlyFunc = context =>
            {
                var roles = app.Services.GetRequiredService<Gate>().RolesOf(context.GetHttpContext().User);
                return !roles.HasFlag(Roles.Administrator);
            },
        };
        app.MapHangfireDashboardWithAuthorizationPolicy(StaffAccess.Pages, "/ops/jobs", options);
    }
}
