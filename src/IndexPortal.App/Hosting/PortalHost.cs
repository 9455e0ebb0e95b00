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

/// <summary>The wiring of the portal.</summary>
internal static class PortalHost
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    private static readonly string[] Sections =
    [
        PortalSettings.Section,
        SiteSettings.Section,
        "Logging",
        "Kestrel",
        "Urls",
        "AllowedHosts",
    ];

    /// <summary>With its database ready, and not yet listening.</summary>
    public static WebApplication Build(Home home, string? urls, Node node)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ContentRootPath = AppContext.BaseDirectory,
                ApplicationName = typeof(PortalHost).Assembly.GetName().Name,
            }
        );
        builder.Configuration.Sources.Clear();
        builder.Configuration.AddSettingsOf(home);
        var (settings, site) = (PortalSettings.Read(builder.Configuration), SiteSettings.Read(builder.Configuration));
        if (node.Role != NodeRole.Both && settings.Database.Provider == DatabaseProvider.Sqlite)
        {
            throw new Engine.RefusalException(
                "A node with one role needs a database that others can share. Set IndexPortal:Database:Provider to PostgreSql or SqlServer, or leave out --role."
            );
        }

        urls ??= builder.Configuration["urls"] ?? DefaultUrl;
        if (
            node.Serves
            && site is { HttpsOnly: true, Proxies: [] }
            && !urls.Contains("https:", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new Engine.RefusalException(
                "Site:HttpsOnly would redirect every request for ever. Name the proxy that ends TLS in Site:Proxies, or listen on an https address."
            );
        }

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
        app.Services.GetRequiredService<Migrator>()
            .Migrate(alone: () =>
            {
                // Nodes that started together would each make Hangfire's tables, and a key for cookies that the others do not know.
                app.Services.GetRequiredService<Hangfire.JobStorage>();
                app.Services.GetDataProtector("start").Protect("");
            });
        app.Services.GetRequiredService<FileVault>().ClearIncoming();
        app.MapPortal(node);
        app.MapMetrics();
        return app;
    }

    /// <summary>The operations alone, for commands that work on a home whether or not its portal is running.</summary>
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

    /// <summary>Settings come from the home's settings.json, then from the environment.</summary>
    private static void AddSettingsOf(this ConfigurationManager configuration, Home home)
    {
        configuration
            .AddInMemoryCollection(
                new Dictionary<string, string?>
                {
                    ["Logging:LogLevel:Default"] = "Warning",

                    // Its keys are as safe as the database that they are in; and a failure to start is reported by the command.
                    ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",
                    ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
                }
            )
            .AddEnvironmentVariables("ASPNETCORE_");
        try
        {
            var file = new ConfigurationBuilder()
                .AddJsonStream(
                    new MemoryStream(File.Exists(home.Settings) ? File.ReadAllBytes(home.Settings) : "{}"u8.ToArray())
                )
                .Build();
            if (
                file.GetChildren()
                    .FirstOrDefault(section =>
                        !Sections.Contains(section.Key, StringComparer.OrdinalIgnoreCase)
                        && !section.Key.StartsWith("OTEL_", StringComparison.Ordinal)
                    ) is
                { } stray
            )
            {
                throw new Engine.RefusalException(
                    $"{home.Settings} has '{stray.Key}' at its top, where only {string.Join(", ", Sections)} can be. Most settings go under \"{PortalSettings.Section}\"."
                );
            }

            configuration.AddConfiguration(file);
        }
        catch (Exception error)
            when (error
                    is System.Text.Json.JsonException
                        or FormatException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            throw new Engine.RefusalException(
                error is System.Text.Json.JsonException { LineNumber: var line }
                    ? $"{home.Settings} is not valid JSON at line {line + 1}. Correct it."
                    : $"{home.Settings} cannot be read: {error.Message}"
            );
        }

        configuration.AddEnvironmentVariables();
    }
}
