using System.Net;
using IndexPortal.Engine;
using Microsoft.Extensions.Configuration;

namespace IndexPortal.Operations.Publication;

/// <summary>The "Site" section of the configuration.</summary>
public sealed class SiteSettings
{
    public const string Section = "Site";

    private const int LowestRatePercent = -10;
    private const int HighestRatePercent = 50;
    private const int BitsInByte = 8;

    /// <summary>
    /// Whether the public sees a company's research values, which are licensed. Default: only in the demo.
    /// </summary>
    public bool? ShowResearch { get; set; }

    /// <summary>The yearly risk-free rate, for the Sharpe ratio.</summary>
    public double RiskFreeRatePercent { get; set; }

    /// <summary>How many requests one address may make in a minute. Zero lifts the limit.</summary>
    public int RequestsPerMinute { get; set; } = 3000;

    /// <summary>How many streams of live levels one address can have open at once.</summary>
    public int StreamsPerAddress { get; set; } = 100;

    /// <summary>How many streams all addresses together can have open at once.</summary>
    public int MostStreams { get; set; } = 2000;

    /// <summary>
    /// How many connections the server keeps. It closes any more, which bounds the memory that a crowd can take.
    /// </summary>
    public int MostConnections { get; set; } = 10_000;

    /// <summary>
    /// The addresses or networks of the proxies whose X-Forwarded-For and X-Forwarded-Proto are believed.
    /// </summary>
    public List<string> Proxies { get; } = [];

    /// <summary>Sends plain HTTP on to HTTPS, tells browsers to stay there, and marks every cookie as secure.</summary>
    public bool HttpsOnly { get; set; }

    /// <summary>Where visitors reach the site, for the links in feeds. Default: the address that was asked.</summary>
    public string? PublicUrl { get; set; }

    /// <summary>Reads the section, and checks it.</summary>
    /// <exception cref="RefusalException">For a setting that is unknown or makes no sense.</exception>
    public static SiteSettings Read(IConfiguration configuration)
    {
        var settings = SettingsSection.Read<SiteSettings>(configuration, Section);
        Demand.That(
            settings.RiskFreeRatePercent is >= LowestRatePercent and <= HighestRatePercent,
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

    /// <summary>Reads a network, or an address as a network of one; null if the text is neither.</summary>
    public static IPNetwork? NetworkOf(string proxy)
    {
        if (IPNetwork.TryParse(proxy, out var network))
        {
            return network;
        }

        // The parser also takes shorthand such as "10.1", so the address must read back as it was written.
        if (IPAddress.TryParse(proxy, out var address) && address.ToString() == proxy)
        {
            return new IPNetwork(address, prefixLength: BitsInByte * address.GetAddressBytes().Length);
        }

        return null;
    }
}
