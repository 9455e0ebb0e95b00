using System.Threading.RateLimiting;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Api;

/// <summary>
/// Puts three limits on visitors: the requests a minute from one address, the open streams from one address, and the
/// open streams in all.
/// </summary>
internal static class PublicRateLimit
{
    /// <summary>The name of the policy that a route with a stream must require.</summary>
    public const string Streams = "streams";

    private const string RetryAfterSeconds = "60";

    private static readonly string[] ExemptPaths = ["/health", "/ops", "/api/v1/ops", "/_blazor", "/_framework"];

    public static IServiceCollection AddPublicRateLimit(this IServiceCollection services) =>
        services.AddRateLimiter(options =>
        {
            var streams = PartitionedRateLimiter.Create<HttpContext, bool>(LimitAllStreams);
            var requests = PartitionedRateLimiter.Create<HttpContext, string>(LimitRequestsOfAddress);
            options.GlobalLimiter = PartitionedRateLimiter.CreateChained(requests, streams);
            options.AddPolicy(Streams, new StreamsOfAddress());
            options.OnRejected = (rejected, _) => RefuseOverGlobalLimitAsync(rejected);
        });

    private static RateLimitPartition<bool> LimitAllStreams(HttpContext context)
    {
        var isStream =
            context.GetEndpoint()?.Metadata.GetMetadata<EnableRateLimitingAttribute>()?.PolicyName == Streams;
        if (!isStream)
        {
            return RateLimitPartition.GetNoLimiter(isStream);
        }

        return RateLimitPartition.GetConcurrencyLimiter(isStream, _ => new ConcurrencyLimiterOptions
        {
            PermitLimit = Settings(context).MostStreams,
        });
    }

    private static RateLimitPartition<string> LimitRequestsOfAddress(HttpContext context)
    {
        var limit = Settings(context).RequestsPerMinute;
        if (limit == 0 || IsExempt(context))
        {
            return RateLimitPartition.GetNoLimiter("exempt");
        }

        return RateLimitPartition.GetFixedWindowLimiter(
            $"from {context.Connection.RemoteIpAddress}",
            _ => new FixedWindowRateLimiterOptions { PermitLimit = limit, Window = TimeSpan.FromMinutes(1) }
        );
    }

    private static bool IsExempt(HttpContext context)
    {
        // An attempt to sign in counts: anyone can make one, and checking a password is meant to be slow.
        var path = context.Request.Path;
        var sendsPassword =
            HttpMethods.IsPost(context.Request.Method) && path.StartsWithSegments(StaffAccess.SignInPath);
        if (sendsPassword || StaffAccess.IsProviderStep(path))
        {
            return false;
        }

        return ExemptPaths.Any(prefix => path.StartsWithSegments(prefix))
            || context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null;
    }

    private static ValueTask RefuseOverGlobalLimitAsync(OnRejectedContext rejected)
    {
        var context = rejected.HttpContext;
        context.Response.Headers.RetryAfter = RetryAfterSeconds;

        // Of the two limits, only the one by the minute knows when it will lift.
        var hasTooManyRequests = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out _);
        if (hasTooManyRequests)
        {
            var limit = Settings(context).RequestsPerMinute;
            var message = $"More than {limit} requests came from your address in a minute. Try again in one.";
            return RefuseAsync(context, StatusCodes.Status429TooManyRequests, message);
        }

        return RefuseAsync(
            context,
            StatusCodes.Status503ServiceUnavailable,
            "This server has all the streams open that it can. Ask for the latest level instead, or try again later."
        );
    }

    private static async ValueTask RefuseAsync(HttpContext context, int status, string message) =>
        await Results.Problem(message, statusCode: status).ExecuteAsync(context);

    private static SiteSettings Settings(HttpContext context) =>
        context.RequestServices.GetRequiredService<SiteSettings>();

    /// <summary>Limits the streams that one address has open.</summary>
    private sealed class StreamsOfAddress : IRateLimiterPolicy<string>
    {
        public Func<OnRejectedContext, CancellationToken, ValueTask>? OnRejected =>
            (rejected, _) => RefuseStreamAsync(rejected.HttpContext);

        public RateLimitPartition<string> GetPartition(HttpContext httpContext) =>
            RateLimitPartition.GetConcurrencyLimiter(
                $"{httpContext.Connection.RemoteIpAddress}",
                _ => new ConcurrencyLimiterOptions { PermitLimit = Settings(httpContext).StreamsPerAddress }
            );

        private static ValueTask RefuseStreamAsync(HttpContext context)
        {
            var limit = Settings(context).StreamsPerAddress;
            var message = $"Your address has {limit} streams open, which is the most it can. Close one first.";
            return RefuseAsync(context, StatusCodes.Status429TooManyRequests, message);
        }
    }
}
