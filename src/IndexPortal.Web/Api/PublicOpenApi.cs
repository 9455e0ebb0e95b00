using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Api;

/// <summary>The OpenAPI document of the routes that need no sign-in.</summary>
internal static class PublicOpenApi
{
    public const string Document = "v1";

    public static IServiceCollection AddPublicOpenApi(this IServiceCollection services) =>
        services.AddOpenApi(Document, options =>
        {
            options.ShouldInclude = route =>
                route.RelativePath?.Split('/') is not (["ops" or "health", ..] or ["api", _, "ops", ..]);
            options.AddDocumentTransformer(
                (document, _, _) =>
                {
                    (document.Info.Title, document.Info.Version) = ("IndexPortal", "1");
                    document.Info.Description =
                        "Levels, compositions and statistics, without signing in. Dates are ISO; weights and returns are fractions. "
                        + Public.Parts.Wording.Ownership;
                    return Task.CompletedTask;
                }
            );
        });
}
