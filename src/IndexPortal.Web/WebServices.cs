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
using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace IndexPortal.Web;

public static class WebServices
{
    private static readonly string[] NoPages = ["/api", "/_blazor", "/health", PageParts.Root];

    public static IServiceCollection AddPortalWeb(
        this IServiceCollection services,
        PortalSettings settings,
        SiteSettings site
    )
    {
        services.Configure<KestrelServerOptions>(kestrel =>
            (kestrel.AddServerHeader, kestrel.Limits.MaxConcurrentConnections) = (false, site.MostConnections)
        );
        services.AddHttpsRedirection(https =>
            (https.HttpsPort, https.RedirectStatusCode) = (
                site.PublicUrl?.StartsWith("https:", StringComparison.Ordinal) == true
                    ? new Uri(site.PublicUrl).Port
                    : 443,
                StatusCodes.Status308PermanentRedirect
            )
        );

        // The only forms are the sign-in and a consultation's comment, and anyone can post them.
        services.Configure<FormOptions>(forms =>
            (forms.ValueCountLimit, forms.ValueLengthLimit, forms.MultipartBodyLengthLimit) = (
                16,
                12 * GovernanceDesk.MostCharacters,
                12 * GovernanceDesk.MostCharacters
            )
        );

        // A draft rule book travels in one message, at up to three bytes a character.
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = 4 * StudioDesk.MostCharacters);
        services.ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            options.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
            options.SerializerOptions.RespectNullableAnnotations = true;
        });
        services
            .AddPublication(site)
            .AddSingleton<Pictures>()
            .AddPublicCaching()
            .AddPublicRateLimit()
            .AddPublicOpenApi();
        return services.AddMudServices().AddProblemDetails().AddStaffAccess(settings);
    }

    /// <summary>A worker has only the health routes, and those that are added after this.</summary>
    public static void MapPortal(this WebApplication app, Node node)
    {
        var faults = new ExceptionHandlerOptions
        {
            StatusCodeSelector = error =>
                error is StorageException
                    ? StatusCodes.Status503ServiceUnavailable
                    : StatusCodes.Status500InternalServerError,
        };
        var faultPage = new ExceptionHandlerOptions
        {
            StatusCodeSelector = faults.StatusCodeSelector,
            ExceptionHandlingPath = "/error",
            CreateScopeForErrors = true,
        };
        app.UseProxiesAndHttps(app.Services.GetRequiredService<SiteSettings>());
        app.UseSecurityHeaders();
        app.UseWhen(
            context => node.Serves && IsPage(context),
            pages =>
                pages
                    .UseExceptionHandler(faultPage)
                    .UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true)
        );
        app.UseWhen(
            context => !node.Serves || !IsPage(context),
            api => api.UseExceptionHandler(faults).UseStatusCodePages()
        );
        app.UseRouting();
        app.UseRateLimiter();
        app.UsePublicCaching();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseCircuitsForStaffOnly();
        app.UseAntiforgery();

        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", (Health health) =>
            health.Check() is var verdict && verdict.IsReady
                ? Results.Text(verdict.Text)
                : Results.Text(verdict.Text, statusCode: StatusCodes.Status503ServiceUnavailable)
        );
        if (node.Serves)
        {
            app.MapSite();
        }
    }

    public static T ForStaffKeys<T>(this T route)
        where T : IEndpointConventionBuilder => route.RequireAuthorization(StaffAccess.Api);

    private static void MapSite(this WebApplication app)
    {
        app.MapStaticAssets();
        app.MapIndicesApi();
        app.MapLiveApi();
        app.MapDailyFilesApi();
        app.MapDocuments();
        app.MapPageParts();
        app.MapOpenApi().Published();
        app.MapOpsApi();
        app.MapSignInRoutes();
        app.MapDownloads();
        app.MapHangfireDashboardWithAuthorizationPolicy(
            StaffAccess.Pages,
            "/ops/jobs",
            new DashboardOptions
            {
                AppPath = "/ops",
                DashboardTitle = "IndexPortal jobs",
                DisplayStorageConnectionString = false,
                IsReadOnlyFunc = context =>
                    !app
                        .Services.GetRequiredService<Gate>()
                        .RolesOf(context.GetHttpContext().User)
                        .HasFlag(Roles.Administrator),
            }
        );
        app.MapRazorComponents<Root>()
            .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = "'none'");
    }

    private static bool IsPage(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method)
        && !NoPages.Any(prefix => context.Request.Path.StartsWithSegments(prefix));
}
