using System.Globalization;
using System.Security.Cryptography;
using System.Threading.RateLimiting;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Starting;
using IndexPortal.Operations.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;

namespace IndexPortal.Web.Api;

internal enum KeptUntil
{
    Commit,

    /// <summary>Or the next commit, if that comes first.</summary>
    LiveCycle,

    /// <summary>It is made for one visitor.</summary>
    Sent,
}

/// <summary>Marks a page or route whose answer is the same for everyone.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class PublishedAttribute(KeptUntil until) : Attribute
{
    public KeptUntil Until { get; } = until;
}

/// <summary>Output caching and ETags for what is published, and a bound on the work that the rest of a crowd can cause.</summary>
internal static class PublicCaching
{
    private const long MostBytes = 64 << 20;
    private const int MostWaiting = 1000;

    public static IServiceCollection AddPublicCaching(this IServiceCollection services) =>
        services.AddOutputCache(options =>
        {
            options.SizeLimit = MostBytes;
            options.AddBasePolicy(policy =>
                policy.Expire(Memo.Lifetime).VaryByValue(context => KeyValuePair.Create("edition", Edition(context)))
            );
        });

    public static T Published<T>(this T routes, KeptUntil until = KeptUntil.Commit)
        where T : IEndpointConventionBuilder => routes.WithMetadata(new PublishedAttribute(until));

    public static void UsePublicCaching(this IApplicationBuilder app)
    {
        var makers = new ConcurrencyLimiter(
            new ConcurrencyLimiterOptions { PermitLimit = Environment.ProcessorCount + 1, QueueLimit = MostWaiting }
        );
        app.UseWhen(
            context => HttpMethods.IsGet(context.Request.Method) && Until(context) != KeptUntil.Sent,
            published =>
                published.Use(AnswerAsync).UseOutputCache().Use((context, next) => MakeAsync(context, next, makers))
        );
    }

    private static KeptUntil Until(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<PublishedAttribute>()?.Until ?? KeptUntil.Sent;

    private static string Edition(HttpContext context)
    {
        var services = context.RequestServices;
        var cycle = Until(context) == KeptUntil.LiveCycle ? services.GetRequiredService<LiveBoard>().Number : 0;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{services.GetRequiredService<Pulse>().Beat} {cycle} {services.GetRequiredService<Readiness>().IsReady}"
        );
    }

    /// <summary>The cache compares tags only when it has the answer, and a date cannot tell two commits in one second apart. So conditions are answered here.</summary>
    private static async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        var (asked, response) = (context.Request.Headers, context.Response);

        // What everyone gets must be made for nobody in particular.
        asked.Remove(HeaderNames.Cookie);
        asked.Remove(HeaderNames.Authorization);
        asked.Remove(HeaderNames.IfModifiedSince);
        if (!EntityTagHeaderValue.TryParseList(asked.IfNoneMatch, out var known))
        {
            await next(context);
            return;
        }

        asked.Remove(HeaderNames.IfNoneMatch);
        var body = await CaptureAsync(context, next);
        if (
            response.GetTypedHeaders().ETag is { } tag
            && known.Any(other =>
                other.Compare(tag, useStrongComparison: false) || other.Equals(EntityTagHeaderValue.Any)
            )
        )
        {
            (response.StatusCode, response.ContentLength) = (StatusCodes.Status304NotModified, null);
            return;
        }

        await SendAsync(context, body);
    }

    /// <summary>A few answers are made at a time, and a slow reader holds no turn. The tag is a hash of the body, so it outlives commits and restarts that change nothing.</summary>
    private static async Task MakeAsync(HttpContext context, RequestDelegate next, ConcurrencyLimiter makers)
    {
        var (response, body) = (context.Response, ReadOnlyMemory<byte>.Empty);
        using (var turn = await makers.AcquireAsync(cancellationToken: context.RequestAborted))
        {
            if (!turn.IsAcquired)
            {
                response.Headers.RetryAfter = "5";
                await Results
                    .Problem(
                        "Too many requests are waiting. Try again in a moment.",
                        statusCode: StatusCodes.Status503ServiceUnavailable
                    )
                    .ExecuteAsync(context);
                return;
            }

            body = await CaptureAsync(context, next);
        }

        // Blazor follows each page with state for one visitor's circuit, and sets a cookie to go with it. A published page never starts one.
        response.Headers.Remove(HeaderNames.SetCookie);
        response.Headers.Remove(HeaderNames.Pragma);
        body =
            response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true
            && body.Span.LastIndexOf("<!--Blazor-Server-Component-State:"u8) is var state and > 0
                ? body[..state]
                : body;
        if (response.StatusCode == StatusCodes.Status200OK)
        {
            (response.Headers.ETag, response.Headers.CacheControl, response.ContentLength) = (
                $"\"{Convert.ToHexStringLower(SHA256.HashData(body.Span), 0, 16)}\"",
                "no-cache",
                body.Length
            );
        }

        await SendAsync(context, body);
    }

    private static async Task<ReadOnlyMemory<byte>> CaptureAsync(HttpContext context, RequestDelegate next)
    {
        var (response, wire) = (context.Response, context.Response.Body);
        using var body = new MemoryStream();
        response.Body = body;
        try
        {
            await next(context);
            await response.BodyWriter.FlushAsync(context.RequestAborted);
            return body.GetBuffer().AsMemory(0, (int)body.Length);
        }
        finally
        {
            response.Body = wire;
        }
    }

    /// <summary>An empty answer is left unstarted, so that an error page can still take its place.</summary>
    private static ValueTask SendAsync(HttpContext context, ReadOnlyMemory<byte> body) =>
        body.IsEmpty ? ValueTask.CompletedTask : context.Response.Body.WriteAsync(body, context.RequestAborted);
}
