using Hangfire;
using Hangfire.InMemory;
using IndexPortal.Operations;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;
using IndexPortal.Simulation;
using IndexPortal.Web;
using Microsoft.AspNetCore.DataProtection;

namespace IndexPortal.App.Hosting;

/// <summary>The wiring of the portal.</summary>
internal static class PortalHost
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>Two can wait on slow feeds while two calculate.</summary>
    private const int Workers = 4;

    /// <summary>Settings come from the home's settings.json, then from the environment.</summary>
    public static WebApplication Build(Home home, string? urls)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = typeof(PortalHost).Assembly.GetName().Name });
        builder.Configuration.Sources.Clear();
        builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Default"] = "Warning",

            // Its keys are files in the home, like the database beside them; and a failure to start is reported by the command.
            ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",
            ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
        }).AddEnvironmentVariables("ASPNETCORE_");
        AddSettingsFile(builder.Configuration, home.Settings);
        builder.Configuration.AddEnvironmentVariables();
        builder.WebHost.UseStaticWebAssets().UseUrls(urls ?? builder.Configuration["urls"] ?? DefaultUrl);

        var settings = PortalSettings.Read(builder.Configuration);
        builder.Services.AddOperations(home, settings, DemoMarket.Between).AddPortalWeb(settings);
        builder.Services.AddSingleton<SimulatedDay>((day, market) => new DemoTicks(day, market).At);
        builder.Services.AddDataProtection().SetApplicationName("IndexPortal").PersistKeysToFileSystem(new DirectoryInfo(home.Keys));
        builder.Services.AddHangfire(hangfire => hangfire.UseInMemoryStorage(new InMemoryStorageOptions { MaxExpirationTime = TimeSpan.FromHours(12) }));
        builder.Services.AddHangfireServer(server => server.WorkerCount = Workers);
        var app = builder.Build();
        app.MapPortal();
        return app;
    }

    /// <summary>The operations alone, for commands that work on a home whether or not its portal is running.</summary>
    public static ServiceProvider Open(Home home)
    {
        if (!File.Exists(home.Database))
        {
            throw new Engine.RefusalException($"{home.Folder} is not the home of a portal: it has no database. Give the right --home.");
        }

        var services = new ServiceCollection().AddLogging().AddOperations(home, new PortalSettings(), DemoMarket.Between).BuildServiceProvider();
        services.GetRequiredService<Store>().Migrate();
        return services;
    }

    private static void AddSettingsFile(ConfigurationManager configuration, string path)
    {
        try
        {
            configuration.AddJsonFile(path, optional: true, reloadOnChange: false);
        }
        catch (InvalidDataException error)
        {
            throw new Engine.RefusalException($"{path} is not valid JSON{(error.GetBaseException() is System.Text.Json.JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "")}. Correct it.");
        }
    }
}
