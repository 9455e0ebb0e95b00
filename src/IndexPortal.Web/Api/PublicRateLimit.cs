using System.Threading.RateLimiting;
using IndexPortal.Operations.Publication;
using IndexPortal.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Api;

/// <summary>So many requests a minute and open streams from one address, and so many streams in all.</summary>
internal static class PublicRateLimit
{
    public const string Streams = "streams";

    private static readonly string[] Exempt = ["/health", "/ops", "/api/v1/ops", "/_blazor", "/_framework"];

    public static IServiceCollection AddPublicRateLimit(this IServiceCollection services) =>
        services.AddRateLimiter(options =>
        {
            var streams = PartitionedRateLimiter.Create<HttpContext, bool>(context =>
                IsStream(context)
                    ? RateLimitPartition.GetConcurrencyLimiter(true, _ => new ConcurrencyLimiterOptions
                    {
                        PermitLimit = Settings(context).MostStreams,
                    })
                    : RateLimitPartition.GetNoLimiter(false)
            );
            var requests = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                Settings(context).RequestsPerMinute is var limit && (limit == 0 || IsExempt(context))
                    ? RateLimitPartition.GetNoLimiter("exempt")
                    : RateLimitPartition.GetFixedWindowLimiter(
                        $"from {context.Connection.RemoteIpAddress}",
                        _ => new FixedWindowRateLimiterOptions { PermitLimit = limit, Window = TimeSpan.FromMinutes(1) }
                    )
            );
            options.GlobalLimiter = PartitionedRateLimiter.CreateChained(requests, streams);
            options.AddPolicy(Streams, new StreamLimit());
            options.OnRejected = async (rejected, cancellation) =>
            {
                var context = rejected.HttpContext;
                context.Response.Headers.RetryAfter = "60";

                // Only the limit by the minute knows when it will lift.
                await (
                    rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var _)
                        ? Results.Problem(
                            $"More than {Settings(context).RequestsPerMinute} requests came from your address in a minute. Try again in one.",
                            statusCode: StatusCodes.Status429TooManyRequests
                        )
                        : Results.Problem(
                            "This server has all the streams open that it can. Ask for the latest level instead, or try again later.",
                            statusCode: StatusCodes.Status503ServiceUnavailable
                        )
                ).ExecuteAsync(context);
            };
        });

    private static SiteSettings Settings(HttpContext context) =>
        context.RequestServices.GetRequiredService<SiteSettings>();

    private static bool IsStream(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<EnableRateLimitingAttribute>()?.PolicyName == Streams;

    /// <summary>An attempt to sign in counts: anyone can make one, and checking a password is meant to be slow.</summary>
    private static bool IsExempt(HttpContext context) =>
        !(HttpMethods.IsPost(context.Request.Method) && context.Request.Path.StartsWithSegments(StaffAccess.SignInPath))
        && (
            Exempt.Any(prefix => context.Request.Path.StartsWithSegments(prefix))
            || context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null
        );

    private sealed class StreamLimit : IRateLimiterPolicy<string>
    {
        public Func<OnRejectedContext, CancellationToken, ValueTask>? OnRejected =>
            async (rejected, _) =>
                await Results
                    .Problem(
                        $"Your address has {Most(rejected.HttpContext)} streams open, which is the most it can. Close one first.",
                        statusCode: StatusCodes.Status429TooManyRequests
                    )
                    .ExecuteAsync(rejected.HttpContext);

        public RateLimitPartition<string> GetPartition(HttpContext httpContext) =>
            RateLimitPartition.GetConcurrencyLimiter(
                $"{httpContext.Connection.RemoteIpAddress}",
                _ => new ConcurrencyLimiterOptions { PermitLimit = Most(httpContext) }
            );

        private static int Most(HttpContext context) => Settings(context).StreamsPerAddress;
    }
}
