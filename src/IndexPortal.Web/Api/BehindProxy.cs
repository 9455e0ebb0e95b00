using IndexPortal.Operations.Publication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HttpOverrides;

namespace IndexPortal.Web.Api;

/// <summary>Whose word is taken for a visitor's address and scheme, and what follows from the scheme.</summary>
internal static class BehindProxy
{
    public static void UseProxiesAndHttps(this IApplicationBuilder app, SiteSettings site)
    {
        if (site.Proxies.Count > 0)
        {
            var options = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
                ForwardLimit = null,
            };
            options.KnownProxies.Clear();
            options.KnownIPNetworks.Clear();
            site.Proxies.Select(SiteSettings.NetworkOf)
                .OfType<System.Net.IPNetwork>()
                .ToList()
                .ForEach(options.KnownIPNetworks.Add);
            app.UseForwardedHeaders(options);
        }

        if (site.HttpsOnly)
        {
            // Probes and scrapers ask each node itself, past the proxy.
            app.UseWhen(
                context =>
                    !context.Request.Path.StartsWithSegments("/health")
                    && !context.Request.Path.StartsWithSegments("/api/v1/ops/metrics"),
                secure => secure.UseHsts().UseHttpsRedirection()
            );
        }

        app.UseCookiePolicy(
            new CookiePolicyOptions
            {
                OnAppendCookie = cookie =>
                    cookie.CookieOptions.Secure |= site.HttpsOnly || cookie.Context.Request.IsHttps,
            }
        );
    }
}
