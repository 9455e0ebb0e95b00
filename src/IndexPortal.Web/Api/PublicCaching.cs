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

/// <summary>
/// Caches published answers and gives them ETags. It also limits how many answers that are not in the cache are made
/// at once, which bounds the work that a crowd can cause.
/// </summary>
internal static class PublicCaching
{
    private const long MostCachedBytes = 64 * 1024 * 1024;
    private const int MostWaiting = 1000;
    private const string RetryAfterSeconds = "5";
    private const int TagBytes = 16;

    public static IServiceCollection AddPublicCaching(this IServiceCollection services) =>
        services.AddOutputCache(options =>
        {
            options.SizeLimit = MostCachedBytes;
            options.AddBasePolicy(policy =>
                policy.Expire(Memo.Lifetime).VaryByValue(context => KeyValuePair.Create("edition", Edition(context)))
            );
        });

    /// <summary>Marks routes whose answer is the same for everyone.</summary>
    public static T Published<T>(this T routes, KeptUntil until = KeptUntil.Commit)
        where T : IEndpointConventionBuilder => routes.WithMetadata(new PublishedAttribute(until));

    public static void UsePublicCaching(this IApplicationBuilder app)
    {
        var makers = new ConcurrencyLimiter(
            new ConcurrencyLimiterOptions { PermitLimit = Environment.ProcessorCount + 1, QueueLimit = MostWaiting }
        );
        app.UseWhen(IsCached, published =>
        {
            published.Use(AnswerConditionAsync);
            published.UseOutputCache();
            published.Use((context, next) => MakeAsync(context, next, makers));
        });
    }

    private static bool IsCached(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) && Until(context) != KeptUntil.Sent;

    private static KeptUntil Until(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<PublishedAttribute>()?.Until ?? KeptUntil.Sent;

    /// <summary>The part of the cache's key that changes whenever the answer may have changed.</summary>
    private static string Edition(HttpContext context)
    {
        var services = context.RequestServices;
        var cycle = Until(context) == KeptUntil.LiveCycle ? services.GetRequiredService<LiveBoard>().Number : 0;
        var beat = services.GetRequiredService<Pulse>().Beat;
        var isReady = services.GetRequiredService<Readiness>().IsReady;
        return string.Create(CultureInfo.InvariantCulture, $"{beat} {cycle} {isReady}");
    }

    /// <summary>
    /// Answers 304 to a visitor who already has the answer's tag. This is not left to the cache, which compares tags
    /// only when it has the answer. Dates are not compared, since they cannot tell two commits in one second apart.
    /// </summary>
    private static async Task AnswerConditionAsync(HttpContext context, RequestDelegate next)
    {
        var asked = context.Request.Headers;

        // What everyone gets must be made for nobody in particular.
        asked.Remove(HeaderNames.Cookie);
        asked.Remove(HeaderNames.Authorization);
        asked.Remove(HeaderNames.IfModifiedSince);
        if (!EntityTagHeaderValue.TryParseList(asked.IfNoneMatch, out var knownTags))
        {
            await next(context);
            return;
        }

        asked.Remove(HeaderNames.IfNoneMatch);
        var body = await CaptureAsync(context, next);
        var tag = context.Response.GetTypedHeaders().ETag;
        if (tag is not null && knownTags.Any(known => Matches(known, tag)))
        {
            context.Response.StatusCode = StatusCodes.Status304NotModified;
            context.Response.ContentLength = null;
            return;
        }

        await SendAsync(context, body);
    }

    private static bool Matches(EntityTagHeaderValue known, EntityTagHeaderValue tag) =>
        known.Compare(tag, useStrongComparison: false) || known.Equals(EntityTagHeaderValue.Any);

    /// <summary>
    /// Makes an answer that is not in the cache. Requests take turns at this, a few at a time. A turn ends before the
    /// answer is sent, so that a slow reader holds none.
    /// </summary>
    private static async Task MakeAsync(HttpContext context, RequestDelegate next, ConcurrencyLimiter makers)
    {
        ReadOnlyMemory<byte> body;
        using (var turn = await makers.AcquireAsync(cancellationToken: context.RequestAborted))
        {
            if (!turn.IsAcquired)
            {
                await RefuseAsBusyAsync(context);
                return;
            }

            body = await CaptureAsync(context, next);
        }

        body = RemoveCircuitState(context.Response, body);
        if (context.Response.StatusCode == StatusCodes.Status200OK)
        {
            AddTag(context.Response, body.Span);
        }

        await SendAsync(context, body);
    }

    private static Task RefuseAsBusyAsync(HttpContext context)
    {
        const string message = "Too many requests are waiting. Try again in a moment.";
        context.Response.Headers.RetryAfter = RetryAfterSeconds;
        return Results.Problem(message, statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context);
    }

    /// <summary>
    /// Takes off the state for one visitor's circuit that Blazor puts after each page, and the cookie that goes with
    /// it. A published page never starts a circuit.
    /// </summary>
    private static ReadOnlyMemory<byte> RemoveCircuitState(HttpResponse response, ReadOnlyMemory<byte> body)
    {
        response.Headers.Remove(HeaderNames.SetCookie);
        response.Headers.Remove(HeaderNames.Pragma);
        var isPage = response.ContentType?.StartsWith("text/html", StringComparison.Ordinal) == true;
        if (!isPage)
        {
            return body;
        }

        var stateStart = body.Span.LastIndexOf("<!--Blazor-Server-Component-State:"u8);
        return stateStart > 0 ? body[..stateStart] : body;
    }

    /// <summary>
    /// Tags the answer with a hash of its body, which outlives commits and restarts that leave it alone.
    /// </summary>
    private static void AddTag(HttpResponse response, ReadOnlySpan<byte> body)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(body), 0, TagBytes);
        response.Headers.ETag = $"\"{hash}\"";
        response.Headers.CacheControl = "no-cache";
        response.ContentLength = body.Length;
    }

    /// <summary>Runs the rest of the pipeline, and returns the body that it wrote instead of sending it.</summary>
    private static async Task<ReadOnlyMemory<byte>> CaptureAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        var wire = response.Body;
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

    /// <summary>Sends the body. An empty answer is left unstarted, so that an error page can take its place.</summary>
    private static ValueTask SendAsync(HttpContext context, ReadOnlyMemory<byte> body) =>
        body.IsEmpty ? ValueTask.CompletedTask : context.Response.Body.WriteAsync(body, context.RequestAborted);
}
