using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;

namespace IndexPortal.Web.Api;

/// <summary>
/// Takes a visitor's address and scheme from the proxies that the settings name, and holds visitors and their cookies
/// to HTTPS where the settings or the scheme call for it.
/// </summary>
internal static class BehindProxy
{
    public static void UseProxiesAndHttps(this IApplicationBuilder app, SiteSettings site)
    {
        if (site.Proxies.Count > 0)
        {
            app.UseForwardedHeaders(TrustingOnlyProxiesOf(site));
        }

        if (site.HttpsOnly)
        {
            app.UseWhen(context => !IsMonitoring(context.Request), secure => secure.UseHsts().UseHttpsRedirection());
        }

        var cookies = new CookiePolicyOptions
        {
            OnAppendCookie = cookie => cookie.CookieOptions.Secure |= site.HttpsOnly || cookie.Context.Request.IsHttps,
        };
        app.UseCookiePolicy(cookies);
    }

    private static ForwardedHeadersOptions TrustingOnlyProxiesOf(SiteSettings site)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in site.Proxies)
        {
            if (SiteSettings.NetworkOf(proxy) is { } network)
            {
                options.KnownIPNetworks.Add(network);
            }
        }

        return options;
    }

    /// <summary>Whether it asks for health or metrics. Monitors ask each node itself, past the proxy.</summary>
    private static bool IsMonitoring(HttpRequest request) =>
        request.Path.StartsWithSegments("/health") || request.Path.StartsWithSegments("/api/v1/ops/metrics");
}
