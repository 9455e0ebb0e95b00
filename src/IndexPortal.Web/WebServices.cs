using System.Text.Json;
using System.Text.Json.Serialization;
using Hangfire;
using Hangfire.Dashboard;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Starting;
using IndexPortal.Web.Access;
using IndexPortal.Web.Api;
using IndexPortal.Web.Ops;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace IndexPortal.Web;

public static class WebServices
{
    public static IServiceCollection AddPortalWeb(this IServiceCollection services, PortalSettings settings)
    {
        services.AddRazorComponents().AddInteractiveServerComponents();
        services.ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            options.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower));
            options.SerializerOptions.RespectNullableAnnotations = true;
        });
        return services.AddMudServices().AddProblemDetails().AddStaffAccess(settings);
    }

    public static void MapPortal(this WebApplication app)
    {
        app.UseWhen(IsPage, pages => pages.UseExceptionHandler("/error", createScopeForErrors: true).UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true));
        app.UseWhen(context => !IsPage(context), api => api.UseExceptionHandler().UseStatusCodePages());
        app.UseRouting();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();

        app.MapStaticAssets();
        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", (Readiness readiness) => readiness.IsReady ? Results.Text("ready") : Results.Text("back-filling", statusCode: StatusCodes.Status503ServiceUnavailable));
        app.MapIndicesApi();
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
        app.MapRazorComponents<Root>().AddInteractiveServerRenderMode();
    }

    private static bool IsPage(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) && !context.Request.Path.StartsWithSegments("/api") && !context.Request.Path.StartsWithSegments("/_blazor");
}
