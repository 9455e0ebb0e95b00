using System.Text.RegularExpressions;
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

    public Dictionary<string, FeedSettings> Feeds { get; } = new(StringComparer.OrdinalIgnoreCase) { [FeedSettings.EcbName] = FeedSettings.Ecb() };

    public AlertSettings Alerts { get; } = new();

    public LiveSettings Live { get; } = new();

    public OpenIdSettings? OpenIdConnect { get; set; }

    /// <summary>A close is late once its index's close time is this far past.</summary>
    public int LateAfterMinutes { get; set; } = 60;

    /// <exception cref="RefusalException">For a setting that is unknown or makes no sense. The message never holds a value.</exception>
    public static PortalSettings Read(IConfiguration configuration)
    {
        var settings = new PortalSettings();
        try
        {
            configuration.GetSection(Section).Bind(settings, options => options.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException error)
        {
            var cause = error.GetBaseException() is InvalidOperationException { Message: var message } && message.Contains("ErrorOnUnknownConfiguration", StringComparison.Ordinal)
                ? $"there is no setting {message[(message.LastIndexOf(':') + 2)..]}"
                : WrongKind(error, Section);
            throw new RefusalException($"In the {Section} settings, {cause}.");
        }

        List<string> faults =
        [
            .. settings.Database.Fault() is { } database ? [$"In the Database settings: {database}."] : Array.Empty<string>(),
            .. settings.LateAfterMinutes < 0 ? ["LateAfterMinutes cannot be negative."] : Array.Empty<string>(),
            .. settings.Feeds.Keys.Any(name => name.Length > 64) ? ["A feed's name can have 64 characters."] : Array.Empty<string>(),
            .. settings.Feeds.Where(feed => feed.Value.Fault() is not null).Select(feed => $"In the settings of the feed '{feed.Key}': {feed.Value.Fault()}."),
            .. settings.Alerts.Fault() is { } alerts ? [$"In the Alerts settings: {alerts}."] : Array.Empty<string>(),
            .. settings.Live.Fault() is { } live ? [$"In the Live settings: {live}."] : Array.Empty<string>(),
            .. settings.OpenIdConnect is { Authority: "" } or { ClientId: "" } ? ["OpenIdConnect needs Authority and ClientId."] : Array.Empty<string>(),
        ];
        return faults.Count == 0 ? settings : throw new RefusalException(faults);
    }

    /// <summary>The binder's own message has the value, which may be a secret.</summary>
    internal static string WrongKind(InvalidOperationException error, string section) =>
        $"{(Regex.Match(error.ToString(), $@" at '{section}:([\w:.-]+)' to type") is { Success: true } found ? found.Groups[1].Value : "a value")} is not of the right kind, such as text for a number or an unknown choice";
}

public sealed class OpenIdSettings
{
    public string Authority { get; set; } = "";

    public string ClientId { get; set; } = "";

    public string? ClientSecret { get; set; }

    /// <summary>On the sign-in button.</summary>
    public string Name { get; set; } = "single sign-on";
}
