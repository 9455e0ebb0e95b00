using IndexPortal.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace IndexPortal.Web.Api;

/// <summary>
/// Answers HEAD as GET without the body, as monitors, load balancers and feed readers expect. The routes, the cache
/// and the error pages all see a GET, so the status and the headers cannot differ.
/// </summary>
internal static class HeadRequests
{
    private static readonly object Mark = new();

    public static void UseHeadAsGet(this IApplicationBuilder app) =>
        app.Use((context, next) => IsAnswerable(context.Request) ? AnswerAsync(context, next) : next(context));

    /// <summary>Whether the request came as a HEAD. An answer that never ends must ask this.</summary>
    public static bool WantsOnlyHeaders(this HttpContext context) => context.Items.ContainsKey(Mark);

    /// <summary>Whether it is a HEAD, and not for a path on which a GET changes something.</summary>
    private static bool IsAnswerable(HttpRequest request) =>
        HttpMethods.IsHead(request.Method)
        && !request.Path.StartsWithSegments("/_blazor")
        && !StaffAccess.IsProviderStep(request.Path);

    private static async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        var wire = context.Response.Body;
        context.Items[Mark] = true;
        context.Request.Method = HttpMethods.Get;
        context.Response.Body = Stream.Null;
        try
        {
            await next(context);
        }
        finally
        {
            context.Request.Method = HttpMethods.Head;
            context.Response.Body = wire;
        }
    }
}
