using System.Net;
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

    /// <summary>The same for all addresses together.</summary>
    public int MostStreams { get; set; } = 2000;

    /// <summary>The server closes any connection beyond these, which bounds the memory that a crowd can take.</summary>
    public int MostConnections { get; set; } = 10_000;

    /// <summary>The addresses or networks of the proxies whose X-Forwarded-For and X-Forwarded-Proto are believed.</summary>
    public List<string> Proxies { get; } = [];

    /// <summary>Sends plain HTTP on to HTTPS, tells browsers to stay there, and marks every cookie as secure.</summary>
    public bool HttpsOnly { get; set; }

    /// <summary>Where visitors reach the site, for the links in feeds. Default: the address that was asked.</summary>
    public string? PublicUrl { get; set; }

    /// <exception cref="RefusalException">For a setting that is unknown or makes no sense.</exception>
    public static SiteSettings Read(IConfiguration configuration)
    {
        var settings = SettingsSection.Read<SiteSettings>(configuration, Section);
        Demand.That(
            settings.RiskFreeRatePercent is >= -10 and <= 50,
            $"{Section}:RiskFreeRatePercent must be from -10 to 50."
        );
        Demand.That(
            settings.RequestsPerMinute >= 0,
            $"{Section}:RequestsPerMinute cannot be negative. Zero lifts the limit."
        );
        Demand.That(
            settings is { StreamsPerAddress: >= 1, MostStreams: >= 1 },
            $"{Section}:StreamsPerAddress and MostStreams must be 1 or more."
        );
        Demand.That(
            settings.MostConnections > settings.MostStreams,
            $"{Section}:MostConnections must be more than MostStreams, or streams could shut everyone else out."
        );
        Demand.That(
            settings.Proxies.TrueForAll(proxy => NetworkOf(proxy) is not null),
            $"Each of {Section}:Proxies must be an address such as 127.0.0.1, or a network such as 10.0.0.0/24."
        );
        Demand.That(
            settings.PublicUrl is null || SettingsSection.IsHttpUrl(settings.PublicUrl),
            $"{Section}:PublicUrl must start with https:// or http://."
        );
        return settings;
    }

    /// <summary>Null if the text is neither an address nor a network.</summary>
    public static IPNetwork? NetworkOf(string proxy) =>
        IPNetwork.TryParse(proxy, out var network) ? network
        : IPAddress.TryParse(proxy, out var address) && address.ToString() == proxy
            ? new IPNetwork(address, 8 * address.GetAddressBytes().Length)
        : null;
}
