using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>
/// Gives each request's span its name, method, route and status, by OpenTelemetry's conventions. ASP.NET Core 10 starts
/// the span but leaves it blank. The query is left out, because it can hold a sign-in's code or what staff search for.
/// </summary>
internal static class RequestTraces
{
    private const string RouteTag = "http.route";

    /// <summary>Any other method is a visitor's invention, and would give spans no end of names.</summary>
    private static readonly string[] KnownMethods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

    /// <summary>Describes each request once it is answered. It must come before all that can answer one.</summary>
    public static void UseRequestTraces(this IApplicationBuilder app) =>
        app.Use(
            (context, next) =>
            {
                if (SpanOf(context) is { } span)
                {
                    context.Response.OnCompleted(() => Describe(span, context));
                }

                return next(context);
            }
        );

    /// <summary>Notes the route that was found. It must follow the routing, since an error page replaces it.</summary>
    public static void UseRouteInTraces(this IApplicationBuilder app) =>
        app.Use(
            (context, next) =>
            {
                if (
                    SpanOf(context) is { } span
                    && !IsErrorPage(context)
                    && context.GetEndpoint() is RouteEndpoint route
                )
                {
                    span.SetTag(RouteTag, route.RoutePattern.RawText);
                }

                return next(context);
            }
        );

    /// <summary>The request's span; null if nobody collects it.</summary>
    private static Activity? SpanOf(HttpContext context) =>
        context.Features.Get<IHttpActivityFeature>()?.Activity is { Recorded: true } span ? span : null;

    private static bool IsErrorPage(HttpContext context) =>
        context.Features.Get<IStatusCodeReExecuteFeature>() is not null
        || context.Features.Get<IExceptionHandlerFeature>() is not null;

    private static Task Describe(Activity span, HttpContext context)
    {
        var request = context.Request;
        var isKnownMethod = KnownMethods.Contains(request.Method);
        var action = isKnownMethod ? request.Method : "HTTP";
        span.DisplayName = span.GetTagItem(RouteTag) is string route ? $"{action} {route}" : action;
        span.SetTag("http.request.method", isKnownMethod ? request.Method : "_OTHER");
        span.SetTag("url.scheme", request.Scheme);
        span.SetTag("url.path", request.Path.Value);
        span.SetTag("http.response.status_code", context.Response.StatusCode);
        if (context.Response.StatusCode >= StatusCodes.Status500InternalServerError)
        {
            span.SetStatus(ActivityStatusCode.Error);
        }

        return Task.CompletedTask;
    }
}
