using System.Globalization;
using System.Security.Cryptography;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace IndexPortal.Web.Api;

/// <summary>Output caching and ETags, only for the routes that ask for them. Any commit makes all that is cached out of date.</summary>
internal static class PublicCaching
{
    private const string Policy = "until the next commit";

    public static IServiceCollection AddPublicCaching(this IServiceCollection services) => services.AddOutputCache(options => options.AddPolicy(Policy, policy => policy
        .Expire(Memo.Lifetime)
        .VaryByValue(context => KeyValuePair.Create("beat", context.RequestServices.GetRequiredService<Pulse>().Beat.ToString(CultureInfo.InvariantCulture)))));

    /// <summary>Marks routes whose answer is the same for everyone.</summary>
    public static T Published<T>(this T routes)
        where T : IEndpointConventionBuilder => routes.CacheOutput(Policy).WithMetadata(new Tagged());

    public static void UsePublicCaching(this IApplicationBuilder app) =>
        app.Use((context, next) => context.GetEndpoint()?.Metadata.GetMetadata<Tagged>() is null ? next(context) : TagAsync(context, next)).UseOutputCache();

    /// <summary>The tag is a hash of the body, so it outlives commits and restarts that change nothing.</summary>
    private static async Task TagAsync(HttpContext context, RequestDelegate next)
    {
        var (response, wire, known) = (context.Response, context.Response.Body, context.Request.GetTypedHeaders().IfNoneMatch);

        // The output cache would answer these itself, and a date cannot tell two commits in one second apart.
        context.Request.Headers.Remove(HeaderNames.IfNoneMatch);
        context.Request.Headers.Remove(HeaderNames.IfModifiedSince);
        using var body = new MemoryStream();
        response.Body = body;
        try
        {
            await next(context);
            await response.BodyWriter.FlushAsync(context.RequestAborted);
        }
        finally
        {
            response.Body = wire;
        }

        if (response.StatusCode == StatusCodes.Status200OK)
        {
            var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(body.ToArray()), 0, 16)}\"");
            (response.Headers.ETag, response.Headers.CacheControl) = (tag.ToString(), "no-cache");
            if (known.Any(other => other.Compare(tag, useStrongComparison: false) || other.Equals(EntityTagHeaderValue.Any)))
            {
                (response.StatusCode, response.ContentLength) = (StatusCodes.Status304NotModified, null);
                return;
            }
        }

        if (body.Length > 0)
        {
            await wire.WriteAsync(body.ToArray(), context.RequestAborted);
        }
    }

    private sealed class Tagged;
}
