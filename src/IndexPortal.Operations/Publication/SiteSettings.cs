using IndexPortal.Engine;
using Microsoft.Extensions.Configuration;

namespace IndexPortal.Operations.Publication;

/// <summary>The "Site" section of the configuration.</summary>
public sealed class SiteSettings
{
    public const string Section = "Site";

    /// <summary>Whether the public sees a company's research values, which are licensed. Default: only in the demo.</summary>
    public bool? ShowResearch { get; set; }

    /// <summary>A year, for the Sharpe ratio.</summary>
    public double RiskFreeRatePercent { get; set; }

    /// <summary>From one address. Zero lifts the limit.</summary>
    public int RequestsPerMinute { get; set; } = 3000;

    /// <summary>Streams of live levels that one address can have open at once.</summary>
    public int StreamsPerAddress { get; set; } = 100;

    /// <summary>Where visitors reach the site, for the links in feeds. Default: the address that was asked.</summary>
    public string? PublicUrl { get; set; }

    /// <exception cref="RefusalException">For a setting that is unknown or makes no sense.</exception>
    public static SiteSettings Read(IConfiguration configuration)
    {
        var settings = new SiteSettings();
        try
        {
            configuration.GetSection(Section).Bind(settings, options => options.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException)
        {
            throw new RefusalException($"The {Section} settings are ShowResearch (true or false), RiskFreeRatePercent, RequestsPerMinute, StreamsPerAddress and PublicUrl. One is misspelt or has a value of the wrong kind.");
        }

        Demand.That(settings.RiskFreeRatePercent is >= -10 and <= 50, $"{Section}:RiskFreeRatePercent must be from -10 to 50.");
        Demand.That(settings.RequestsPerMinute >= 0, $"{Section}:RequestsPerMinute cannot be negative. Zero lifts the limit.");
        Demand.That(settings.StreamsPerAddress >= 1, $"{Section}:StreamsPerAddress must be 1 or more.");
        Demand.That(settings.PublicUrl is null || (Uri.TryCreate(settings.PublicUrl, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"), $"{Section}:PublicUrl must start with https:// or http://.");
        return settings;
    }
}
