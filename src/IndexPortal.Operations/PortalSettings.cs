using IndexPortal.Engine;
using IndexPortal.Operations.Alerts;
using IndexPortal.Operations.Feeds;
using IndexPortal.Operations.Intraday;
using IndexPortal.Operations.Storage;
using Microsoft.Extensions.Configuration;

namespace IndexPortal.Operations;

/// <summary>The "IndexPortal" section of the configuration.</summary>
public sealed class PortalSettings
{
    public const string Section = "IndexPortal";

    public DatabaseSettings Database { get; } = new();

    public Dictionary<string, FeedSettings> Feeds { get; } =
        new(StringComparer.OrdinalIgnoreCase) { [FeedSettings.EcbName] = FeedSettings.Ecb() };

    public AlertSettings Alerts { get; } = new();

    public LiveSettings Live { get; } = new();

    public OpenIdSettings? OpenIdConnect { get; set; }

    /// <summary>A close is late once its index's close time is this far past.</summary>
    public int LateAfterMinutes { get; set; } = 60;

    /// <summary>False for an installation with one person, who may then approve their own changes.</summary>
    public bool SecondPerson { get; set; } = true;

    /// <exception cref="RefusalException">For a setting that is unknown or makes no sense. The message never holds a value.</exception>
    public static PortalSettings Read(IConfiguration configuration)
    {
        var settings = SettingsSection.Read<PortalSettings>(configuration, Section);
        List<string> faults =
        [
            .. settings.Database.Fault() is { } database
                ? [$"In the Database settings: {database}."]
                : Array.Empty<string>(),
            .. settings.LateAfterMinutes < 0 ? ["LateAfterMinutes cannot be negative."] : Array.Empty<string>(),
            .. settings.Feeds.Keys.Any(name => name.Length > 64)
                ? ["A feed's name can have 64 characters."]
                : Array.Empty<string>(),
            .. settings
                .Feeds.Where(feed => feed.Value.Fault() is not null)
                .Select(feed => $"In the settings of the feed '{feed.Key}': {feed.Value.Fault()}."),
            .. settings.Alerts.Fault() is { } alerts ? [$"In the Alerts settings: {alerts}."] : Array.Empty<string>(),
            .. settings.Live.Fault() is { } live ? [$"In the Live settings: {live}."] : Array.Empty<string>(),
            .. settings.OpenIdConnect is { Authority: "" } or { ClientId: "" }
                ? ["OpenIdConnect needs Authority and ClientId."]
                : Array.Empty<string>(),
        ];
        return faults.Count == 0 ? settings : throw new RefusalException(faults);
    }
}

public sealed class OpenIdSettings
{
    public string Authority { get; set; } = "";

    public string ClientId { get; set; } = "";

    public string? ClientSecret { get; set; }

    /// <summary>On the sign-in button.</summary>
    public string Name { get; set; } = "single sign-on";
}
