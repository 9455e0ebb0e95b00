using System.Text.Json;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Hosting;

/// <summary>Reads a portal's settings from its home's settings.json and from the environment, which wins.</summary>
internal static class HomeConfiguration
{
    /// <summary>What the file may have at its top, besides the settings of OpenTelemetry.</summary>
    private static readonly string[] Sections =
    [
        PortalSettings.Section,
        SiteSettings.Section,
        "Logging",
        "Kestrel",
        "Urls",
        "AllowedHosts",
    ];

    private static readonly Dictionary<string, string?> Defaults = new()
    {
        ["Logging:LogLevel:Default"] = "Warning",

        // This warns that its keys are not encrypted, but they are as safe as the database that they are in.
        ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",

        // This logs a failure to start, which the command reports itself.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
    };

    public static void AddSettingsOf(this ConfigurationManager configuration, Home home)
    {
        configuration.AddInMemoryCollection(Defaults);
        configuration.AddEnvironmentVariables("ASPNETCORE_");

        var file = ReadFile(home.Settings);
        RefuseUnknownSection(file, home.Settings);
        configuration.AddConfiguration(file);
        configuration.AddEnvironmentVariables();
    }

    /// <summary>Reads the settings file. A missing one counts as empty.</summary>
    private static IConfigurationRoot ReadFile(string path)
    {
        try
        {
            var json = File.Exists(path) ? File.ReadAllBytes(path) : "{}"u8.ToArray();
            return new ConfigurationBuilder().AddJsonStream(new MemoryStream(json)).Build();
        }
        catch (JsonException error)
        {
            throw new RefusalException($"{path} is not valid JSON at line {error.LineNumber + 1}. Correct it.");
        }
        catch (Exception error) when (error is FormatException or IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"{path} cannot be read: {error.Message}");
        }
    }

    private static void RefuseUnknownSection(IConfigurationRoot file, string path)
    {
        var unknown = file.GetChildren().FirstOrDefault(section => !IsKnownSection(section.Key));
        if (unknown is not null)
        {
            throw new RefusalException(
                $"{path} has '{unknown.Key}' at its top, where only {string.Join(", ", Sections)} can be. "
                    + $"Most settings go under \"{PortalSettings.Section}\"."
            );
        }
    }

    private static bool IsKnownSection(string key) =>
        Sections.Contains(key, StringComparer.OrdinalIgnoreCase) || key.StartsWith("OTEL_", StringComparison.Ordinal);
}
