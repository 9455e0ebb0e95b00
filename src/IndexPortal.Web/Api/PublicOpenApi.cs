using IndexPortal.Web.Public.Parts;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace IndexPortal.Web.Api;

/// <summary>The OpenAPI document of the routes that need no sign-in.</summary>
internal static class PublicOpenApi
{
    public const string Document = "v1";

    public static IServiceCollection AddPublicOpenApi(this IServiceCollection services) =>
        services.AddOpenApi(Document, options =>
        {
            options.ShouldInclude = IsPublic;
            options.AddDocumentTransformer(AddIntroduction);
        });

    private static bool IsPublic(ApiDescription route) =>
        route.RelativePath?.Split('/') switch
        {
            ["ops", ..] => false,
            ["health", ..] => false,
            ["api", _, "ops", ..] => false,
            _ => true,
        };

    private static Task AddIntroduction(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info.Title = "IndexPortal";
        document.Info.Version = "1";
        document.Info.Description =
            "Levels, compositions and statistics, without signing in. "
            + "Dates are ISO; weights and returns are fractions. "
            + Wording.Ownership;
        return Task.CompletedTask;
    }
}
