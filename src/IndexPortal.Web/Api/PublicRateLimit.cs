using System.Threading.RateLimiting;
using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.DependencyInjection;

namespace IndexPortal.Web.Api;

/// <summary>So many requests a minute from one address, for public pages and routes.</summary>
internal static class PublicRateLimit
{
    public const string Streams = "streams";

    private static readonly string[] Exempt = ["/health", "/ops", "/api/v1/ops", "/_blazor", "/_framework"];

    public static IServiceCollection AddPublicRateLimit(this IServiceCollection services) => services.AddRateLimiter(options =>
    {
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context => Limit(context) is var limit && (limit == 0 || IsExempt(context))
            ? RateLimitPartition.GetNoLimiter("exempt")
            : RateLimitPartition.GetFixedWindowLimiter($"from {context.Connection.RemoteIpAddress}", _ => new FixedWindowRateLimiterOptions { PermitLimit = limit, Window = TimeSpan.FromMinutes(1) }));
        options.AddPolicy(Streams, new StreamLimit());
        options.OnRejected = async (rejected, _) =>
        {
            var context = rejected.HttpContext;
            context.Response.Headers.RetryAfter = "60";
            await Results.Problem($"More than {Limit(context)} requests came from your address in a minute. Try again in one.", statusCode: StatusCodes.Status429TooManyRequests).ExecuteAsync(context);
        };
    });

    private static int Limit(HttpContext context) => context.RequestServices.GetRequiredService<SiteSettings>().RequestsPerMinute;

    private static bool IsExempt(HttpContext context) =>
        Exempt.Any(prefix => context.Request.Path.StartsWithSegments(prefix)) || context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null;

    private sealed class StreamLimit : IRateLimiterPolicy<string>
    {
        public Func<OnRejectedContext, CancellationToken, ValueTask>? OnRejected => async (rejected, _) => await Results.Problem(
            $"Your address has {Most(rejected.HttpContext)} streams open, which is the most it can. Close one first.", statusCode: StatusCodes.Status429TooManyRequests).ExecuteAsync(rejected.HttpContext);

        public RateLimitPartition<string> GetPartition(HttpContext httpContext) =>
            RateLimitPartition.GetConcurrencyLimiter($"{httpContext.Connection.RemoteIpAddress}", _ => new ConcurrencyLimiterOptions { PermitLimit = Most(httpContext) });

        private static int Most(HttpContext context) => context.RequestServices.GetRequiredService<SiteSettings>().StreamsPerAddress;
    }
}
