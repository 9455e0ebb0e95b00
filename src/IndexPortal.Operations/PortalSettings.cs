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

    private const int MostFeedNameCharacters = 64;

    public DatabaseSettings Database { get; } = new();

    public Dictionary<string, FeedSettings> Feeds { get; } =
        new(StringComparer.OrdinalIgnoreCase) { [FeedSettings.EcbName] = FeedSettings.Ecb() };

    public AlertSettings Alerts { get; } = new();

    public LiveSettings Live { get; } = new();

    public OpenIdSettings? OpenIdConnect { get; set; }

    /// <summary>A close is late once its index's close time is this far past.</summary>
    public int LateAfterMinutes { get; set; } = 60;

    /// <summary>
    /// Whether a change needs a second person's approval. An installation with one person turns it off, and they may
    /// then approve their own changes.
    /// </summary>
    public bool SecondPerson { get; set; } = true;

    /// <exception cref="RefusalException">
    /// If a setting is unknown or makes no sense. The message never holds a value, which may be a secret.
    /// </exception>
    public static PortalSettings Read(IConfiguration configuration)
    {
        var settings = SettingsSection.Read<PortalSettings>(configuration, Section);
        var faults = settings.Faults().ToList();
        if (faults.Count > 0)
        {
            throw new RefusalException(faults);
        }

        return settings;
    }

    private IEnumerable<string> Faults()
    {
        if (Database.Fault() is { } database)
        {
            yield return $"In the Database settings: {database}.";
        }

        if (LateAfterMinutes < 0)
        {
            yield return "LateAfterMinutes cannot be negative.";
        }

        foreach (var fault in FeedFaults())
        {
            yield return fault;
        }

        if (Alerts.Fault() is { } alerts)
        {
            yield return $"In the Alerts settings: {alerts}.";
        }

        if (Live.Fault() is { } live)
        {
            yield return $"In the Live settings: {live}.";
        }

        if (OpenIdConnect is { Authority: "" } or { ClientId: "" })
        {
            yield return "OpenIdConnect needs Authority and ClientId.";
        }
    }

    private IEnumerable<string> FeedFaults()
    {
        if (Feeds.Keys.Any(name => name.Length > MostFeedNameCharacters))
        {
            yield return $"A feed's name can have {MostFeedNameCharacters} characters.";
        }

        foreach (var (name, feed) in Feeds)
        {
            if (feed.Fault() is { } fault)
            {
                yield return $"In the settings of the feed '{name}': {fault}.";
            }
        }
    }
}

/// <summary>The OpenID Connect provider through which staff can sign in.</summary>
public sealed class OpenIdSettings
{
    public string Authority { get; set; } = "";

    public string ClientId { get; set; } = "";

    public string? ClientSecret { get; set; }

    /// <summary>What the sign-in button calls the provider.</summary>
    public string Name { get; set; } = "single sign-on";
}
