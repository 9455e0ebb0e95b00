using Microsoft.AspNetCore.Builder;

namespace IndexPortal.Web.Api;

/// <summary>Keeps every page, the staff's too, to this host's own scripts and requests.</summary>
internal static class SecurityHeaders
{
    /// <summary>MudBlazor and Plotly write styles inline. Scripts never are.</summary>
    private const string Policy =
        "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static void UseSecurityHeaders(this IApplicationBuilder app) =>
        app.Use(
            (context, next) =>
            {
                // At the last moment, because an error page clears the headers.
                context.Response.OnStarting(() =>
                {
                    var headers = context.Response.Headers;
                    (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers["Referrer-Policy"]) = (
                        Policy,
                        "nosniff",
                        "same-origin"
                    );
                    return Task.CompletedTask;
                });
                return next(context);
            }
        );
}
