using System.Text.Json;
using System.Text.Json.Serialization;
using Hangfire;
using Hangfire.Dashboard;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Studio;
using IndexPortal.Web.Access;
using IndexPortal.Web.Api;
using IndexPortal.Web.Ops;
using IndexPortal.Web.Public.Charts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace IndexPortal.Web;

public static class WebServices
{
    public static IServiceCollection AddPortalWeb(this IServiceCollection services, PortalSettings settings)
    {
        // A draft rule book travels in one message, at up to three bytes a character.
        services.AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub => hub.MaximumReceiveMessageSize = 4 * StudioDesk.MostCharacters);
        services.ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            options.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
            options.SerializerOptions.RespectNullableAnnotations = true;
        });
        services.AddPublication().AddSingleton<Pictures>().AddPublicCaching().AddPublicRateLimit().AddPublicOpenApi();
        return services.AddMudServices().AddProblemDetails().AddStaffAccess(settings);
    }

    public static void MapPortal(this WebApplication app)
    {
        // Read now, so that a mistake in them stops the start.
        app.Services.GetRequiredService<SiteSettings>();
        app.UseSecurityHeaders();
        app.UseWhen(IsPage, pages => pages.UseExceptionHandler("/error", createScopeForErrors: true).UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true));
        app.UseWhen(context => !IsPage(context), api => api.UseExceptionHandler().UseStatusCodePages());
        app.UseRouting();
        app.UseRateLimiter();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();
        app.UsePublicCaching();

        app.MapStaticAssets();
        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", (Readiness readiness) => readiness.IsReady ? Results.Text("ready") : Results.Text("back-filling", statusCode: StatusCodes.Status503ServiceUnavailable));
        app.MapIndicesApi();
        app.MapLiveApi();
        app.MapDailyFilesApi();
        app.MapDocuments();
        app.MapOpenApi().Published();
        app.MapOpsApi();
        app.MapSignInRoutes();
        app.MapDownloads();
        app.MapHangfireDashboardWithAuthorizationPolicy(StaffAccess.Pages, "/ops/jobs", new DashboardOptions
        {
            AppPath = "/ops",
            DashboardTitle = "IndexPortal jobs",
            DisplayStorageConnectionString = false,
            IsReadOnlyFunc = context => !app.Services.GetRequiredService<Gate>().RolesOf(context.GetHttpContext().User).HasFlag(Roles.Administrator),
        });
        app.MapRazorComponents<Root>().AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = "'none'");
    }

    private static bool IsPage(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) && !context.Request.Path.StartsWithSegments("/api") && !context.Request.Path.StartsWithSegments("/_blazor");
}
