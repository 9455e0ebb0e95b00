using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Nodes;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;
using IndexPortal.Simulation;
using IndexPortal.Web;
using Microsoft.AspNetCore.DataProtection;

namespace IndexPortal.App.Hosting;

/// <summary>Puts a portal together from its home, its settings and the services of every project.</summary>
internal static class PortalHost
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>Builds the portal and makes its database ready. It is not listening yet.</summary>
    /// <param name="urls">Where it is to listen, or null to take that from the settings.</param>
    public static WebApplication Build(Home home, string? urls, Node node)
    {
        var builder = CreateBuilder(home);
        var settings = PortalSettings.Read(builder.Configuration);
        var site = SiteSettings.Read(builder.Configuration);
        urls ??= builder.Configuration["urls"] ?? DefaultUrl;
        RefuseLoneRoleOnSqlite(node, settings);
        RefuseEndlessRedirects(node, site, urls);

        builder.WebHost.UseStaticWebAssets().UseUrls(urls);
        builder
            .Services.AddSingleton(node)
            .AddOperations(home, settings, DemoMarket.Between)
            .AddPortalWeb(settings, site)
            .AddJobs(settings.Database, node)
            .AddTelemetry(builder.Configuration);
        builder.Services.AddSingleton<SimulatedDay>((day, market) => new DemoTicks(day, market).At);
        builder.Services.AddDataProtection().SetApplicationName("IndexPortal").PersistKeysToStore();

        var app = builder.Build();
        PrepareStorage(app.Services);
        app.MapPortal(node);
        app.MapMetrics();
        return app;
    }

    /// <summary>Builds the operations alone, for commands that work on a home whether or not it is served.</summary>
    public static ServiceProvider Open(Home home)
    {
        using var configuration = new ConfigurationManager();
        configuration.AddSettingsOf(home);
        var services = new ServiceCollection()
            .AddLogging()
            .AddOperations(home, PortalSettings.Read(configuration), DemoMarket.Between)
            .BuildServiceProvider();
        services.GetRequiredService<Migrator>().Migrate(mayCreate: false);
        return services;
    }

    private static WebApplicationBuilder CreateBuilder(Home home)
    {
        var options = new WebApplicationOptions
        {
            ContentRootPath = AppContext.BaseDirectory,
            ApplicationName = typeof(PortalHost).Assembly.GetName().Name,
        };
        var builder = WebApplication.CreateBuilder(options);
        builder.Configuration.Sources.Clear();
        builder.Configuration.AddSettingsOf(home);
        return builder;
    }

    private static void RefuseLoneRoleOnSqlite(Node node, PortalSettings settings)
    {
        if (node.Role != NodeRole.Both && settings.Database.Provider == DatabaseProvider.Sqlite)
        {
            throw new RefusalException(
                "A node with one role needs a database that others can share. "
                    + "Set IndexPortal:Database:Provider to PostgreSql or SqlServer, or leave out --role."
            );
        }
    }

    private static void RefuseEndlessRedirects(Node node, SiteSettings site, string urls)
    {
        var canBeReachedByHttps = site.Proxies.Count > 0 || urls.Contains("https:", StringComparison.OrdinalIgnoreCase);
        if (node.Serves && site.HttpsOnly && !canBeReachedByHttps)
        {
            throw new RefusalException(
                "Site:HttpsOnly would redirect every request for ever. "
                    + "Name the proxy that ends TLS in Site:Proxies, or listen on an https address."
            );
        }
    }

    private static void PrepareStorage(IServiceProvider services)
    {
        services.GetRequiredService<Migrator>().Migrate(alone: () => MakeWhatNodesShare(services));
        services.GetRequiredService<FileVault>().ClearIncoming();
    }

    /// <summary>
    /// Has Hangfire's tables and the key for cookies made, each of which happens on first use. One node does this at a
    /// time: nodes that start together would otherwise each make the tables, and a key that the others do not know.
    /// </summary>
    private static void MakeWhatNodesShare(IServiceProvider services)
    {
        services.GetRequiredService<Hangfire.JobStorage>();
        services.GetDataProtector("start").Protect("");
    }
}
