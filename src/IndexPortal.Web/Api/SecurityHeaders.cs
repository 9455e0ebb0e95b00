using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Api;

/// <summary>Keeps every page, the staff's too, to this host's own scripts and requests.</summary>
internal static class SecurityHeaders
{
    /// <summary>
    /// What a page may load. Styles may be inline, as MudBlazor and Plotly need, but scripts may not.
    /// </summary>
    private const string Policy =
        "default-src 'self'; "
        + "script-src 'self'; "
        + "style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data:; "
        + "object-src 'none'; "
        + "base-uri 'self'; "
        + "form-action 'self'; "
        + "frame-ancestors 'none'";

    public static void UseSecurityHeaders(this IApplicationBuilder app) => app.Use(AddWhenAnswerStarts);

    /// <summary>Adds the headers at the last moment, because an error page clears those that were set before.</summary>
    private static Task AddWhenAnswerStarts(HttpContext context, RequestDelegate next)
    {
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = Policy;
            headers.XContentTypeOptions = "nosniff";
            headers["Referrer-Policy"] = "same-origin";
            return Task.CompletedTask;
        });
        return next(context);
    }
}
