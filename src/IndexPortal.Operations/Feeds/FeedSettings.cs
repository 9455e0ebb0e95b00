using Cronos;
using IndexPortal.Files.Reading;

namespace IndexPortal.Operations.Feeds;

/// <summary>One source of deliveries: exactly one of a folder, a URL and an SFTP server. Its secrets stay in the configuration.</summary>
public sealed class FeedSettings
{
    public const string EcbName = "ecb";

    public bool Enabled { get; set; } = true;

    public string? Folder { get; set; }

    public string? Url { get; set; }

    /// <summary>Sent with each request, such as Authorization.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    /// <summary>What to call the download, which names its table. Default: the URL's last part.</summary>
    public string? FileName { get; set; }

    public SftpSettings? Sftp { get; set; }

    /// <summary>Which files of a folder or server to take.</summary>
    public string Files { get; set; } = "*";

    /// <summary>Names of saved mappings. Default: all of them.</summary>
    public List<string> Mappings { get; } = [];

    /// <summary>For a file of rates: the column of the fx table that its 'rate' goes to.</summary>
    public string? RatesAs { get; set; }

    /// <summary>A cron expression in Paris time.</summary>
    public string Schedule { get; set; } = "* * * * *";

    public bool OnCutOff { get; set; } = true;

    /// <summary>A file changed less than this long ago may still be being written.</summary>
    public int SettleSeconds { get; set; } = 30;

    public int TimeoutSeconds { get; set; } = 600;

    /// <summary>Without credentials or a query, which often holds a token.</summary>
    public string Describe() =>
        Folder
        ?? (
            Sftp is { } sftp ? $"sftp://{sftp.Host}:{sftp.Port}/{sftp.Folder.TrimStart('/')}"
            : Uri.TryCreate(Url, UriKind.Absolute, out var url)
                ? url.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped)
            : ""
        );

    /// <summary>The ECB's daily rates, published soon after 16:00. They go to 'reference_rate', so that they cannot replace a vendor's spot rates unasked.</summary>
    internal static FeedSettings Ecb() =>
        new()
        {
            Enabled = false,
            Url = "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-hist-90d.xml",
            RatesAs = "reference_rate",
            Schedule = "30 16,17 * * MON-FRI",
        };

    internal IEnumerable<Mapping> OwnMappings() =>
        RatesAs is null
            ? []
            :
            [
                new Mapping
                {
                    Table = TableKind.Fx,
                    Columns = new Dictionary<string, string> { [RatesAs] = "rate" },
                },
            ];

    internal DateTime? NextAfter(DateTime utc) => CronExpression.Parse(Schedule).GetNextOccurrence(utc, Clock.Paris);

    /// <summary>Names settings, and never repeats their values.</summary>
    internal string? Fault() =>
        new object?[] { Folder, Url, Sftp }.Count(source => source is not null) != 1
            ? "give exactly one of Folder, Url and Sftp"
        : Url is not null && !SettingsSection.IsHttpUrl(Url) ? "Url must start with https:// or http://"
        : !CronExpression.TryParse(Schedule, out _)
            ? "Schedule must be a cron expression of five fields, such as \"30 18 * * MON-FRI\""
        : SettleSeconds < 0 || TimeoutSeconds is < 1 or > 86_400
            ? "SettleSeconds must be 0 or more, and TimeoutSeconds from 1 to 86400"
        : RatesAs is not (null or "rate" or "reference_rate") ? "RatesAs must be rate or reference_rate"
        : Sftp is { Host: "" } or { User: "" } or { Password: null, PrivateKeyFile: null }
            ? "Sftp needs Host, User, and Password or PrivateKeyFile"
        : Sftp is { } sftp && !sftp.HostKey.StartsWith("SHA256:", StringComparison.Ordinal)
            ? "Sftp needs HostKey: the server's fingerprint as 'ssh-keygen -l' prints it, starting with SHA256:"
        : null;
}

public sealed class SftpSettings
{
    public string Host { get; set; } = "";

    public int Port { get; set; } = 22;

    public string User { get; set; } = "";

    /// <summary>The account's password or, with a key file, the key's passphrase.</summary>
    public string? Password { get; set; }

    public string? PrivateKeyFile { get; set; }

    /// <summary>The only key that the server may answer with.</summary>
    public string HostKey { get; set; } = "";

    public string Folder { get; set; } = ".";
}
